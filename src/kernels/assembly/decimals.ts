// Parses a column into a vector of decimals. What it reads, it must read exactly as src/values/number.ts does.
//
// A row's state is flags, and zero if the cell is not read. The lanes are its value as a double (NaN if not read), its
// digits as a whole number of units, and its scale: the number is `units / 10^scale`.
import { countDigits, digitsAt, isDigit, nonDigits, tenTo, valueOf, wholeTenTo, ZEROS } from "./digits";
import { isNearest, nearestDouble } from "./nearest-double";
import { endOf, NUMBER_CELL, startOf } from "./span";
import { keepBetween, keepIf } from "./states";
import { firstLane, secondLane, setState, stateAt, thirdLane } from "./vector";

/** The double is right to within a part in 10^15. */
export const READ: u8 = 1;
/** The units are all of its digits, and the double is the nearest. */
export const EXACT: u8 = 2;
/** It has at most 15 digits, and such numbers keep their order and their ties as doubles. */
export const SHORT: u8 = 4;
export const WHOLE: u8 = 8;

export const MAX_SCALE = 100;
const MAX_BYTES: usize = 80;
const MAX_UNITS: f64 = 9.2e18;
const MINUS: u8 = 0x2d;
const PLUS: u8 = 0x2b;
const POINT: u8 = 0x2e;
const SPACE: u8 = 0x20;

// The digits that the general parser has taken so far, and how many more did not fit.
let taken: i64 = 0;
let dropped = 0;
let foundScale = 0;

function takeDigits(at: usize, end: usize): usize {
  for (let count: usize = 8; count == 8; at += count) {
    count = countDigits(at, end - at);
    if (count == 0) break;
    if (dropped == 0 && (f64(taken) + 1) * tenTo(i32(count)) < MAX_UNITS) {
      taken = taken * wholeTenTo(i32(count)) + digitsAt(at, count);
      continue;
    }
    for (let digit = at; digit < at + count; digit++) {
      if (dropped == 0 && f64(taken) * 10 < MAX_UNITS) taken = taken * 10 + (load<u8>(digit) - 0x30);
      else dropped++;
    }
  }
  return at;
}

/** The size of the group mark at `at`, or 0. A space stands for the two no-break spaces too. */
function groupMarkAt(at: usize, end: usize, mark: u8): usize {
  if (at == end) return 0;
  if (load<u8>(at) == mark) return 1;
  if (mark != SPACE) return 0;
  return load<u16>(at) == 0xa0c2 ? 2 : (load<u32>(at) & 0xffffff) == 0xaf80e2 ? 3 : 0;
}

/** The groups after the first: threes, or the Indian twos before a last three. Returns 0 if they are misplaced. */
function takeGroups(at: usize, end: usize, mark: u8): usize {
  let middle: usize = 0;
  let size: usize = 0;
  for (let gap = groupMarkAt(at, end, mark); gap > 0; gap = groupMarkAt(at, end, mark)) {
    if (size != 0 && middle != 0 && size != middle) return 0;
    middle = size;
    const next = takeDigits(at + gap, end);
    size = next - at - gap;
    if (size - 2 > 1) return 0;
    at = next;
  }
  return size == 3 ? at : 0;
}

/** Any spelling, after its sign. Returns READ and perhaps WHOLE, with the number in `taken` and `foundScale`; or 0. */
function parseAny(start: usize, end: usize, decimalMark: u8, groupMark: u8): u8 {
  if (end - start - 1 >= MAX_BYTES) return 0;
  taken = 0;
  dropped = 0;
  let flags = READ | WHOLE;
  let at = takeDigits(start, end);
  let digits = at - start;
  const isGrouped = groupMarkAt(at, end, groupMark) > 0;
  if (isGrouped) {
    if (digits - 1 > 2 || load<u8>(start) == 0x30) return 0;
    at = takeGroups(at, end, groupMark);
    if (at == 0) return 0;
  }
  let scale = 0;
  if (at < end && load<u8>(at) == decimalMark) {
    const fraction = at + 1;
    at = takeDigits(fraction, end);
    scale = i32(at - fraction);
    digits += scale;
    flags = READ;
  }
  if (at < end) {
    if (isGrouped || (load<u8>(at++) | 0x20) != 0x65 || at == end) return 0;
    const sign = load<u8>(at);
    at += usize(sign == MINUS || sign == PLUS);
    const count = end - at;
    if (count - 1 > 2 || countDigits(at, count) != count) return 0;
    scale += select(1, -1, sign == MINUS) * digitsAt(at, count);
    flags = READ;
  }
  foundScale = scale - dropped;
  return digits > 0 && abs(foundScale) <= MAX_SCALE ? flags : 0;
}

