// Parses a column into a vector of decimals. What it reads, it must read exactly as src/values/number.ts does.
//
// There are three readers, each for the cells that the one before leaves: short-decimals.ts, `parseUsual` here for most
// numbers of up to 32 bytes, and any-decimal.ts.
import { foundScale, parseAny, taken } from "./any-decimal";
import { EXACT, MAX_SCALE, MAX_UNITS, PENDING, READ, SHORT, WHOLE } from "./decimal-flags";
import { digitsAt, isDigit, MAX_POWER, tenTo, wholeTenTo } from "./digits";
import { parseShortDecimals } from "./short-decimals";
import { endOf, NUMBER_CELL, sizeOf, startOf } from "./span";
import { findState, keepBetween, keepIf } from "./states";
import { firstLane, secondLane, setState, stateAt, thirdLane } from "./vector";

const MINUS: u8 = 0x2d;
const PLUS: u8 = 0x2b;
const POINT: u8 = 0x2e;
const NO_MARK: u8 = 0xff;
const SAMPLE_ROWS: usize = 16;

/** Sixteen bytes from the nth on have ones in their last n. */
const LAST_BYTES = memory.data<i64>([0, 0, -1, -1], 16);
/** Read from memory, since V8 would build a constant vector anew each time. */
const CONSTANTS = memory.data<u64>([
  0x3030303030303030, 0x7676767676767676, 0x0a010a010a010a01, 0x0001006400010064, 0x0001271000012710,
]);
/** Picks the twelve digits of `,ddd,ddd,ddd,ddd`. */
const UNGROUPED = memory.data<i8>([-1, -1, -1, -1, 1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15], 16);
const GROUP_MARKS: u32 = 0x1111;

function constant(place: usize): v128 {
  return v128.load64_splat(CONSTANTS + 8 * place);
}

/** A bit for each of sixteen bytes that is no digit. */
function strayBits(at: usize): u64 {
  return u64(i8x16.bitmask(i8x16.add_sat_u(i8x16.sub(v128.load(at), constant(0)), constant(1))));
}

/** The values of the up to sixteen digits that end at `end`. */
function digitsBefore(end: usize, count: usize): v128 {
  return v128.and(i8x16.sub(v128.load(end - 16), constant(0)), v128.load(LAST_BYTES + count));
}

function valueOfSixteen(digits: v128): i64 {
  const fours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, constant(2)), 8), constant(3));
  const eights = i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), constant(4)), 0);
  return (eights & 0xffffffff) * 100000000 + (eights >>> 32);
}

/** The number that up to 24 digits spell, or -1 if it is too large. */
function valueBefore(end: usize, count: usize): i64 {
  const low = valueOfSixteen(digitsBefore(end, min(count, 16)));
  if (count <= 16) return low;
  const high = count <= 24 ? digitsAt(end - count, count - 16) : i32.MAX_VALUE;
  return high < 919 ? i64(high) * 10000000000000000 + low : -1;
}

/** The double within a part in 10^15 of `units / 10^scale`, and the nearest if it takes one operation on exact operands. */
function roughDouble(units: i64, scale: i32): f64 {
  let value = f64(units);
  // No branch tells the scales of very small numbers apart, since they vary from cell to cell.
  if (u32(scale - 1) < 2 * MAX_POWER) return value / (tenTo(min(scale, MAX_POWER)) * tenTo(max(scale - MAX_POWER, 0)));
  for (; scale > MAX_POWER; scale -= MAX_POWER) value /= tenTo(MAX_POWER);
  for (; scale < -MAX_POWER; scale += MAX_POWER) value *= tenTo(MAX_POWER);
  return scale >= 0 ? value / tenTo(scale) : value * tenTo(-scale);
}

