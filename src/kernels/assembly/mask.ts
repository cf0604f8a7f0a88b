// Masks are padded to a multiple of 16 bytes.

export function andMasks(into: usize, other: usize, rows: i32): void {
  for (let row = 0; row < rows; row += 16) {
    v128.store(into + row, v128.and(v128.load(into + row), v128.load(other + row)));
  }
}

export function orMasks(into: usize, other: usize, rows: i32): void {
  for (let row = 0; row < rows; row += 16) {
    v128.store(into + row, v128.or(v128.load(into + row), v128.load(other + row)));
  }
}

/** The first row from `row` on whose byte is zero, or `rows`. */
export function findZero(mask: usize, row: i32, rows: i32): i32 {
  for (; row < rows; row += 16) {
    const zeros = i8x16.bitmask(i8x16.eq(v128.load(mask + row), i8x16.splat(0)));
    if (zeros != 0) return min(row + ctz(zeros), rows);
  }
  return rows;
}

export function countOnes(mask: usize, rows: i32): i32 {
  let count = 0;
  for (let row = 0; row < rows; row += 16) {
    const ones = i8x16.bitmask(i8x16.ne(v128.load(mask + row), i8x16.splat(0)));
    count += popcnt(ones & ((1 << min(rows - row, 16)) - 1));
  }
  return count;
}
