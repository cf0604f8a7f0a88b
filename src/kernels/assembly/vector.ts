// A vector holds one value for each row of a batch: first a byte of state for each row, then three lanes.
// src/batch/vector.ts says what the states and the lanes mean for each type, and must lay them out the same way.

export const FALSE: u8 = 0;
/** A boolean's true, and the state of any other value that is known. */
export const VALUE: u8 = 1;
export const NULL: u8 = 2;
export const UNSURE: u8 = 3;

/** Kernels work on up to 16 rows at once, and so may run past the last. */
function padded(rows: usize): usize {
  return (rows + 31) & ~15;
}

/** Eight bytes for each row. */
export function firstLane(vector: usize, rows: usize): usize {
  return vector + padded(rows);
}

/** Eight bytes for each row. */
export function secondLane(vector: usize, rows: usize): usize {
  return vector + 9 * padded(rows);
}

/** Four bytes for each row. */
export function thirdLane(vector: usize, rows: usize): usize {
  return vector + 17 * padded(rows);
}

export function stateAt(vector: usize, row: usize): u8 {
  return load<u8>(vector + row);
}

export function setState(vector: usize, row: usize, state: u8): void {
  store<u8>(vector + row, state);
}

/** For an operation that gives NULL if an operand is NULL. A NULL must not hide an operand that is unsure. */
export function jointState(a: usize, b: usize, row: usize): u8 {
  return max(stateAt(a, row), stateAt(b, row));
}

/** `holds` has a bit each for below, at and above. */
export function answerOf(holds: u32, isBelow: bool, isAbove: bool): u8 {
  return u8((holds >> (1 + u32(isAbove) - u32(isBelow))) & 1);
}

/** Gives every row the state, and the 20 bytes at `value` as its lanes. */
export function fillVector(out: usize, rows: usize, state: u8, value: usize): void {
  const first = firstLane(out, rows),
    second = secondLane(out, rows),
    third = thirdLane(out, rows);
  const a = v128.load64_splat(value),
    b = v128.load64_splat(value, 8),
    c = v128.load32_splat(value, 16);
  memory.fill(out, state, rows);
  for (let row: usize = 0; row < rows; row += 2) {
    v128.store(first + 8 * row, a);
    v128.store(second + 8 * row, b);
    v128.store(third + 4 * row, c);
  }
}

export function copyLanes(out: usize, from: usize, rows: usize): void {
  memory.copy(firstLane(out, rows), firstLane(from, rows), 20 * padded(rows));
}

/** Takes `a` where the condition is true, and `b` where it is false or NULL. `out` may be `a` or `b`. */
export function choose(out: usize, condition: usize, a: usize, b: usize, rows: usize): void {
  const first = firstLane(0, rows),
    second = secondLane(0, rows),
    third = thirdLane(0, rows);
  for (let row: usize = 0; row < rows; row++) {
    const answer = stateAt(condition, row);
    const from = select(a, b, answer == VALUE);
    setState(out, row, select(UNSURE, stateAt(from, row), answer == UNSURE));
    store<u64>(out + first + 8 * row, load<u64>(from + first + 8 * row));
    store<u64>(out + second + 8 * row, load<u64>(from + second + 8 * row));
    store<u32>(out + third + 4 * row, load<u32>(from + third + 4 * row));
  }
}
