import { endOf, keepIf, startOf } from "./span";

const MINUS: u8 = 0x2d;
const ZEROS: u64 = 0x3030303030303030;
const POWERS_OF_TEN = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7]);
/** Up to 15 digits, the division that places the point gives the nearest double. */
const EXACT_BYTES: usize = 15;

/** One to eight bytes of digits and at most one mark, as one word and with no branch on their number. Else NaN. */
function parseShort(start: usize, size: u64, mark: u8): f64 {
  // The first byte is the lowest, so shifting left drops what follows the cell and makes leading zeros.
  let digits = (load<u64>(start) ^ ZEROS) << (64 - 8 * size);
  const strays = nonDigits(digits);
  if (strays == 0) return f64(valueOf(digits));

  const before = (u64(1) << (ctz(strays) - 7)) - 1;
  const markAt = usize(ctz(strays) >> 3);
  if (strays & (strays - 1) || load<u8>(start + usize(size) + markAt - 8) != mark || size == 1) return NaN;
  digits = ((digits & before) << 8) | (digits & (~before << 8));
  return f64(valueOf(digits)) / load<f64>(POWERS_OF_TEN + 8 * (7 - markAt));
}

/** The top bit of each byte above 9. One above 0x89 may also set that of the next, but is then no mark either. */
function nonDigits(digits: u64): u64 {
  return ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
}

/** Reads eight digits as four two-digit numbers, each in 16 bits. All ones if a byte is no digit. */
export function digitPairs(text: u64): u64 {
  const digits = text ^ ZEROS;
  return select(u64(-1), (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff, nonDigits(digits) != 0);
}

function valueOf(digits: u64): i32 {
  digits = ((digits * 2561) >> 8) & 0x00ff00ff00ff00ff;
  digits = ((digits * 6553601) >> 16) & 0x0000ffff0000ffff;
  return i32((digits * 42949672960001) >> 32);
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

/**
 * Numbers from `low` to `high`: an optional minus, then digits with at most one decimal mark.
 * A `mark` of 0xFF, which no cell has, allows whole numbers only.
 */
export function keepNumbers(cell: usize, stride: usize, rows: i32, mask: usize, low: f64, high: f64, mark: u8): void {
  for (let row = 0; row < rows; row++, cell += stride) {
    const isNegative = load<u8>(startOf(cell)) == MINUS;
    const start = startOf(cell) + usize(isNegative);
    const size = endOf(cell) - start;
    if (size - 1 < 8) {
      const magnitude = parseShort(start, u64(size), mark);
      const value = isNegative ? -magnitude : magnitude;
      if (!(value >= low && value <= high)) store<u8>(mask + row, 0);
    } else {
      const magnitude = parseLong(start, endOf(cell), mark);
      const value = isNegative ? -magnitude : magnitude;
      const doubt = size > EXACT_BYTES ? magnitude * 1e-12 : 0;
      keepIf(mask, row, value - doubt >= low && value + doubt <= high);
    }
  }
}
