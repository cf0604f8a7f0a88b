// SQL's operations on texts. A vector of texts has their spans in its first lane, valid ones even where the state is
// not VALUE, since the automata walk every row.
//
// Every new text is a copy, with a byte to spare after it: see keepAccepted. A row for which there is no room is unsure.
import { countCodePoints, lastCharacter, spaceAt } from "./cells";
import { isSurelyText } from "./decimals";
import { setExact } from "./fractions";
import { copyBytes, endOf, setSpan, sharedLength, sizeOf, startOf } from "./span";
import { answerOf, firstLane, jointState, NULL, setState, stateAt, UNSURE, VALUE } from "./vector";

/** Searching for a longer text could take time in proportion to both. */
const MAX_SOUGHT_BYTES: usize = 64;
const SPACE: u8 = 0x20;

let free: usize = 0;
let limit: usize = 0;

/** Gives up all the texts made so far. */
export function useTextRoom(start: usize, end: usize): void {
  free = start;
  limit = end - 32;
}

export function spanAt(texts: usize, rows: usize, row: usize): usize {
  return firstLane(texts, rows) + 8 * row;
}

/** Starts a row's text of up to `size` bytes, and tells whether to go on with it. */
export function beginText(out: usize, rows: usize, row: usize, state: u8, size: usize): bool {
  if (state == VALUE && free + size > limit) state = UNSURE;
  setState(out, row, state);
  const start = select(free, 0, state == VALUE);
  setSpan(spanAt(out, rows, row), start, start);
  return state == VALUE;
}

export function append(start: usize, end: usize): void {
  free = copyBytes(free, start, end - start);
}

export function endText(out: usize, rows: usize, row: usize): void {
  store<usize>(spanAt(out, rows, row), free++, 4);
}

export function setText(out: usize, rows: usize, row: usize, state: u8, start: usize, end: usize): void {
  if (!beginText(out, rows, row, state, end - start)) return;
  append(start, end);
  endText(out, rows, row);
}

/** UTF-8 sorts by code point. With `onlyTexts`, a row is unsure if both might be numbers. */
export function compareTexts(out: usize, a: usize, b: usize, rows: usize, holds: u32, onlyTexts: bool): void {
  for (let row: usize = 0; row < rows; row++) {
    let state = jointState(a, b, row);
    const x = spanAt(a, rows, row),
      y = spanAt(b, rows, row);
    if (state == VALUE && onlyTexts && !isSurelyText(x) && !isSurelyText(y)) state = UNSURE;
    if (state == VALUE) {
      const shorter = min(sizeOf(x), sizeOf(y));
      const shared = sharedLength(startOf(x), startOf(y), shorter);
      const byBytes = i32(load<u8>(startOf(x) + shared)) - i32(load<u8>(startOf(y) + shared));
      const order = select(byBytes, i32(sizeOf(x) - sizeOf(y)), shared < shorter);
      state = answerOf(holds, order < 0, order > 0);
    }
    setState(out, row, state);
  }
}

export function textLengths(out: usize, texts: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const span = spanAt(texts, rows, row);
    setExact(out, rows, row, countCodePoints(startOf(span), endOf(span)), 1);
    setState(out, row, stateAt(texts, row));
  }
}

/** `firstLetter` is that of the case to change: a or A. Texts beyond ASCII are unsure. */
export function changeCase(out: usize, texts: usize, rows: usize, firstLetter: u8): void {
  for (let row: usize = 0; row < rows; row++) {
    const span = spanAt(texts, rows, row);
    if (!beginText(out, rows, row, stateAt(texts, row), sizeOf(span))) continue;
    for (let at = startOf(span), end = endOf(span); at < end; at += 16) {
      const bytes = v128.load(at);
      const size = min(end - at, 16);
      if (usize(ctz(i8x16.bitmask(bytes))) < size) setState(out, row, UNSURE);
      const isLetter = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(firstLetter)), i8x16.splat(26));
      v128.store(free, v128.xor(bytes, v128.and(isLetter, i8x16.splat(0x20))));
      free += size;
    }
    endText(out, rows, row);
  }
}

/** Strips plain spaces. A text that then has wider white space at an end is unsure. */
export function trimTexts(out: usize, texts: usize, rows: usize, fromStart: bool, fromEnd: bool): void {
  for (let row: usize = 0; row < rows; row++) {
    let start = startOf(spanAt(texts, rows, row)),
      end = endOf(spanAt(texts, rows, row));
    while (fromStart && start < end && load<u8>(start) == SPACE) start++;
    while (fromEnd && start < end && load<u8>(end - 1) == SPACE) end--;
    const isOdd = start < end && (spaceAt(start) > 1 || spaceAt(lastCharacter(end)) > 1);
    setText(out, rows, row, isOdd ? UNSURE : stateAt(texts, row), start, end);
  }
}

function skipCodePoints(at: usize, end: usize, count: i32): usize {
  for (; count > 0 && at < end; count--) {
    at++;
    while (at < end && (load<u8>(at) & 0xc0) == 0x80) at++;
  }
  return at;
}

