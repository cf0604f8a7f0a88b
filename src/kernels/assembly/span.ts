export function startOf(cell: usize): usize {
  return load<usize>(cell);
}

export function endOf(cell: usize): usize {
  return load<usize>(cell, 4);
}

export function setSpan(cell: usize, start: usize, end: usize): void {
  store<usize>(cell, start);
  store<usize>(cell, end, 4);
}

export function sizeOf(cell: usize): usize {
  return endOf(cell) - startOf(cell);
}

// A JSON cell has a tag, whose lowest byte is its type. The rest is its place in its record.
export const ABSENT_CELL: u8 = 0;
export const TEXT_CELL: u8 = 1;
export const NULL_CELL: u8 = 2;
export const NUMBER_CELL: u8 = 3;
export const BOOLEAN_CELL: u8 = 4;
export const NESTED_CELL: u8 = 5;

/** How many bytes at the start of two runs are the same, up to `size`. */
export function sharedLength(a: usize, b: usize, size: usize): usize {
  for (let offset: usize = 0; offset < size; offset += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(a + offset), v128.load(b + offset)));
    if (differing != 0) return min(offset + ctz(differing), size);
  }
  return size;
}

/** Returns the address after the copy. It may write 16 bytes further. */
export function copyBytes(to: usize, from: usize, size: usize): usize {
  v128.store(to, v128.load(from));
  for (let offset: usize = 16; offset < size; offset += 16) v128.store(to + offset, v128.load(from + offset));
  return to + size;
}
