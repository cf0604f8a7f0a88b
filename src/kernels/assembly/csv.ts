// Finds well-formed CSV records.
//
// The scan stops before the first record that has a misplaced quote or the wrong number of cells, looks blank, or is
// unfinished. src/read/csv/plain.ts decides about those. What this accepts, it must read exactly as that would.
// Cells are found a stretch ahead of the records. Stretches start short, so that frequent stops waste little.
import {
  beginCells,
  BREAKS,
  breaksEnd,
  findCells,
  hasEscape,
  hasMisplacedQuote,
  MAX_STRETCH_BYTES,
  openCell,
  quotedEnd,
} from "./csv-cells";
import { reach } from "./scan";
import { endOf, setSpan, startOf } from "./span";

const CRLF: u16 = 0x0a0d;
const SPACE: u8 = 0x20;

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

/** Points the cell at a copy without its escapes. A doubled quote is its own escape. Returns the next free address. */
function unescape(cell: usize, escape: u8, free: usize): usize {
  const copy = free;
  for (let at = startOf(cell), end = endOf(cell); at < end;) {
    const bytes = v128.load(at);
    const plain = min(usize(ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(escape))))), min(end - at, 16));
    v128.store(free, bytes);
    free += plain;
    at += plain;
    if (plain < 16 && at < end) {
      store<u8>(free++, load<u8>(at, 1));
      at += 2;
    }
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

function unquote(list: usize, listEnd: usize, cellsEnd: usize, escape: u8, spare: usize): void {
  for (; list < listEnd && load<usize>(list) < cellsEnd; list += 4) {
    const cell = load<usize>(list) & ~1;
    setSpan(cell, startOf(cell) + 1, endOf(cell) - 1);
    if (load<usize>(list) & 1 || hasEscape) spare = unescape(cell, escape, spare);
  }
}

/**
 * Scans up to `maxRows` records of `width` cells, starting at `from`, and returns how many it found. Their spans go to
 * `cells`, and the number of lines before each to `rowLines`. The 64 bytes after `to` must be zero. `cells` and
 * `quoted` have room for 4200 cells more than that many records hold, and `spare` for a copy of all the bytes.
 */
export function scanCsv(
  from: usize,
  to: usize,
  delimiter: u8,
  quote: u8,
  escape: u8,
  skipsSpaces: bool,
  named: usize,
  width: usize,
  maxRows: i32,
  cells: usize,
  rowLines: usize,
  quoted: usize,
  spare: usize,
): i32 {
  const rowBytes = width * 8;
  let rows = 0;
  let row = cells;
  let stop = from;
  let lines = 0;
  let breaks = 0;
  let longest: usize = 0;
  beginCells(from, delimiter, quote, escape, cells, quoted);

  for (let chunk = from, stretch: usize = 64; chunk < to; stretch = min(stretch * 2, MAX_STRETCH_BYTES)) {
    chunk = findCells(chunk, min(chunk + stretch, to));
    const end = breaksEnd;
    let entry = BREAKS;
    for (; entry < end; entry += 4) {
      breaks++;
      const next = row + rowBytes;
      if (load<usize>(entry) + 8 != next) {
        if (load<usize>(entry) & 1) continue;
        break;
      }
      // Nearly every row shows by its first byte that it has content.
      const lead = load<u8>(stop);
      if (u32(lead <= SPACE) | u32(lead == quote) | u32(lead == delimiter) | u32(named != width)) {
        if (!isOrdinary(row, row + 8 * named, next, quote)) break;
      }
      longest = max(longest, startOf(next) - stop);
      stop = startOf(next) + usize(load<u16>(startOf(next) - 1) == CRLF);
      store<usize>(next, stop);
      store<i32>(rowLines + 4 * rows++, lines);
      lines = breaks;
      row = next;
      if (rows == maxRows) break;
    }
    if (entry < end || hasMisplacedQuote || openCell >= row + rowBytes) break;
  }

  reach(stop, lines, longest);
  if (skipsSpaces) skipLeadingSpaces(cells, row);
  unquote(quoted, quotedEnd, row, escape, spare);
  return rows;
}
