// Finds the cells of JSON records, whatever keys each has and in whatever order.
//
// Every key that has been met is a member (made by src/read/json/members.ts), found by its bytes in the dictionary of
// the object that holds it. The scan stops before the first record that needs a new member or column, or holds
// anything unusual, and src/read/json/record.ts decides about that one. What this accepts, it must read exactly as
// that would.
import { lookUp } from "./dictionary";
import {
  beginValues,
  CLOSE_BRACE,
  COLON,
  COMMA,
  compact,
  isInArray,
  MAX_DEPTH,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  readScalar,
  readString,
  skipNested,
  skipWhite,
} from "./json-values";
import { reach } from "./scan";
import { NESTED_CELL, setSpan, sharedLength, sizeOf, startOf } from "./span";

// The words of a member. The record itself is one too.
/** Its column's place, or -1. */
const COLUMN = 0;
/** The dictionary of its own members, or 0. */
const MEMBERS = 4;
/** Whether it is a cell even when it is an object with members. */
const IS_NAMED = 8;
/** The latest record that had it. */
const SEEN_IN = 12;
/** The member that came next in the latest record that had it, and likewise the first of its own members. */
const NEXT = 16;
const FIRST = 20;
/** The span of its key as written, with the quotes and a colon. */
const SPELLING = 24;

/** What the latest scan stopped for: a member, or 0; and the span of the key that it lacks, or zeros if it lacks a column. */
export const LACKING = memory.data(16, 16);
const UNUSED_CELL = memory.data(8, 8);

let record: u32 = 0;
let rowCells: usize = 0;
let rowTags: usize = 0;
let cellCount: u32 = 0;
/** The member that `findMember` found. */
let foundMember: usize = 0;

function lack(member: usize, start: usize, end: usize): usize {
  store<usize>(LACKING, member);
  setSpan(LACKING + 4, start, end);
  return 0;
}

/** Reads a key and its colon. */
function findMember(at: usize, parent: usize): usize {
  const end = load<u8>(at) == QUOTE ? readString(at + 1, UNUSED_CELL) : 0;
  if (end == 0) return 0;
  const members = load<usize>(parent, MEMBERS);
  const member = members == 0 ? -1 : lookUp(members, at + 1, end - 1);
  if (member < 0) return lack(parent, at + 1, end - 1);
  foundMember = member;
  at = skipWhite(end);
  return load<u8>(at) == COLON ? at + 1 : 0;
}

function isSpelt(at: usize, member: usize): bool {
  const size = sizeOf(member + SPELLING);
  return sharedLength(at, startOf(member + SPELLING), size) == size;
}

/** Claims the member's column in this row. Returns its place, or -1. */
function claimColumn(member: usize): i32 {
  const column = load<i32>(member, COLUMN);
  if (column < 0) return i32(lack(member, 0, 0)) - 1;
  // A key with a dot in it may name the same column as a nested one.
  if (load<u32>(rowTags + 4 * column) != 0) return -1;
  store<u32>(rowTags + 4 * column, (cellCount++ << 8) | NESTED_CELL);
  return column;
}

function readNested(start: usize, member: usize, depth: i32): usize {
  const hasMembers = load<u8>(start) == OPEN_BRACE && load<u8>(skipWhite(start + 1)) != CLOSE_BRACE;
  if (hasMembers && !load<bool>(member, IS_NAMED)) return readObject(start, member, depth);
  const column = claimColumn(member);
  if (column < 0) return 0;
  const end = hasMembers ? readObject(start, member, depth) : skipNested(start, depth);
  setSpan(rowCells + 8 * column, start, end);
  return end == 0 || (isInArray && !compact(start, end, rowCells + 8 * column)) ? 0 : end;
}

/** `at` is its opening brace. Returns the address after it, or 0. */
function readObject(at: usize, parent: usize, depth: i32): usize {
  if (depth > MAX_DEPTH) return 0;
  at = skipWhite(at + 1);
  if (load<u8>(at) == CLOSE_BRACE) return at + 1;
  for (let link = parent + FIRST; ; at = skipWhite(at + 1)) {
    // Most keys follow the same key as they did in the record before, and need no look-up.
    let member = load<usize>(link);
    if (member != 0 && isSpelt(at, member)) {
      at += sizeOf(member + SPELLING);
    } else {
      at = findMember(at, parent);
      if (at == 0) return 0;
      member = foundMember;
      store<usize>(link, member);
    }
    link = member + NEXT;
    if (load<u32>(member, SEEN_IN) == record) return 0;
    store<u32>(member, record, SEEN_IN);

    at = skipWhite(at);
    if (load<u8>(at) == OPEN_BRACE || load<u8>(at) == OPEN_BRACKET) {
      at = readNested(at, member, depth + 1);
    } else {
      const column = claimColumn(member);
      at = column < 0 ? 0 : readScalar(at, rowCells + 8 * column, rowTags + 4 * column);
    }
    if (at == 0) return 0;
    at = skipWhite(at);
    if (load<u8>(at) != COMMA) break;
  }
  return load<u8>(at) == CLOSE_BRACE ? at + 1 : 0;
}

/**
 * Scans up to `maxRows` records, starting at `from`, and returns how many it found. Each ends with a line break, or
 * `inArray` with a comma. A row has `width` spans in `cells` and as many `tags`, all zeros where a key is absent. If
 * `texts` is not 0, it gets the span of each record's compact JSON. The 64 bytes after the block must be zero.
 */
export function scanJson(
  from: usize,
  inArray: bool,
  root: usize,
  width: usize,
  maxRows: i32,
  cells: usize,
  tags: usize,
  texts: usize,
  copies: usize,
  copiesEnd: usize,
): i32 {
  beginValues(copies, copiesEnd, inArray);
  store<usize>(LACKING, 0);
  let rows = 0;
  let longest: usize = 0;
  for (; rows < maxRows; rows++, cells += 8 * width, tags += 4 * width) {
    for (let column: usize = 0; column < width; column += 4) {
      v128.store(tags + 4 * column, i8x16.splat(0));
      v128.store(cells + 8 * column, i8x16.splat(0));
      v128.store(cells + 8 * column, i8x16.splat(0), 16);
    }
    record++;
    rowCells = cells;
    rowTags = tags;
    cellCount = 0;
    const start = skipWhite(from);
    const end = load<u8>(start) == OPEN_BRACE ? readObject(start, root, 1) : 0;
    if (end == 0) break;
    const after = skipWhite(end);
    if (inArray ? load<u8>(after) != COMMA : load<u8>(after) != 0x0a && load<u8>(after) != 0x0d) break;
    if (texts != 0 && !compact(start, end, texts + 8 * rows)) break;
    longest = max(longest, end - from);
    from = after + 1 + usize(load<u16>(after) == 0x0a0d);
  }
  reach(from, rows, longest);
  return rows;
}
