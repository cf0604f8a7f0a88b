// Logic over the states of vectors. A mask is the same thing with only two states: 1 where a condition is proved.
import { NULL, UNSURE, VALUE } from "./vector";

const TABLE = memory.data(16, 16);

/** `table` has two bits of result for each pair of states, at the place `4 * a + b`. */
export function combineStates(out: usize, a: usize, b: usize, rows: usize, table: u32): void {
  for (let pair: u32 = 0; pair < 16; pair++) store<u8>(TABLE + pair, (table >> (2 * pair)) & 3);
  const results = v128.load(TABLE);
  for (let row: usize = 0; row < rows; row += 16) {
    const pairs = v128.or(i8x16.shl(v128.load(a + row), 2), v128.load(b + row));
    v128.store(out + row, i8x16.swizzle(results, pairs));
  }
}

export function fillStates(out: usize, rows: usize, state: u8): void {
  for (let row: usize = 0; row < rows; row += 16) v128.store(out + row, i8x16.splat(state));
}

function rowsIn(states: usize, row: usize, state: u8): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(states + row), i8x16.splat(state)));
}

/** The first row from `row` on that is in the state, or `rows`. */
export function findState(states: usize, row: usize, rows: usize, state: u8): usize {
  for (; row < rows; row += 16) {
    const found = rowsIn(states, row, state);
    if (found != 0) return min(row + ctz(found), rows);
  }
  return rows;
}

export function countState(states: usize, rows: usize, state: u8): i32 {
  let count = 0;
  for (let row: usize = 0; row < rows; row += 16) {
    count += popcnt(rowsIn(states, row, state) & ((1 << min(i32(rows - row), 16)) - 1));
  }
  return count;
}

/** Makes a known value unsure unless its byte in `flags` has all the `wanted` bits. */
export function demandFlags(states: usize, flags: usize, rows: usize, wanted: u8): void {
  for (let row: usize = 0; row < rows; row += 16) {
    const before = v128.load(states + row);
    const lacks = i8x16.ne(v128.and(v128.load(flags + row), i8x16.splat(wanted)), i8x16.splat(wanted));
    const isSpoilt = v128.and(lacks, i8x16.eq(before, i8x16.splat(VALUE)));
    v128.store(states + row, v128.or(before, v128.and(isSpoilt, i8x16.splat(UNSURE))));
  }
}

/** VALUE where a cell has been read as some type, and elsewhere NULL. */
export function markRead(out: usize, parsed: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row += 16) {
    v128.store(out + row, i8x16.sub(i8x16.splat(NULL), i8x16.min_u(v128.load(parsed + row), i8x16.splat(VALUE))));
  }
}

/** Fills `out` with the `jointState` of each row. */
export function joinStates(out: usize, a: usize, b: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row += 16)
    v128.store(out + row, i8x16.max_u(v128.load(a + row), v128.load(b + row)));
}

/** Replaces the answers in `out` by the joint state of `a` and `b`, where that is not VALUE. */
export function keepAnswersWhereKnown(out: usize, a: usize, b: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row += 16) {
    const joint = i8x16.max_u(v128.load(a + row), v128.load(b + row));
    v128.store(out + row, v128.bitselect(v128.load(out + row), joint, i8x16.eq(joint, i8x16.splat(VALUE))));
  }
}

/** Without a branch, since most cells of some columns fail the first of several alternatives. */
export function keepIf(mask: usize, row: usize, isProved: bool): void {
  store<u8>(mask + row, load<u8>(mask + row) & u8(isProved));
}

function areBetween(at: usize, low: v128, high: v128): v128 {
  const pair = v128.load(at);
  return v128.and(f64x2.ge(pair, low), f64x2.le(pair, high));
}

/** Doubles from `low` to `high`. NaN never is. */
export function keepBetween(lane: usize, rows: usize, mask: usize, low: f64, high: f64): void {
  const lows = f64x2.splat(low),
    highs = f64x2.splat(high);
  for (let row: usize = 0; row < rows; row += 8, lane += 64) {
    const a = i32x4.shuffle(areBetween(lane, lows, highs), areBetween(lane + 16, lows, highs), 0, 2, 4, 6);
    const b = i32x4.shuffle(areBetween(lane + 32, lows, highs), areBetween(lane + 48, lows, highs), 0, 2, 4, 6);
    const halves = i16x8.narrow_i32x4_s(a, b);
    store<u64>(mask + row, load<u64>(mask + row) & i64x2.extract_lane(i8x16.narrow_i16x8_s(halves, halves), 0));
  }
}