function setDecimal(out: usize, rows: usize, row: usize, flags: u8, isNegative: bool, units: i64, scale: i32): void {
  const isShort = u32((flags & EXACT) != 0) & u32(units < 1000000000000000) & u32(abs(scale) <= MAX_POWER);
  const signBit = i64(isNegative) << 63;
  setState(out, row, flags | u8(isShort * SHORT));
  store<i64>(firstLane(out, rows) + 8 * row, reinterpret<i64>(roughDouble(units, scale)) | signBit);
  store<i64>(secondLane(out, rows) + 8 * row, select(-units, units, isNegative));
  store<i32>(thirdLane(out, rows) + 4 * row, scale);
}

function setUnread(out: usize, rows: usize, row: usize): void {
  setState(out, row, 0);
  store<f64>(firstLane(out, rows) + 8 * row, NaN);
  store<i64>(secondLane(out, rows) + 8 * row, 0);
  store<i32>(thirdLane(out, rows) + 4 * row, 0);
}

/** Digits, perhaps in threes, then perhaps a fraction, then perhaps an exponent. Any other cell stays PENDING. */
function parseUsual(out: usize, rows: usize, row: usize, cell: usize, decimalMark: u8, groupMark: u8): void {
  const isNegative = load<u8>(startOf(cell)) == MINUS;
  const start = startOf(cell) + usize(isNegative);
  const size = endOf(cell) - start;
  if (size > 32) return;
  const groups = u64(i8x16.bitmask(i8x16.eq(v128.load(start), i8x16.splat(groupMark))));
  const strays = strayBits(start) | (strayBits(start + 16) << 16);
  const beyond = u64(-1) << u64(size);
  const point = usize(ctz((strays & ~groups) | beyond));
  if (point == 0) return;

  let units: i64;
  const ownGroups = u32(groups) & u32((u64(1) << u64(point)) - 1);
  if (ownGroups == 0) {
    units = valueBefore(start + point, point);
  } else {
    const isInThrees = point < 16 && ownGroups == GROUP_MARKS >> (16 - u32(point)) && (point & 3) != 0;
    if (!isInThrees || load<u8>(start) == 0x30) return;
    units = valueOfSixteen(i8x16.swizzle(digitsBefore(start + point, point), v128.load(UNGROUPED)));
  }
  let at = point;
  let scale = 0;
  if (at < size && load<u8>(start + at) == decimalMark) {
    const places = usize(ctz((strays | beyond) >> u64(point + 1)));
    at += places + 1;
    scale = i32(places);
    const fraction = valueBefore(start + at, places);

    if ((units | fraction) < 0 || scale > MAX_POWER || f64(units) * tenTo(scale) + f64(fraction) >= MAX_UNITS) return;
    units = units * wholeTenTo(min(scale, 18)) + fraction;
  }
  if (at < size) {
    const sign = load<u8>(start + at, 1);
    const first = at + 1 + usize(u32(sign == MINUS) | u32(sign == PLUS));
    if (
      ownGroups != 0 ||
      (load<u8>(start + at) | 0x20) != 0x65 ||
      size - first - 1 > 1 ||
      (strays & ~beyond) >> u64(first)
    )
      return;
    const last = i32(load<u8>(start + size - 1)) - 0x30;
    const power = select(10 * (i32(load<u8>(start + first)) - 0x30) + last, last, size - first == 2);
    scale += select(power, -power, sign == MINUS);
  }
  if (units < 0 || abs(scale) > MAX_SCALE) return;
  setDecimal(out, rows, row, READ | EXACT | (point == size ? WHOLE : 0), isNegative, units, scale);
}

/** Whether the first reader would be wasted on the column, to judge by its first cells. */
function seemsLong(cell: usize, stride: usize, rows: usize): bool {
  if (rows < SAMPLE_ROWS) return false;
  let long: usize = 0;
  for (let row: usize = 0; row < SAMPLE_ROWS; row++) long += usize(sizeOf(cell + row * stride) > 8);
  return long >= SAMPLE_ROWS - 3;
}