/** A number that the input itself calls one has no spelling of its own: JSON's 1.0 is whole. */
function isWholeValue(units: i64, scale: i32): bool {
  return scale <= 0 || (scale <= 18 && units % wholeTenTo(scale) == 0);
}

/**
 * `tag` is the first row's, or 0 where all cells are text. A `groupMark` of 0xFF stands for none.
 * Returns how many cells are not read.
 */
export function parseDecimals(
  out: usize,
  cell: usize,
  stride: usize,
  rows: usize,
  tag: usize,
  tagStride: usize,
  decimalMark: u8,
  groupMark: u8,
): i32 {
  const values = firstLane(out, rows),
    units = secondLane(out, rows),
    scales = thirdLane(out, rows);
  let unread = 0;
  for (let row: usize = 0; row < rows; row++, cell += stride) {
    const isTyped = tag != 0 && load<u8>(tag + row * tagStride) == NUMBER_CELL;
    const mark = select(POINT, decimalMark, isTyped);
    const isNegative = load<u8>(startOf(cell)) == MINUS;
    const start = startOf(cell) + usize(isNegative);
    const size = endOf(cell) - start;
    let flags: u8 = 0;
    let whole: i64 = 0;
    let scale = 0;
    let value: f64 = NaN;

    // Most cells have up to eight bytes, all digits but for one mark, and are read with no branch on their size.
    if (size - 1 < 8) {
      const digits = (load<u64>(start) ^ ZEROS) << (64 - 8 * u64(size));
      const strays = nonDigits(digits);
      if (strays == 0) {
        whole = valueOf(digits);
        value = f64(i32(whole));
        flags = READ | EXACT | SHORT | WHOLE;
      } else {
        const markAt = usize(ctz(strays) >> 3);
        if ((strays & (strays - 1)) == 0 && load<u8>(start + size + markAt - 8) == mark && size > 1) {
          const before = (u64(1) << (ctz(strays) - 7)) - 1;
          whole = valueOf(((digits & before) << 8) | (digits & (~before << 8)));
          scale = 7 - i32(markAt);
          value = f64(i32(whole)) / tenTo(scale);
          flags = READ | EXACT | SHORT;
          if (isTyped && value == floor(value)) flags |= WHOLE;
        }
      }
    }
    if (flags == 0) {
      // An empty cell may have any byte after it.
      const from = start + usize(!isNegative && load<u8>(start) == PLUS);
      if (from < endOf(cell)) flags = parseAny(from, endOf(cell), mark, isTyped ? 0xff : groupMark);
      if (flags == 0) {
        unread++;
      } else {
        whole = taken;
        scale = foundScale;
        value = nearestDouble(whole, scale);
        if (dropped == 0 && isNearest) flags |= whole < 1000000000000000 ? EXACT | SHORT : EXACT;
        if (isTyped && dropped == 0 && isWholeValue(whole, scale)) flags |= WHOLE;
      }
    }
    setState(out, row, flags);
    store<f64>(values + 8 * row, isNegative ? -value : value);
    store<i64>(units + 8 * row, select(-whole, whole, isNegative));
    store<i32>(scales + 4 * row, scale);
  }
  return unread;
}

/** Numbers from `low` to `high`, and if `wanted` is WHOLE only whole ones. */
export function keepNumbers(decimals: usize, rows: usize, mask: usize, low: f64, high: f64, wanted: u8): void {
  const values = firstLane(decimals, rows);
  keepBetween(values, rows, mask, low, high);
  const usual = i8x16.splat(wanted | SHORT);
  for (let first: usize = 0; first < rows; first += 16) {
    const flags = v128.load(decimals + first);
    const isSettled = v128.or(i8x16.eq(v128.and(flags, usual), usual), i8x16.eq(flags, i8x16.splat(0)));
    for (let rest = ~i8x16.bitmask(isSettled) & 0xffff; rest != 0; rest &= rest - 1) {
      const row = first + ctz(rest);
      const value = load<f64>(values + 8 * row);
      const doubt = abs(value) * 2e-15;
      keepIf(mask, row, (stateAt(decimals, row) & wanted) == wanted && value - doubt >= low && value + doubt <= high);
    }
  }
}

/** Whether no marks could make the cell a number: it has a letter other than e, a dash after a digit, or no digit. */
export function isSurelyText(cell: usize): bool {
  let hasDigit = false;
  for (let at = startOf(cell), end = endOf(cell); at < end; at++) {
    const byte = u32(load<u8>(at));
    const letter = byte | 0x20;
    if (letter - 0x61 < 26 && letter != 0x65) return true;
    if (byte == 0x2f || byte == 0x3a || (byte == MINUS && hasDigit && isDigit(load<u8>(at - 1)))) return true;
    if (isDigit(byte)) hasDigit = true;
  }
  return !hasDigit;
}
