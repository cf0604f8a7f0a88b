// A quicker way to read dates in a format, for those of a shape that has been read before.
//
// A shape is a cell of up to 31 bytes with every digit made a zero, filled up with 0xFF. The format splits all cells of
// one shape alike. So an entry holds the shape, then where each of the digits of `yyyyMMddHHmmss` stands in either half
// of the cell, then the digits that a month's name stands for, and last whether the year is short and the hour one of 12.
import { headOf } from "./dictionary";
import { digitPairs, ZEROS } from "./digits";
import { dayIn, timeOf } from "./iso-dates";
import { sizeOf, startOf } from "./span";
import { firstLane, setState, thirdLane, VALUE } from "./vector";

const ENTRY_BYTES: usize = 96;
const SHAPE_BITS: u64 = 7;
const PLACES: usize = 32;
const NAMED: usize = 64;
const IS_SHORT_YEAR: usize = 80;
/** 0 on the 24-hour clock, else 1 before noon and 2 after it. */
const HALF: usize = 81;
export const MAX_SHAPE_BYTES: usize = 31;

const DRAFT = memory.data(i32(ENTRY_BYTES), 16);

function shapeOf(at: usize, size: usize): v128 {
  const bytes = headOf(at, size);
  const values = i8x16.sub(bytes, i8x16.splat(0x30));
  return i8x16.sub(bytes, v128.and(values, i8x16.lt_u(values, i8x16.splat(10))));
}

function secondShapeOf(cell: usize): v128 {
  return shapeOf(startOf(cell) + 16, max(sizeOf(cell), 16) - 16);
}

function entryFor(shapes: usize, first: v128, second: v128): usize {
  const folded = i8x16.add(first, i8x16.add(second, second));
  const hash =
    (u64(i64x2.extract_lane(folded, 0)) * 0xc2b2ae3d27d4eb4f + i64x2.extract_lane(folded, 1)) * 0x9e3779b97f4a7c15;
  return shapes + ENTRY_BYTES * usize(hash >> (64 - SHAPE_BITS));
}

export function beginShape(): void {
  memory.fill(DRAFT, 0, ENTRY_BYTES);
  memory.fill(DRAFT + PLACES, 0xff, 32);
}

/** The `count` digits at `offset` in the cell are the last of those that end at `end` in `yyyyMMddHHmmss`. */
export function noteDigits(offset: usize, count: usize, end: usize): void {
  for (let digit: usize = 0; digit < count; digit++) {
    const place = min(offset + digit, MAX_SHAPE_BYTES);
    store<u8>(DRAFT + PLACES + (place & 16) + end - count + digit, place & 15);
  }
}

/** Keeps the shape of a cell that has been read. `month` and `day` are 0 where they are written in digits. */
export function keepShape(shapes: usize, cell: usize, month: i32, day: i32, isShortYear: bool, half: i32): void {
  const first = shapeOf(startOf(cell), sizeOf(cell)),
    second = secondShapeOf(cell);
  v128.store(DRAFT, first);
  v128.store(DRAFT, second, 16);
  store<u8>(DRAFT + NAMED, month / 10, 4);
  store<u8>(DRAFT + NAMED, month % 10, 5);
  store<u8>(DRAFT + NAMED, day, 7);
  store<bool>(DRAFT, isShortYear, IS_SHORT_YEAR);
  store<u8>(DRAFT, half, HALF);
  memory.copy(entryFor(shapes, first, second), DRAFT, ENTRY_BYTES);
}

/** Reads cells from `row` on while they are real dates of a known shape. Returns the first other row. It writes no instants. */
export function parseKnownShapes(
  out: usize,
  cell: usize,
  stride: usize,
  row: usize,
  rows: usize,
  shapes: usize,
  detail: i32,
): usize {
  const walls = firstLane(out, rows),
    details = thirdLane(out, rows);
  const zeros = i8x16.splat(0x30);
  for (cell += row * stride; row < rows; row++, cell += stride) {
    const first = shapeOf(startOf(cell), sizeOf(cell)),
      second = secondShapeOf(cell);
    const entry = entryFor(shapes, first, second);
    const differences = v128.or(v128.xor(first, v128.load(entry)), v128.xor(second, v128.load(entry, 16)));
    if (v128.any_true(differences) || sizeOf(cell) > MAX_SHAPE_BYTES) break;
    const early = i8x16.swizzle(i8x16.sub(v128.load(startOf(cell)), zeros), v128.load(entry, PLACES));
    const late = i8x16.swizzle(i8x16.sub(v128.load(startOf(cell), 16), zeros), v128.load(entry, PLACES + 16));
    const digits = v128.or(v128.or(early, late), v128.load(entry, NAMED));
    let date = u64(i64x2.extract_lane(digits, 0));
    if (load<bool>(entry, IS_SHORT_YEAR)) date |= 10 * u8(date >> 16) + u8(date >> 24) > 60 ? 0x0901 : 0x0002;
    const monthText = (date | ZEROS) & 0xffffffffffff;
    let wall = dayIn(monthText, monthText, 10 * u32(u8(date >> 48)) + u32(date >> 56));
    if (detail != 0) {
      const clock = digitPairs(i64x2.extract_lane(digits, 1) | ZEROS);
      const half = u32(load<u8>(entry, HALF));
      let hour = u32(u16(clock));
      if (half != 0) hour = hour - 1 < 12 ? (hour % 12) + 12 * (half - 1) : 24;
      wall += timeOf(hour, u16(clock >> 16), u16(clock >> 32));
    }
    if (isNaN(wall)) break;
    setState(out, row, VALUE);
    store<f64>(walls + 8 * row, wall);
    store<i32>(details + 4 * row, detail);
  }
  return row;
}