function leaveAllPending(out: usize, cell: usize, stride: usize, rows: usize): void {
  memory.fill(out, PENDING, rows);
  for (let row: usize = 0; row < rows; row++, cell += stride) if (sizeOf(cell) == 0) setUnread(out, rows, row);
}

function isTyped(tag: usize, tagStride: usize, row: usize): bool {
  return tag != 0 && load<u8>(tag + row * tagStride) == NUMBER_CELL;
}

/**
 * `tag` is the first row's, or 0 where all cells are text. A `groupMark` of 0xFF stands for none.
 * Returns how many cells that are not empty are not read.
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
  if (seemsLong(cell, stride, rows)) leaveAllPending(out, cell, stride, rows);
  else parseShortDecimals(out, cell, stride, rows, decimalMark);
  // A JSON number has a point, whatever the table's marks.
  if (decimalMark == POINT) tag = 0;
  for (let row: usize = 0; tag != 0 && row < rows; row++) if (isTyped(tag, tagStride, row)) setState(out, row, PENDING);

  for (let first: usize = 0; first < rows; first += 16) {
    for (let rest = i8x16.bitmask(v128.load(out + first)); rest != 0; rest &= rest - 1) {
      const row = first + ctz(rest);
      const isNumber = row < rows && isTyped(tag, tagStride, row);
      if (row < rows)
        parseUsual(out, rows, row, cell + row * stride, isNumber ? POINT : decimalMark, isNumber ? NO_MARK : groupMark);
    }
  }

  let unread = 0;
  for (let row = findState(out, 0, rows, PENDING); row < rows; row = findState(out, row + 1, rows, PENDING)) {
    const span = cell + row * stride;
    const sign = load<u8>(startOf(span));
    const isNumber = isTyped(tag, tagStride, row);
    const start = startOf(span) + usize(sign == MINUS || sign == PLUS);
    const flags = parseAny(start, endOf(span), isNumber ? POINT : decimalMark, isNumber ? NO_MARK : groupMark);
    if (flags != 0) {
      setDecimal(out, rows, row, flags, sign == MINUS, taken, foundScale);
    } else {
      setUnread(out, rows, row);
      unread++;
    }
  }
  return unread;
}

/** A number that the input itself calls one has no spelling of its own: JSON's 1.0 is whole. */
function isWholeValue(decimals: usize, rows: usize, row: usize): bool {
  const scale = load<i32>(thirdLane(decimals, rows) + 4 * row);
  if ((stateAt(decimals, row) & EXACT) == 0 || scale > 18) return false;
  return scale <= 0 || load<i64>(secondLane(decimals, rows) + 8 * row) % wholeTenTo(scale) == 0;
}

/** Numbers from `low` to `high`. */
export function keepNumbers(
  decimals: usize,
  rows: usize,
  mask: usize,
  low: f64,
  high: f64,
  wantsWhole: bool,
  tag: usize,
  tagStride: usize,
): void {
  const values = firstLane(decimals, rows);
  keepBetween(values, rows, mask, low, high);
  const usual = i8x16.splat(wantsWhole ? SHORT | WHOLE : SHORT);
  for (let first: usize = 0; first < rows; first += 16) {
    const flags = v128.load(decimals + first);
    const isSettled = v128.or(i8x16.eq(v128.and(flags, usual), usual), i8x16.eq(flags, i8x16.splat(0)));
    for (let rest = ~i8x16.bitmask(isSettled) & 0xffff; rest != 0; rest &= rest - 1) {
      const row = first + ctz(rest);
      if (row >= rows) break;
      const value = load<f64>(values + 8 * row);
      const doubt = stateAt(decimals, row) & SHORT ? 0 : abs(value) * 2e-15;
      keepIf(mask, row, value - doubt >= low && value + doubt <= high);
      if (!wantsWhole || stateAt(decimals, row) & WHOLE) continue;
      keepIf(mask, row, isTyped(tag, tagStride, row) && isWholeValue(decimals, rows, row));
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
