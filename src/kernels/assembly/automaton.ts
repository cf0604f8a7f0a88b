// Walks cells through a table automaton (built by src/engine/fast/byte-automata.ts).
//
// A state is the address of its row: 256 addresses, one for each next byte. Byte 0xFF never occurs in UTF-8, so it
// stands for the cell's end, and leads to a final state whose row points only at itself. Each step waits for the
// load before it, so four cells are walked at once, each with 0xFF written over the byte after it for the while;
// the short ones idle in their final state until the longest is done.
import { endOf, startOf } from "./span";

const END: u8 = 0xff;
/** Short cells are read as far as the longest beside them, and must stay inside the memory's padding. */
const LONGEST_SHARED: usize = 500;

function step(state: usize, at: usize): usize {
  return load<usize>(state + (usize(load<u8>(at)) << 2));
}

function walk(state: usize, cell: usize): usize {
  for (let at = startOf(cell), end = endOf(cell); at < end; at++) state = step(state, at);
  return load<usize>(state + (usize(END) << 2));
}

/**
 * Zeroes the mask for the cells that end in `rejected`. Rows whose cell ran into `unknown`, a link not yet built,
 * are listed at `strays` for the caller to settle; returns how many there are.
 */
export function keepAccepted(
  cell: usize,
  stride: usize,
  rows: i32,
  mask: usize,
  start: usize,
  rejected: usize,
  unknown: usize,
  strays: usize,
): i32 {
  let strayCount = 0;
  for (let row = 0; row < rows; row += 4, cell += 4 * stride) {
    // The last group repeats the final row in its spare lanes.
    const last = cell + usize(rows - 1 - row) * stride;
    const cellB = min(cell + stride, last);
    const cellC = min(cell + 2 * stride, last);
    const cellD = min(cell + 3 * stride, last);
    const fromA = startOf(cell),
      fromB = startOf(cellB),
      fromC = startOf(cellC),
      fromD = startOf(cellD);
    const endA = endOf(cell),
      endB = endOf(cellB),
      endC = endOf(cellC),
      endD = endOf(cellD);
    const longest = max(max(endA - fromA, endB - fromB), max(endC - fromC, endD - fromD));
    let a = start,
      b = start,
      c = start,
      d = start;

    if (longest > LONGEST_SHARED) {
      a = walk(start, cell);
      b = walk(start, cellB);
      c = walk(start, cellC);
      d = walk(start, cellD);
    } else {
      const afterA = load<u8>(endA),
        afterB = load<u8>(endB),
        afterC = load<u8>(endC),
        afterD = load<u8>(endD);
      store<u8>(endA, END);
      store<u8>(endB, END);
      store<u8>(endC, END);
      store<u8>(endD, END);
      for (let offset: usize = 0; offset <= longest; offset++) {
        a = step(a, fromA + offset);
        b = step(b, fromB + offset);
        c = step(c, fromC + offset);
        d = step(d, fromD + offset);
      }
      store<u8>(endA, afterA);
      store<u8>(endB, afterB);
      store<u8>(endC, afterC);
      store<u8>(endD, afterD);
    }

    const kept =
      u32(a != rejected) | (u32(b != rejected) << 8) | (u32(c != rejected) << 16) | (u32(d != rejected) << 24);
    store<u32>(mask + row, load<u32>(mask + row) & kept);
    if (a == unknown) store<i32>(strays + 4 * strayCount++, row);
    if (b == unknown && row + 1 < rows) store<i32>(strays + 4 * strayCount++, row + 1);
    if (c == unknown && row + 2 < rows) store<i32>(strays + 4 * strayCount++, row + 2);
    if (d == unknown && row + 3 < rows) store<i32>(strays + 4 * strayCount++, row + 3);
  }
  return strayCount;
}
