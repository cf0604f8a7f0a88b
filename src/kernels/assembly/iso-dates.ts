// Reads ISO 8601 as src/values/date.ts does, in its usual spellings.
import { DAY_MS, dayNumber, daysInMonth } from "./calendar";
import { countDigits, digitPairs, digitsAt, isDigit, tenTo } from "./digits";
import { HAS_TIME } from "./moments";
import { sizeOf, startOf } from "./span";
import { firstLane, setState, thirdLane, VALUE } from "./vector";
import { isUtc } from "./zone";

const DASH: u8 = 0x2d;
const PLUS: u8 = 0x2b;
const COLON: u8 = 0x3a;

// What the latest date had beside its clock's time: its third lane, and the offset of the zone that it names, or NaN.
export let foundDetail = 0;
export let foundOffset: f64 = NaN;

export function setFound(detail: i32, offset: f64): void {
  foundDetail = detail;
  foundOffset = offset;
}

export function midnightOf(year: u32, month: u32, day: u32): f64 {
  if (year - 1 >= 9999 || month - 1 >= 12 || day - 1 >= daysInMonth(year, month)) return NaN;
  return f64(dayNumber(year, month, day)) * DAY_MS;
}

export function timeOf(hour: u32, minute: u32, second: u32): f64 {
  return hour < 24 && minute < 60 && second < 60 ? f64(i32((hour * 3600 + minute * 60 + second) * 1000)) : NaN;
}

function pair(pairs: u64, place: u64): u32 {
  return u32(pairs >> (16 * place)) & 0xffff;
}

/** Two bytes of text, moved to a place among eight. */
function twoBytes(at: usize, place: u64): u64 {
  return u64(load<u16>(at)) << (16 * place);
}

/** Far above 99 unless both are digits. */
function twoDigits(at: usize): u32 {
  const tens = u32(load<u8>(at)) - 0x30,
    ones = u32(load<u8>(at, 1)) - 0x30;
  return select(10 * tens + ones, 1000, max(tens, ones) < 10);
}

// A column's dates fall in few months. So a month's first day and its length are remembered under its text, as
// `yyyy-MM-` or `yyyyMM`, and a date then needs no calendar arithmetic.
const MONTH_BITS: u64 = 10;
const MONTHS = memory.data(16 << i32(MONTH_BITS), 16);

function monthEntry(monthText: u64): usize {
  return MONTHS + 16 * usize((monthText * 0x9e3779b97f4a7c15) >> (64 - MONTH_BITS));
}

/** Whether a byte is above the one in the same place of `most`. */
function exceeds(bytes: u64, most: u64): bool {
  return (((bytes + (0x7f7f7f7f7f7f7f7f - most)) | bytes) & 0x8080808080808080) != 0;
}

/**
 * Reads cells from `row` on while they are `yyyyMMdd`, or `yyyy-MM-dd` alone or with a time in whole seconds, and lie in
 * a month that is remembered. Returns the first row that is anything else. It writes no instants.
 */
export function parseUsualIso(out: usize, cell: usize, stride: usize, row: usize, rows: usize): usize {
  const walls = firstLane(out, rows),
    details = thirdLane(out, rows);
  const longest: usize = isUtc() ? 20 : 19;
  for (cell += row * stride; row < rows; row++, cell += stride) {
    const at = startOf(cell),
      size = sizeOf(cell);
    let monthText = load<u64>(at);
    let dayText = u32(load<u16>(at, 8));
    let seconds: u32 = 0;
    if (size == 8) {
      dayText = u32(monthText >> 48);
      monthText &= 0xffffffffffff;
    } else if (size != 10) {
      // XOR with "00:00:00" leaves each digit's value, and zero for each colon.
      const clock = load<u64>(at, 11) ^ 0x30303a30303a3030;
      const isTime = size == 19 || (size == longest && load<u8>(at, 19) == 0x5a);
      if (!isTime || (load<u8>(at, 10) != 0x54 && load<u8>(at, 10) != 0x20) || exceeds(clock, 0x0905000905000902))
        break;
      const pairs = clock * 10 + (clock >> 8);
      seconds = u32(u8(pairs)) * 3600 + u32(u8(pairs >> 24)) * 60 + u32(u8(pairs >> 48));
      if (seconds >= 86400) break;
    }
    const entry = monthEntry(monthText);
    const tens = (dayText & 0xff) - 0x30,
      ones = (dayText >> 8) - 0x30;
    const day = tens * 10 + ones;
    if (load<u64>(entry) != monthText || max(tens, ones) > 9 || day - 1 >= load<u32>(entry, 12)) break;
    // The entry of `yyyyMM` must not serve a longer text that has two zero bytes after that.
    if (size != 8 && monthText >> 56 == 0) break;
    setState(out, row, VALUE);
    store<f64>(walls + 8 * row, f64((i64(load<i32>(entry, 8) + i32(day)) * 86400 + seconds) * 1000));
    store<i32>(details + 4 * row, size > 10 ? HAS_TIME : 0);
  }
  return row;
}

