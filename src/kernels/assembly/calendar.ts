// Gregorian arithmetic on days since 1970, for years from 1. Years are counted from March, which puts the leap day last.

export const DAY_MS: f64 = 86400000;
const DAYS_TO_1970: u32 = 719468;

export function dayOf(wall: f64): i32 {
  return i32(floor(wall / DAY_MS));
}

/** Whether the day lies from February of the year 1 to about the year 10,000, where these functions are right. */
export function isOrdinaryDay(day: f64): bool {
  return day > -719131 && day < 3000000;
}

export function daysInMonth(year: u32, month: u32): u32 {
  const isLeap = (year & select(3, 15, year % 100 != 0)) == 0;
  return select(28 + u32(isLeap), 30 + ((month + (month >> 3)) & 1), month == 2);
}

export function dayNumber(year: u32, month: u32, day: u32): i32 {
  const isEarly = u32(month < 3);
  const years = year - isEarly;
  const months = month + 12 * isEarly - 3;
  return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 1 - DAYS_TO_1970;
}

/** How many months have passed since the start of the year 0. */
export function monthCountOf(days: i32): u32 {
  const quarterDays = u32(4 * (days + DAYS_TO_1970) + 3);
  const inCentury = (quarterDays % 146097) | 3;
  const dayOfYear = (inCentury % 1461) / 4;
  return (100 * (quarterDays / 146097) + inCentury / 1461) * 12 + (5 * dayOfYear + 2) / 153 + 2;
}

export function firstOfMonth(count: u32): i32 {
  return dayNumber(count / 12, (count % 12) + 1, 1);
}

/** Clamps to the month's end. The result must not fall before the year 1. */
export function addMonths(days: i32, months: i32): i32 {
  if (months == 0) return days;
  const count = monthCountOf(days);
  return min(firstOfMonth(count + months) + days - firstOfMonth(count), firstOfMonth(count + months + 1) - 1);
}
