// Walks cells through a table automaton (built by src/batch/byte-automata.ts).
//
// A state is the address of its row: 256 addresses, one for each next byte. Byte 0xFF never occurs in UTF-8, so it
// stands for the cell's end, and leads to a final state whose row points only at itself. A link not yet built leads
// to `unknown`. The kernel here, and those of words.ts and shapes.ts, stop at the first cell that ends up there, and
// return its row; else they return `rows`. They zero the mask for the cells that end in `rejected`.
import { endOf, setSpan, sizeOf, startOf } from "./span";

const END: u8 = 0xff;
/** Short cells are read as far as the longest beside them, and must stay inside the memory's padding. */
const MAX_SHARED_LENGTH: usize = 500;

export function follow(state: usize, byte: u8): usize {
  return load<usize>(state + (usize(byte) << 2));
}

/** The final state that the cell leads to. */
export function walk(state: usize, cell: usize): usize {
  for (let at = startOf(cell), end = endOf(cell); at < end; at++) state = follow(state, load<u8>(at));
  return follow(state, END);
}

function followFour(state: usize, at: usize): usize {
  return follow(follow(follow(follow(state, load<u8>(at)), load<u8>(at, 1)), load<u8>(at, 2)), load<u8>(at, 3));
}

/** For each of four cells: the span of what is left of it, and the state that it has led to. */
const LANES = memory.data(64, 16);

/** Walks four cells abreast as far as the shortest that is unfinished, again and again. A finished lane idles. */
function walkLong(start: usize, cellA: usize, cellB: usize, cellC: usize, cellD: usize): void {
  store<u64>(LANES, load<u64>(cellA));
  store<u64>(LANES, load<u64>(cellB), 16);
  store<u64>(LANES, load<u64>(cellC), 32);
  store<u64>(LANES, load<u64>(cellD), 48);
  for (let lane = LANES; lane < LANES + 64; lane += 16) store<usize>(lane, start, 8);
  while (true) {
    let steps = usize.MAX_VALUE;
    let busy: usize = 0;
    for (let lane = LANES; lane < LANES + 64; lane += 16) {
      if (sizeOf(lane) >= 4) {
        steps = min(steps, sizeOf(lane) & ~3);
        busy = startOf(lane);
      } else {
        // A final state leads only to itself, so it does no harm to end a lane twice or to feed it another's bytes.
        store<usize>(lane, walk(load<usize>(lane, 8), lane), 8);
        setSpan(lane, 0, 0);
      }
    }
    if (busy == 0) return;
    const fromA = select(startOf(LANES), busy, sizeOf(LANES) > 0),
      fromB = select(startOf(LANES + 16), busy, sizeOf(LANES + 16) > 0);
    const fromC = select(startOf(LANES + 32), busy, sizeOf(LANES + 32) > 0),
      fromD = select(startOf(LANES + 48), busy, sizeOf(LANES + 48) > 0);
    let a = load<usize>(LANES, 8),
      b = load<usize>(LANES, 24),
      c = load<usize>(LANES, 40),
      d = load<usize>(LANES, 56);
    for (let offset: usize = 0; offset < steps; offset += 4) {
      a = followFour(a, fromA + offset);
      b = followFour(b, fromB + offset);
      c = followFour(c, fromC + offset);
      d = followFour(d, fromD + offset);
    }
    store<usize>(LANES, a, 8);
    store<usize>(LANES, b, 24);
    store<usize>(LANES, c, 40);
    store<usize>(LANES, d, 56);
    for (let lane = LANES; lane < LANES + 64; lane += 16)
      if (sizeOf(lane) > 0) store<usize>(lane, startOf(lane) + steps);
  }
}

/**
 * Each step waits for the load before it, so four cells are walked at once, each with 0xFF written over the byte after
 * it for the while. The short ones idle in their final state until the longest is done.
 */
export function keepAccepted(
  cell: usize,
  stride: usize,
  rows: i32,
  mask: usize,
  start: usize,
  rejected: usize,
  unknown: usize,
): i32 {
  const last = cell + usize(rows - 1) * stride;
  for (let row = 0; row < rows; row += 4, cell += 4 * stride) {
    // The last group repeats the final row in its spare lanes.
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

    if (longest > MAX_SHARED_LENGTH) {
      walkLong(start, cell, cellB, cellC, cellD);
      a = load<usize>(LANES, 8);
      b = load<usize>(LANES, 24);
      c = load<usize>(LANES, 40);
      d = load<usize>(LANES, 56);
    } else {
      const afterA = load<u8>(endA),
        afterB = load<u8>(endB),
        afterC = load<u8>(endC),
        afterD = load<u8>(endD);
      store<u8>(endA, END);
      store<u8>(endB, END);
      store<u8>(endC, END);
      store<u8>(endD, END);
      for (let offset: usize = 0; offset <= longest; offset += 4) {
        a = followFour(a, fromA + offset);
        b = followFour(b, fromB + offset);
        c = followFour(c, fromC + offset);
        d = followFour(d, fromD + offset);
      }
      store<u8>(endA, afterA);
      store<u8>(endB, afterB);
      store<u8>(endC, afterC);
      store<u8>(endD, afterD);
    }

    const kept =
      u32(a != rejected) | (u32(b != rejected) << 8) | (u32(c != rejected) << 16) | (u32(d != rejected) << 24);
    store<u32>(mask + row, load<u32>(mask + row) & kept);
    if (a == unknown) return row;
    if (b == unknown) return row + 1;
    if (c == unknown) return row + 2;
    if (d == unknown) return row + 3;
  }
  return rows;
}