export function dayIn(monthText: u64, digits: u64, day: u32): f64 {
  const entry = monthEntry(monthText);
  if (load<u64>(entry) != monthText) {
    const pairs = digitPairs(digits | 0x3030000000000000);
    const year = pair(pairs, 0) * 100 + pair(pairs, 1),
      month = pair(pairs, 2);
    if (isNaN(midnightOf(year, month, 1))) return NaN;
    store<u64>(entry, monthText);
    store<i32>(entry, dayNumber(year, month, 0), 8);
    store<u32>(entry, daysInMonth(year, month), 12);
  }
  return day - 1 < load<u32>(entry, 12) ? f64(load<i32>(entry, 8) + i32(day)) * DAY_MS : NaN;
}

/** `Z`, `UTC`, `+02`, `+0200` or `+02:00`, perhaps after a space. */
function offsetIn(at: usize, end: usize): f64 {
  at += usize(load<u8>(at) == 0x20);
  const size = end - at;
  const sign = load<u8>(at);
  if ((size == 1 && sign == 0x5a) || (size == 3 && (load<u32>(at) & 0xffffff) == 0x435455)) return 0;
  const hasMinutes = size == 5 || (size == 6 && load<u8>(at, 3) == COLON);
  if ((!hasMinutes && size != 3) || (sign != PLUS && sign != DASH)) return NaN;
  const offset = timeOf(twoDigits(at + 1), hasMinutes ? twoDigits(end - 2) : 0, 0);
  return sign == PLUS ? offset : -offset;
}

/** Milliseconds on the clock that the text shows, or NaN. */
export function parseIso(at: usize, end: usize): f64 {
  const size = end - at;
  const head = load<u64>(at);
  setFound(0, NaN);
  if (size == 8) return dayIn(head & 0xffffffffffff, head & 0xffffffffffff, twoDigits(at + 6));
  if (size < 10 || (head & 0xff0000ff00000000) != 0x2d00002d00000000) return NaN;
  const midnight = dayIn(head, (head & 0xffffffff) | twoBytes(at + 5, 2), twoDigits(at + 8));
  if (size == 10) return midnight;

  const separator = load<u8>(at, 10);
  if (size < 16 || (separator != 0x54 && separator != 0x20) || load<u8>(at, 13) != COLON) return NaN;
  const hasSeconds = size >= 19 && load<u8>(at, 16) == COLON;
  const seconds = select(twoBytes(at + 17, 2), 0x303000000000, hasSeconds);
  const pairs = digitPairs(twoBytes(at + 11, 0) | twoBytes(at + 14, 1) | seconds | 0x3030000000000000);
  let wall = midnight + timeOf(pair(pairs, 0), pair(pairs, 1), pair(pairs, 2));
  let nanoseconds = 0;
  at += hasSeconds ? 19 : 16;
  if (hasSeconds && at < end && load<u8>(at) == 0x2e) {
    const count = countDigits(++at, end - at);
    if (count == 0) return NaN;
    nanoseconds = digitsAt(at, count) * i32(tenTo(9 - i32(count)));
    at += count;
    if (count == 8 && at < end && isDigit(load<u8>(at))) nanoseconds += load<u8>(at++) - 0x30;
    wall += f64(nanoseconds / 1000000);
  }
  setFound(HAS_TIME | (nanoseconds % 1000000), at == end ? NaN : offsetIn(at, end));
  return at < end && isNaN(foundOffset) ? NaN : wall;
}
