import { endOf, keepIf, startOf } from "./span";

const MINUS: u8 = 0x2d;
const ZEROS: u64 = 0x3030303030303030;
const POWERS_OF_TEN = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7]);
/** Up to 15 digits, the division that places the point gives the nearest double. */
const EXACT_BYTES: usize = 15;

/** An optional minus, then digits with at most one decimal mark. NaN for anything else. */
function parseNumber(start: usize, end: usize, mark: u8): f64 {
  const isNegative = load<u8>(start) == MINUS;
  start += usize(isNegative);
  const size = end - start;
  const magnitude = size - 1 < 8 ? parseShort(start, u64(size), mark) : parseLong(start, end, mark);
  return isNegative ? -magnitude : magnitude;
}

/** One to eight bytes, as one word and with no branch on their number. */
function parseShort(start: usize, size: u64, mark: u8): f64 {
  // The first byte is the lowest, so shifting left drops what follows the cell and makes leading zeros.
  let digits = (load<u64>(start) ^ ZEROS) << (64 - 8 * size);
  const marks = u64(i8x16.bitmask(i8x16.eq(i64x2.splat(digits), i8x16.splat(mark ^ 0x30))) & 0xff);
  const markAt = ctz(marks) & 7;
  const before = (u64(1) << (8 * markAt)) - 1;
  digits = select(((digits & before) << 8) | (digits & (~before << 8)), digits, marks != 0);
  const strays = ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
  if (strays != 0 || popcnt(marks) == size) return NaN;

  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  const whole = i32(digits * 10000 + (digits >> 32));
  return f64(whole) / load<f64>(POWERS_OF_TEN + 8 * usize(select(7 - markAt, 0, marks != 0)));
}

function parseLong(start: usize, end: usize, mark: u8): f64 {
  if (end - start - 1 >= 40) return NaN;
  let value: f64 = 0;
  let scale: f64 = 1;
  let isFraction = false;
  for (let at = start; at < end; at++) {
    const digit = u32(load<u8>(at)) - 0x30;
    if (digit < 10) {
      value = value * 10 + f64(digit);
      if (isFraction) scale *= 10;
    } else if (load<u8>(at) == mark && !isFraction) isFraction = true;
    else return NaN;
  }
  return value / scale;
}

/** Numbers from `low` to `high`. A `mark` of 0xFF, which no cell has, allows whole numbers only. */
export function keepNumbers(cell: usize, stride: usize, rows: i32, mask: usize, low: f64, high: f64, mark: u8): void {
  for (let row = 0; row < rows; row++, cell += stride) {
    const value = parseNumber(startOf(cell), endOf(cell), mark);
    const doubt = endOf(cell) - startOf(cell) > EXACT_BYTES ? abs(value) * 1e-12 : 0;
    keepIf(mask, row, value - doubt >= low && value + doubt <= high);
  }
}
