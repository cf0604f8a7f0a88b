// A quicker keepAccepted for columns such as ids and phone numbers, whose cells of one size are all of one shape.
//
// A shape is taken from an accepted cell: at each position, the bytes that make the same move in the automaton as its
// own did. Any cell with such a byte in every position passes through the same states, and so is accepted too.
// `memo` holds a count of the cells that had to be walked, then a shape for each size. For every 16 positions, that is
// three ranges of bytes: a vector of their lowest, and one of their widths. A shape of zeros fits nothing.
import { follow, walk } from "./automaton";
import { endOf, startOf } from "./span";

const MAX_LENGTH: usize = 47;
const RANGES: usize = 3;
/** A shape's bytes for each position. */
const SPREAD: usize = 2 * RANGES;
const SHAPE_BYTES: usize = SPREAD * (MAX_LENGTH + 1);
const SHAPES: usize = 16;
/** Taking a shape costs as much as walking a hundred cells. */
const MAX_TAKEN = 16;

/** Not zero for the bytes in the range. */
function inRange(bytes: v128, range: usize): v128 {
  return i8x16.sub_sat_u(v128.load(range, 16), i8x16.sub(bytes, v128.load(range)));
}

function inRanges(at: usize, ranges: usize): v128 {
  const bytes = v128.load(at);
  return v128.or(v128.or(inRange(bytes, ranges), inRange(bytes, ranges + 32)), inRange(bytes, ranges + 64));
}

function fits(at: usize, size: usize, shape: usize): bool {
  let fitting = inRanges(at, shape);
  if (size > 16) fitting = i8x16.min_u(fitting, inRanges(at + 16, shape + 16 * SPREAD));
  if (size > 32) fitting = i8x16.min_u(fitting, inRanges(at + 32, shape + 32 * SPREAD));
  return i8x16.all_true(fitting);
}

/** Notes the first three runs of ASCII bytes that make the same move as `own`, starting with the run that holds it. */
function takeRanges(state: usize, own: u8, range: usize): void {
  const next = follow(state, own);
  let first = own & 0x7f;
  while (first > 0 && follow(state, first - 1) == next) first--;
  for (let count: u8 = 0, end = range + 32 * RANGES; count < 0x80 && range < end; count++) {
    const byte = (first + count) & 0x7f;
    if (follow(state, byte) != next) continue;
    if (load<u8>(range, 16) == 0) store<u8>(range, byte);
    store<u8>(range, load<u8>(range, 16) + 1, 16);
    if (byte == 0x7f || follow(state, byte + 1) != next) range += 32;
  }
}

function takeShape(state: usize, at: usize, size: usize, shape: usize): void {
  memory.fill(shape, 0, SHAPE_BYTES);
  for (let position: usize = 0; position <= MAX_LENGTH; position++) {
    const range = shape + SPREAD * (position & ~15) + (position & 15);
    if (position >= size) {
      // Whatever follows the cell fits.
      store<u8>(range, 0xff, 16);
    } else {
      takeRanges(state, load<u8>(at + position), range);
      state = follow(state, load<u8>(at + position));
    }
  }
}

export function keepKnownShapes(
  cell: usize,
  stride: usize,
  rows: i32,
  mask: usize,
  start: usize,
  rejected: usize,
  unknown: usize,
  memo: usize,
): i32 {
  let taken = 0;
  for (let row = 0; row < rows; row++, cell += stride) {
    const size = endOf(cell) - startOf(cell);
    const shape = memo + SHAPES + size * SHAPE_BYTES;
    if (size <= MAX_LENGTH && fits(startOf(cell), size, shape)) continue;

    const end = walk(start, cell);
    if (end == unknown) return row;
    store<i32>(memo, load<i32>(memo) + 1);
    if (end == rejected) store<u8>(mask + row, 0);
    else if (size <= MAX_LENGTH && taken++ < MAX_TAKEN) takeShape(start, startOf(cell), size, shape);
  }
  return rows;
}
