// Finds the cells of well-formed CSV records, 64 bytes at a time.
//
// Each chunk gives bit masks of its quotes, delimiters and line breaks. The running parity of the quotes marks the
// bytes inside quoted cells; separators outside them end cells. That is only right while every quote stands at
// a cell's edge or is doubled, so the scan stops before the first record in which one does not, and also before one
// that has the wrong number of cells, looks blank, or is unfinished. src/read/csv-careful.ts decides about those.
// What this accepts, it must read exactly as the careful reader would.
import { reach } from "./scan";
import { endOf, setSpan, startOf } from "./span";

const LF: u8 = 0x0a;
const CR: u8 = 0x0d;
const CRLF: u16 = 0x0a0d;
const SPACE: u8 = 0x20;
const BOTH_HALVES: u64 = 0x100000001;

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

/** The cell that the byte at `bit` lies in, or ends, when the chunk begins in `cell`. */
function cellAt(cell: usize, separators: u64, bit: u64): usize {
  return cell + 8 * usize(popcnt(separators & (bit - 1)));
}

/** Whether some cell visibly has content, and those under nameless trailing columns have none. */
function isOrdinary(row: usize, namedEnd: usize, rowEnd: usize, quote: u8): bool {
  for (let cell = namedEnd; cell < rowEnd; cell += 8) {
    if (endOf(cell) - startOf(cell) != 2 * usize(load<u8>(startOf(cell)) == quote)) return false;
  }
  for (let cell = row; cell < namedEnd; cell += 8) {
    const isQuoted = usize(load<u8>(startOf(cell)) == quote);
    const start = startOf(cell) + isQuoted;
    if (start < endOf(cell) - isQuoted && load<u8>(start) > SPACE) return true;
  }
  return false;
}

/** Points the cell at a copy with each doubled quote made single. Returns the next free address. */
function unescape(cell: usize, quote: u8, free: usize): usize {
  const copy = free;
  for (let at = startOf(cell), end = endOf(cell); at < end; at++) {
    const byte = load<u8>(at);
    store<u8>(free++, byte);
    at += usize(byte == quote);
  }
  setSpan(cell, copy, free);
  return free + 1;
}

/** The spans still include their quotes, so a quoted cell never starts with a space. */
function skipLeadingSpaces(cells: usize, cellsEnd: usize): void {
  for (let cell = cells; cell < cellsEnd; cell += 8) {
    let start = startOf(cell);
    while (start < endOf(cell) && load<u8>(start) == SPACE) start++;
    store<usize>(cell, start);
  }
}

/** Each entry of the list is a span's address, plus 1 if its cell has doubled quotes. */
function unquote(list: usize, listEnd: usize, cellsEnd: usize, quote: u8, spare: usize): void {
  for (; list < listEnd && load<usize>(list) < cellsEnd; list += 4) {
    const cell = load<usize>(list) & ~1;
    setSpan(cell, startOf(cell) + 1, endOf(cell) - 1);
    if (load<usize>(list) & 1) spare = unescape(cell, quote, spare);
  }
}

/**
 * Scans up to `maxRows` records of `width` cells, starting at `from`, and returns how many it found. Their spans go to
 * `cells`, and the number of lines before each to `rowLines`. The 64 bytes after `to` must be zero. `cells` and
 * `quoted` have room for 80 cells more than that many records hold, and `spare` for a copy of all the bytes.
 */
export function scanCsv(
  from: usize,
  to: usize,
  delimiter: u8,
  quote: u8,
  skipsSpaces: bool,
  named: usize,
  width: usize,
  maxRows: i32,
  cells: usize,
  rowLines: usize,
  quoted: usize,
  spare: usize,
): i32 {
  let rows = 0;
  let breaks = 0;
  let cell = cells;
  let row = cells;
  let quotedEnd = quoted;
  // What the chunk before ended with.
  let wasInside: u64 = 0,
    wasEdge: u64 = 1,
    wasClosing: u64 = 0,
    wasCr: u64 = 0;
  const quoteBytes = i8x16.splat(quote),
    delimiterBytes = i8x16.splat(delimiter);
  const crBytes = i8x16.splat(CR),
    lfBytes = i8x16.splat(LF);
  let stop = from;
  let lines = 0;
  let longest: usize = 0;
  store<usize>(cells, from);

  for (let chunk = from; chunk < to && cell < row + 8 * width; chunk += 64) {
    const delimiters = positionsOf(chunk, delimiterBytes);
    let lineEnds = positionsOf(chunk, lfBytes);
    let edges = delimiters | lineEnds;
    let separators = edges;
    let inside: u64 = 0;

    if (wasInside | wasClosing | wasCr | u64(holdsEither(chunk, quoteBytes, crBytes))) {
      const quotes = positionsOf(chunk, quoteBytes);
      const crs = positionsOf(chunk, crBytes);
      inside = runningParity(quotes) ^ wasInside;
      edges |= crs;
      const opening = quotes & inside;
      const closing = quotes & ~inside;
      const afterClosing = (closing << 1) | wasClosing;
      const misplaced = (opening & ~((edges << 1) | wasEdge | afterClosing)) | (afterClosing & ~(edges | quotes));
      lineEnds = (crs | (lineEnds & ~((crs << 1) | wasCr))) & ((misplaced & -misplaced) - 1);
      separators = (delimiters | lineEnds) & ~inside;
      if (misplaced) to = chunk;

      for (let rest = opening & ((misplaced & -misplaced) - 1); rest != 0; rest &= rest - 1) {
        const isDoubled = usize((rest & -rest & afterClosing) != 0);
        quotedEnd += 4 - 4 * isDoubled;
        store<usize>(quotedEnd - 4, cellAt(cell, separators, rest & -rest) + isDoubled);
      }
      wasInside = u64(i64(inside) >> 63);
      wasClosing = closing >> 63;
      wasCr = crs >> 63;
    }
    wasEdge = edges >> 63;

    // Spans past the last separator get nonsense, which the next chunk writes over.
    const chunkSpan = u64(chunk) * BOTH_HALVES + (u64(1) << 32);
    let unwritten = writeFour(cell + 32, chunkSpan, writeFour(cell, chunkSpan, separators));
    for (let at = cell + 64; unwritten != 0; at += 32) unwritten = writeFour(at, chunkSpan, unwritten);

    for (; lineEnds != 0; lineEnds &= lineEnds - 1) {
      breaks++;
      if (lineEnds & -lineEnds & inside) continue;
      const next = cellAt(cell, separators, lineEnds & -lineEnds) + 8;
      if (next != row + 8 * width || !isOrdinary(row, row + 8 * named, next, quote)) {
        to = chunk;
        break;
      }
      longest = max(longest, startOf(next) - stop);
      stop = startOf(next) + usize(load<u16>(startOf(next) - 1) == CRLF);
      store<usize>(next, stop);
      store<i32>(rowLines + 4 * rows, lines);
      lines = breaks;
      row = next;
      if (++rows == maxRows) {
        to = chunk;
        break;
      }
    }
    cell += 8 * usize(popcnt(separators));
  }

  reach(stop, lines, longest);
  if (skipsSpaces) skipLeadingSpaces(cells, row);
  unquote(quoted, quotedEnd, row, quote, spare);
  return rows;
}
