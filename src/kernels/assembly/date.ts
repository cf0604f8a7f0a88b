// Dates are milliseconds on the wall clock, and NaN when they cannot be read here.
//
// `layout` is 0 for ISO 8601. Otherwise it points at a length byte and then one byte for each of the cell's:
// the number of the field that the digit belongs to (1 year, 2 month, … 6 second), or the very byte expected.
// Dates that name a zone are read only if `isUtc`, since only then is the wall clock a matter of arithmetic.
import { addMonths, dayNumber, daysInMonth } from "./calendar";
import { digitPairs } from "./number";
import { endOf, keepIf, startOf } from "./span";
import { usualDay } from "./usual-day";

const DAY_MS: f64 = 86400000;
const MONTH_MS: f64 = 30.436875 * DAY_MS;
const FIELDS = memory.data(32, 16);
const DASH: u8 = 0x2d;
const COLON: u8 = 0x3a;

function pair(pairs: u64, place: u64): u32 {
  return u32(pairs >> (16 * place)) & 0xffff;
}

/** Two bytes of text, moved to a place among eight. */
function twoBytes(at: usize, place: u64): u64 {
  return u64(load<u16>(at)) << (16 * place);
}

/** `hh:mm:ss` from `at`, of which `count` parts are there. The colons are the caller's to check. */
function parseClock(at: usize, count: i32): f64 {
  const minutes = select(twoBytes(at + 3, 1), 0x30300000, count > 1);
  const seconds = select(twoBytes(at + 6, 2), 0x303000000000, count > 2);
  const pairs = digitPairs(twoBytes(at, 0) | minutes | seconds | 0x3030000000000000);
  return timeOf(pair(pairs, 0), pair(pairs, 1), pair(pairs, 2));
}

function midnightOf(year: u32, month: u32, day: u32): f64 {
  if (year - 1 >= 9999 || month - 1 >= 12 || day - 1 >= daysInMonth(year, month)) return NaN;
  return f64(dayNumber(year, month, day)) * DAY_MS;
}

function timeOf(hour: u32, minute: u32, second: u32): f64 {
  return hour < 24 && minute < 60 && second < 60 ? f64(i32((hour * 3600 + minute * 60 + second) * 1000)) : NaN;
}

function parseIso(at: usize, end: usize, isUtc: bool): f64 {
  const size = end - at;
  const isDashed = size >= 10 && load<u8>(at, 4) == DASH && load<u8>(at, 7) == DASH;
  if (size != 8 && !isDashed) return NaN;
  const pairs = digitPairs(isDashed ? u64(load<u32>(at)) | twoBytes(at + 5, 2) | twoBytes(at + 8, 3) : load<u64>(at));
  const midnight = midnightOf(pair(pairs, 0) * 100 + pair(pairs, 1), pair(pairs, 2), pair(pairs, 3));
  if (size <= 10) return midnight;

  const separator = load<u8>(at, 10);
  if (size < 16 || (separator != 0x54 && separator != 0x20) || load<u8>(at, 13) != COLON) return NaN;
  const hasSeconds = size >= 19 && load<u8>(at, 16) == COLON;
  let wall = midnight + parseClock(at + 11, hasSeconds ? 3 : 2);
  at += hasSeconds ? 19 : 16;
  if (hasSeconds && at < end && load<u8>(at) == 0x2e) {
    const point = at++;
    for (let worth: u32 = 100; at < end && u32(load<u8>(at)) - 0x30 < 10; at++, worth /= 10) {
      wall += f64((u32(load<u8>(at)) - 0x30) * worth);
    }
    if (at == point + 1) return NaN;
  }
  return at == end ? wall : isUtc ? wall - zoneOffset(at, end) : NaN;
}

