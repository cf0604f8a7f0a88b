// The first half of a CSV scan: finds where cells and lines end, 64 bytes at a time. csv.ts makes records of them.
//
// Each chunk gives bit masks of its quotes, delimiters and line breaks. The running parity of the quotes marks the
// bytes inside quoted cells; separators outside them end cells. That is only right while every quote stands at
// a cell's edge or is doubled, so no line break is reported past the first quote that does not.

const LF: u8 = 0x0a;
const CR: u8 = 0x0d;
const BOTH_HALVES: u64 = 0x100000001;

export const MAX_STRETCH_BYTES: usize = 4096;
/** For each line break of the latest stretch: the address of its cell's span, plus 1 if it lies inside the cell. */
export const BREAKS = memory.data(4 * (i32(MAX_STRETCH_BYTES) + 1), 16);
export let breaksEnd: usize = 0;
/** The span of the cell that is not finished yet. */
export let openCell: usize = 0;
/** The end of the list of quoted cells. Each entry is a span's address, plus 1 if its cell has doubled quotes. */
export let quotedEnd: usize = 0;
export let hasMisplacedQuote = false;

let first: usize = 0;
// What the chunk before ended with.
let wasInside: u64 = 0;
let wasClosing: u64 = 0;
let wasCr: u64 = 0;
let wasEscape: u64 = 0;
/** Whether quotes are escaped by another character, and not by doubling. */
export let hasEscape = false;

/** Read from memory, since V8 would build a constant vector anew for every chunk. */
const MARKS = memory.data(80, 16);

function positionsOf(chunk: usize, byte: v128): u64 {
  const low =
    i8x16.bitmask(i8x16.eq(v128.load(chunk), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(chunk, 16), byte)) << 16);
  const high =
    i8x16.bitmask(i8x16.eq(v128.load(chunk, 32), byte)) | (i8x16.bitmask(i8x16.eq(v128.load(chunk, 48), byte)) << 16);
  return u64(u32(low)) | (u64(u32(high)) << 32);
}

function matchesEither(bytes: v128, a: v128, b: v128): v128 {
  return v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b));
}

function holdsEither(chunk: usize, a: v128, b: v128): bool {
  const low = v128.or(matchesEither(v128.load(chunk), a, b), matchesEither(v128.load(chunk, 16), a, b));
  const high = v128.or(matchesEither(v128.load(chunk, 32), a, b), matchesEither(v128.load(chunk, 48), a, b));
  return v128.any_true(v128.or(low, high));
}

/** Each bit becomes the parity of itself and all bits below it. */
function runningParity(bits: u64): u64 {
  bits ^= bits << 1;
  bits ^= bits << 2;
  bits ^= bits << 4;
  bits ^= bits << 8;
  bits ^= bits << 16;
  return bits ^ (bits << 32);
}

/** Ends one cell and starts the next at each of the lowest four `separators`, and returns the others. */
function writeFour(cell: usize, chunk: u64, separators: u64): u64 {
  store<u64>(cell, chunk + ctz(separators) * BOTH_HALVES, 4);
  separators &= separators - 1;
  store<u64>(cell, chunk + ctz(separators) * BOTH_HALVES, 12);
  separators &= separators - 1;
  store<u64>(cell, chunk + ctz(separators) * BOTH_HALVES, 20);
  separators &= separators - 1;
  store<u64>(cell, chunk + ctz(separators) * BOTH_HALVES, 28);
  return separators & (separators - 1);
}

/** The cell that the lowest of `bits` lies in, or ends, when the chunk begins in `cell`. */
function cellAt(cell: usize, separators: u64, bits: u64): usize {
  return cell + 8 * usize(popcnt(separators & (bits - 1) & ~bits));
}

export function beginCells(from: usize, delimiter: u8, quote: u8, escape: u8, cells: usize, quoted: usize): void {
  v128.store(MARKS, i8x16.splat(delimiter));
  v128.store(MARKS, i8x16.splat(quote), 16);
  v128.store(MARKS, i8x16.splat(CR), 32);
  v128.store(MARKS, i8x16.splat(LF), 48);
  v128.store(MARKS, i8x16.splat(escape), 64);
  hasEscape = escape != quote;
  store<usize>(cells, from);
  first = from;
  openCell = cells;
  quotedEnd = quoted;
  hasMisplacedQuote = false;
  wasInside = wasClosing = wasCr = wasEscape = 0;
}