/** The code points between two places, each counted from the text's start or, if it says so, from its end. */
export function sliceTexts(
  out: usize,
  texts: usize,
  rows: usize,
  from: i32,
  isFromEnd: bool,
  to: i32,
  isToEnd: bool,
): void {
  for (let row: usize = 0; row < rows; row++) {
    const start = startOf(spanAt(texts, rows, row)),
      end = endOf(spanAt(texts, rows, row));
    const length = isFromEnd || isToEnd ? i32(countCodePoints(start, end)) : 0;
    const first = max(from + (isFromEnd ? length : 0), 0);
    const begin = skipCodePoints(start, end, first);
    setText(
      out,
      rows,
      row,
      stateAt(texts, row),
      begin,
      skipCodePoints(begin, end, to + (isToEnd ? length : 0) - first),
    );
  }
}

/** With `skipsNull`, NULL counts as empty. */
export function joinTexts(out: usize, a: usize, b: usize, rows: usize, skipsNull: bool): void {
  for (let row: usize = 0; row < rows; row++) {
    const state = jointState(a, b, row);
    const x = spanAt(a, rows, row),
      y = spanAt(b, rows, row);
    if (!beginText(out, rows, row, state == NULL && skipsNull ? VALUE : state, sizeOf(x) + sizeOf(y))) continue;
    if (stateAt(a, row) == VALUE) append(startOf(x), endOf(x));
    if (stateAt(b, row) == VALUE) append(startOf(y), endOf(y));
    endText(out, rows, row);
  }
}

/** Where the text at `sought`, which is not empty, first begins from `at` on; or `end`. */
function search(at: usize, end: usize, sought: usize): usize {
  const size = sizeOf(sought);
  const first = v128.load8_splat(startOf(sought)),
    last = v128.load8_splat(endOf(sought) - 1);
  for (; at + size <= end; at += 16) {
    const ends = v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at + size - 1), last));
    for (let rest = i8x16.bitmask(ends); rest != 0; rest &= rest - 1) {
      const found = at + ctz(rest);
      if (found + size <= end && sharedLength(found, startOf(sought), size) == size) return found;
    }
  }
  return end;
}

function searchState(texts: usize, sought: usize, rows: usize, row: usize): u8 {
  const state = jointState(texts, sought, row);
  return state == VALUE && sizeOf(spanAt(sought, rows, row)) - 1 >= MAX_SOUGHT_BYTES ? UNSURE : state;
}

/** The place of the first occurrence, from 1; or 0. */
export function findTexts(out: usize, texts: usize, sought: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, searchState(texts, sought, rows, row));
    if (stateAt(out, row) != VALUE) continue;
    const span = spanAt(texts, rows, row);
    const found = search(startOf(span), endOf(span), spanAt(sought, rows, row));
    setExact(out, rows, row, found == endOf(span) ? 0 : countCodePoints(startOf(span), found) + 1, 1);
  }
}

export function matchEnds(out: usize, texts: usize, ends: usize, rows: usize, isAtStart: bool): void {
  for (let row: usize = 0; row < rows; row++) {
    const span = spanAt(texts, rows, row),
      sought = spanAt(ends, rows, row);
    const size = sizeOf(sought);
    const at = isAtStart ? startOf(span) : endOf(span) - size;
    const state = jointState(texts, ends, row);
    setState(
      out,
      row,
      state != VALUE ? state : u8(size <= sizeOf(span) && sharedLength(at, startOf(sought), size) == size),
    );
  }
}

/** The piece at this place, from 1, between separators. */
export function splitTexts(out: usize, texts: usize, separators: usize, rows: usize, place: i32): void {
  for (let row: usize = 0; row < rows; row++) {
    const state = searchState(texts, separators, rows, row);
    const separator = spanAt(separators, rows, row);
    let start = startOf(spanAt(texts, rows, row));
    const end = state == VALUE ? endOf(spanAt(texts, rows, row)) : start;
    for (let left = place - 1; left > 0 && start < end; left--)
      start = min(search(start, end, separator) + sizeOf(separator), end);
    setText(out, rows, row, state, start, start < end ? search(start, end, separator) : end);
  }
}

export function replaceInTexts(out: usize, texts: usize, sought: usize, fresh: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const span = spanAt(texts, rows, row),
      old = spanAt(sought, rows, row),
      replacement = spanAt(fresh, rows, row);
    const isLong = sizeOf(replacement) > MAX_SOUGHT_BYTES || sizeOf(span) > 0xffff;
    const state = isLong ? UNSURE : max(searchState(texts, sought, rows, row), stateAt(fresh, row));
    if (!beginText(out, rows, row, state, sizeOf(span) * max(sizeOf(replacement), 1))) continue;
    for (let at = startOf(span), end = endOf(span); at < end;) {
      const found = search(at, end, old);
      append(at, found);
      if (found < end) append(startOf(replacement), endOf(replacement));
      at = found + sizeOf(old);
    }
    endText(out, rows, row);
  }
}
