// Gregorian arithmetic for years from 1. Years are counted from March, which puts the leap day last.

const DAYS_TO_1970: u32 = 719468;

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

/** Clamps to the month's end. The result must not fall before the year 1. */
export function addMonths(days: i32, months: i32): i32 {
  const quarterDays = 4 * (days + DAYS_TO_1970) + 3;
  const century = u32(quarterDays) / 146097;
  const inCentury = (u32(quarterDays) % 146097) | 3;
  const dayOfYear = (inCentury % 1461) / 4;
  const month = (5 * dayOfYear + 2) / 153;
  const day = dayOfYear - (153 * month + 2) / 5 + 1;
  const count = (100 * century + inCentury / 1461) * 12 + month + 2 + months;
  return dayNumber(count / 12, (count % 12) + 1, day <= 28 ? day : min(day, daysInMonth(count / 12, (count % 12) + 1)));
}