/**
 * The bytes that an escape stands before. Only quotes are taken out for it, so it does no harm that an escape outside
 * a quoted cell is an ordinary character: a quote after one is ordinary too.
 */
function escapedIn(chunk: usize): u64 {
  let escaped = wasEscape;
  wasEscape = 0;
  for (let rest = positionsOf(chunk, v128.load(MARKS, 64)) & ~escaped; rest != 0;) {
    const escape = rest & -rest;
    escaped |= escape << 1;
    wasEscape = escape >> 63;
    rest &= ~(escape | (escape << 1));
  }
  return escaped;
}

function followsEdge(chunk: usize): bool {
  const before = load<u8>(chunk - 1);
  return bool(u32(chunk == first) | u32(before == load<u8>(MARKS)) | u32(before == LF) | u32(before == CR));
}

/** Goes on from `chunk` until it has passed `to`. Returns the next chunk. */
export function findCells(chunk: usize, to: usize): usize {
  const delimiter = v128.load(MARKS),
    quote = v128.load(MARKS, 16),
    cr = v128.load(MARKS, 32),
    lf = v128.load(MARKS, 48);
  let cell = openCell;
  let entry = BREAKS;
  let carried = wasInside | wasClosing | wasCr | u64(hasEscape);

  for (; chunk < to; chunk += 64) {
    let lineEnds = positionsOf(chunk, lf);
    let separators = positionsOf(chunk, delimiter) | lineEnds;

    if (u64(holdsEither(chunk, quote, cr)) | carried) {
      const quotes = positionsOf(chunk, quote) & ~(hasEscape ? escapedIn(chunk) : 0);
      const crs = positionsOf(chunk, cr);
      const edges = separators | crs;
      const inside = runningParity(quotes) ^ wasInside;
      const opening = quotes & inside;
      const closing = quotes & ~inside;
      const afterClosing = (closing << 1) | wasClosing;
      const afterEdge = (edges << 1) | u64(followsEdge(chunk));
      const doubled = hasEscape ? 0 : afterClosing & quotes;
      const misplaced = (opening & ~(afterEdge | doubled)) | (afterClosing & ~(edges | doubled));
      const sound = (misplaced & -misplaced) - 1;
      const afterCr = lineEnds & ((crs << 1) | wasCr);
      lineEnds = (crs | lineEnds) & ~afterCr & sound;
      separators = edges & ~afterCr & ~inside;
      if (misplaced) {
        hasMisplacedQuote = true;
        to = chunk;
      }

      for (let rest = opening & sound; rest != 0; rest &= rest - 1) {
        const isDoubled = usize((rest & -rest & afterClosing) != 0);
        quotedEnd += 4 - 4 * isDoubled;
        store<usize>(quotedEnd - 4, cellAt(cell, separators, rest) + isDoubled);
      }
      for (; lineEnds & inside; lineEnds &= lineEnds - 1, entry += 4) {
        store<usize>(entry, cellAt(cell, separators, lineEnds) + usize((lineEnds & -lineEnds & inside) != 0));
      }
      wasInside = u64(i64(inside) >> 63);
      wasClosing = closing >> 63;
      wasCr = crs >> 63;
      carried = wasInside | wasClosing | wasCr | u64(hasEscape);
    }

    // Whether a chunk has a line break is hard to foresee, so an entry is written either way, and kept if it has.
    store<usize>(entry, cellAt(cell, separators, lineEnds));
    entry += 4 * usize(lineEnds != 0);
    if (lineEnds & (lineEnds - 1)) {
      for (; (lineEnds &= lineEnds - 1); entry += 4) store<usize>(entry, cellAt(cell, separators, lineEnds));
    }

    // Likewise, spans past the last separator get nonsense, which the next chunk writes over.
    const chunkSpan = u64(chunk) * BOTH_HALVES + (u64(1) << 32);
    let at = cell;
    cell += 8 * usize(popcnt(separators));
    separators = writeFour(at + 32, chunkSpan, writeFour(at, chunkSpan, separators));
    if (separators) for (at += 64; separators; at += 32) separators = writeFour(at, chunkSpan, separators);
  }
  openCell = cell;
  breaksEnd = entry;
  return chunk;
}
