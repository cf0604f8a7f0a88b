// Reads up to eight digits at once. Text is loaded with its first byte lowest, and XOR with zeros leaves each digit's
// value in its byte.

export const ZEROS: u64 = 0x3030303030303030;

const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

/** Doubles hold the powers of ten exactly up to this one. */
export const MAX_POWER = 22;

export function tenTo(power: i32): f64 {
  return load<f64>(POWERS + 8 * power);
}

const WHOLE_POWERS = memory.data<i64>([
  1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000, 1000000000, 10000000000, 100000000000, 1000000000000,
  10000000000000, 100000000000000, 1000000000000000, 10000000000000000, 100000000000000000, 1000000000000000000,
]);

/** Up to the 18th. */
export function wholeTenTo(power: i32): i64 {
  return load<i64>(WHOLE_POWERS + 8 * power);
}

export function isDigit(byte: u32): bool {
  return byte - 0x30 < 10;
}

/** The top bit of each byte above 9. One above 0x89 may also set that of the next. */
export function nonDigits(digits: u64): u64 {
  return ((digits + 0x7676767676767676) | digits) & 0x8080808080808080;
}

/** Reads eight digits as four two-digit numbers, each in 16 bits. All ones if a byte is no digit. */
export function digitPairs(text: u64): u64 {
  const digits = text ^ ZEROS;
  return select(u64(-1), (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff, nonDigits(digits) != 0);
}

export function valueOf(digits: u64): i32 {
  digits = ((digits * 2561) >> 8) & 0x00ff00ff00ff00ff;
  digits = ((digits * 6553601) >> 16) & 0x0000ffff0000ffff;
  return i32((digits * 42949672960001) >> 32);
}

/** How many digits stand from `at` on, up to `most` and up to eight. */
export function countDigits(at: usize, most: usize): usize {
  return min(usize(ctz(nonDigits(load<u64>(at) ^ ZEROS)) >> 3), most);
}

/** The number that one to eight digits spell. Shifting left drops what follows them, and makes leading zeros. */
export function digitsAt(at: usize, count: usize): i32 {
  return valueOf((load<u64>(at) ^ ZEROS) << (64 - 8 * u64(count)));
}