/** `Z`, `+02` or `+02:00`. */
function zoneOffset(at: usize, end: usize): f64 {
  const sign = load<u8>(at);
  if (end - at == 1) return sign == 0x5a ? 0 : NaN;
  const hasMinutes = end - at == 6 && load<u8>(at, 3) == COLON;
  if (!hasMinutes && end - at != 3) return NaN;
  const offset = parseClock(at + 1, hasMinutes ? 2 : 1);
  return sign == 0x2b ? offset : sign == DASH ? -offset : NaN;
}

function parseLaidOut(start: usize, end: usize, layout: usize): f64 {
  if (end - start != load<u8>(layout++)) return NaN;
  v128.store(FIELDS, i32x4.splat(0));
  v128.store(FIELDS, i32x4.splat(0), 16);
  for (let at = start; at < end; at++, layout++) {
    const expected = load<u8>(layout);
    const digit = u32(load<u8>(at)) - 0x30;
    if (expected > 6 ? load<u8>(at) != expected : digit > 9) return NaN;
    if (expected <= 6) store<u32>(FIELDS + 4 * expected, load<u32>(FIELDS + 4 * expected) * 10 + digit);
  }
  const midnight = midnightOf(load<u32>(FIELDS, 4), load<u32>(FIELDS, 8), load<u32>(FIELDS, 12));
  return midnight + timeOf(load<u32>(FIELDS, 16), load<u32>(FIELDS, 20), load<u32>(FIELDS, 24));
}

function parseDate(cell: usize, layout: usize, isUtc: bool): f64 {
  return layout ? parseLaidOut(startOf(cell), endOf(cell), layout) : parseIso(startOf(cell), endOf(cell), isUtc);
}

/** Days from `firstDay` to `lastDay`, which are numbers like 20240131, lie wholly between `low` and `high`. */
export function keepDates(
  cell: usize,
  stride: usize,
  rows: i32,
  mask: usize,
  layout: usize,
  isUtc: bool,
  low: f64,
  high: f64,
  firstDay: i32,
  lastDay: i32,
): void {
  for (let row = 0; row < rows; row++, cell += stride) {
    const day = layout ? -1 : usualDay(startOf(cell), endOf(cell) - startOf(cell), isUtc);
    if (day >= firstDay && day <= lastDay) continue;
    const date = parseDate(cell, layout, isUtc);
    keepIf(mask, row, date >= low && date <= high);
  }
}

/** `origin` moved by the offset, or a time near that which lies on the same side of `date`. */
function shift(origin: f64, months: i32, ms: f64, date: f64): f64 {
  // No run of months differs from as many average ones by a week.
  const rough = origin + f64(months) * MONTH_MS + ms;
  if (months == 0 || abs(date - rough) > 7 * DAY_MS) return rough;
  const day = i32(floor(origin / DAY_MS));
  const mayPrecedeYearOne = day + 31 * min(months, 0) < -719000;
  return mayPrecedeYearOne ? NaN : origin + f64(addMonths(day, months) - day) * DAY_MS + ms;
}

/** Dates between two offsets, in either order, from the date in the column at `origin`. */
export function keepDatesAround(
  cell: usize,
  stride: usize,
  rows: i32,
  mask: usize,
  layout: usize,
  isUtc: bool,
  origin: usize,
  byDay: bool,
  monthsA: i32,
  msA: f64,
  monthsB: i32,
  msB: f64,
): void {
  for (let row = 0; row < rows; row++, cell += stride, origin += stride) {
    let date = parseDate(cell, layout, isUtc);
    let from = parseDate(origin, layout, isUtc);
    if (isNaN(from + date)) {
      keepIf(mask, row, false);
      continue;
    }
    if (byDay) {
      date = floor(date / DAY_MS) * DAY_MS;
      from = floor(from / DAY_MS) * DAY_MS;
    }
    const a = shift(from, monthsA, msA, date);
    const b = shift(from, monthsB, msB, date);
    keepIf(mask, row, (date >= a && date <= b) || (date >= b && date <= a));
  }
}
