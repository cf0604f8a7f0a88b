// Gregorian arithmetic on day numbers (days since 1970-01-01), cheap enough to run on every cell.
export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export const DAYS_IN_400_YEARS = 146_097;

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

const DAYS_FROM_MARCH_0000_TO_1970 = 719_468;

/** A month or day out of range carries over. Years are counted from March, which puts the leap day last. */
export function dayNumber(year: number, month: number, day: number): number {
  // Division of whole numbers is far quicker, but rounds towards zero, so it serves only the usual date.
  const isUsual = year > 0 && month >= 1 && month <= 12;
  const carried = isUsual ? (month < 3 ? -1 : 0) : Math.floor((month - 3) / 12);
  const years = year + carried;
  const months = month - 3 - 12 * carried;
  const centuries = isUsual ? (years / 100) | 0 : Math.floor(years / 100);
  const leapDays = (years >> 2) - centuries + (centuries >> 2);
  // From March on, every five months have 153 days.
  return 365 * years + leapDays + (((153 * months + 2) / 5) | 0) + day - 1 - DAYS_FROM_MARCH_0000_TO_1970;
}

export function civilDate(day: number): { year: number; month: number; day: number } {
  const date = new Date(day * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** Clamps to the month's end: 31 January and one month is the last of February. */
export function addMonths(day: number, months: number): number {
  if (months === 0) return day;
  const from = civilDate(day);
  const count = from.year * 12 + from.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  return dayNumber(year, month, Math.min(from.day, daysInMonth(year, month)));
}

export function isoDay(dayNumber: number): string {
  const { year, month, day } = civilDate(dayNumber);
  return `${String(year).padStart(4, "0")}-${month < 10 ? "0" : ""}${month}-${day < 10 ? "0" : ""}${day}`;
}
