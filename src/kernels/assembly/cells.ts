// What can be told of a column's cells from their bytes alone.
import { lookUp } from "./dictionary";
import { endOf, setSpan, sizeOf, startOf } from "./span";
import { keepIf } from "./states";
import { NULL, setState, stateAt, VALUE } from "./vector";

/** The size in bytes of the white space character at `at`, or 0. The set is that of JavaScript's `trim`. */
export function spaceAt(at: usize): usize {
  const lead = load<u8>(at);
  if (lead < 0x80) return usize(lead == 0x20 || u32(lead) - 9 < 5);
  if (lead == 0xc2) return load<u8>(at, 1) == 0xa0 ? 2 : 0;
  if ((lead & 0xf0) != 0xe0) return 0;
  const code = (u32(lead & 0xf) << 12) | (u32(load<u8>(at, 1) & 0x3f) << 6) | (load<u8>(at, 2) & 0x3f);
  const isGeneralSpace = code - 0x2000 <= 0xa || code - 0x2028 <= 1 || code == 0x202f || code == 0x205f;
  return isGeneralSpace || code == 0x1680 || code == 0x3000 || code == 0xfeff ? 3 : 0;
}

function skipSpace(start: usize, end: usize): usize {
  while (start < end && spaceAt(start) > 0) start += spaceAt(start);
  return start;
}

/** The start of the character that ends at `end`. */
export function lastCharacter(end: usize): usize {
  let last = end - 1;
  while ((load<u8>(last) & 0xc0) == 0x80) last--;
  return last;
}

export function trimCells(cells: usize, count: i32): void {
  for (let cell = cells; count > 0; count--, cell += 8) {
    let end = endOf(cell);
    const start = skipSpace(startOf(cell), end);
    while (end > start && spaceAt(lastCharacter(end)) > 0) end = lastCharacter(end);
    setSpan(cell, start, end);
  }
}

/** Copies a column's spans side by side. An empty cell takes the span at `fallback`, if there is one. */
export function gatherSpans(spans: usize, cell: usize, stride: usize, rows: usize, fallback: usize): void {
  for (let row: usize = 0; row < rows; row++, cell += stride) {
    store<u64>(spans + 8 * row, load<u64>(fallback != 0 && sizeOf(cell) == 0 ? fallback : cell));
  }
}

/** NULL for cells that are empty, blank unless `isSpaceValue`, or in the dictionary `missing`, which may be 0. */
export function markPresence(
  out: usize,
  cell: usize,
  stride: usize,
  rows: usize,
  isSpaceValue: bool,
  missing: usize,
): void {
  for (let row: usize = 0, span = cell; row < rows; row++, span += stride) {
    // Nearly every cell is empty, or shows by its first byte that it is not blank.
    for (; row < rows; row++, span += stride) {
      const isEmpty = u32(startOf(span) == endOf(span));
      if (!(isEmpty | u32(u32(load<u8>(startOf(span))) - 0x21 < 0x5f))) break;
      setState(out, row, VALUE + u8(isEmpty));
    }
    if (row < rows)
      setState(out, row, isSpaceValue || skipSpace(startOf(span), endOf(span)) < endOf(span) ? VALUE : NULL);
  }
  for (let row: usize = 0; missing != 0 && row < rows; row++, cell += stride) {
    setState(out, row, select(NULL, stateAt(out, row), lookUp(missing, startOf(cell), endOf(cell)) >= 0));
  }
}

export function countCodePoints(start: usize, end: usize): u32 {
  let count: u32 = 0;
  for (let at = start; at < end; at += 16) {
    const leads = i8x16.bitmask(i8x16.gt_s(v128.load(at), i8x16.splat(-65)));
    count += popcnt(leads & ((1 << min(i32(end - at), 16)) - 1));
  }
  return count;
}

/** Cells of `min` to `max` code points. Each takes one to four bytes, so the size often settles it. */
export function keepLengths(cell: usize, stride: usize, rows: usize, mask: usize, min: u32, max: u32): void {
  for (let row: usize = 0; row < rows; row++, cell += stride) {
    const size = u32(sizeOf(cell));
    if (max == 0) {
      keepIf(mask, row, size == 0 && min == 0);
    } else if (size > max || (size + 3) >> 2 < min) {
      const length = countCodePoints(startOf(cell), endOf(cell));
      keepIf(mask, row, length >= min && length <= max);
    }
  }
}

/** JSON cells whose type has its bit in `types`. */
export function keepTypes(tag: usize, stride: usize, rows: usize, mask: usize, types: u32): void {
  for (let row: usize = 0; row < rows; row++, tag += stride) keepIf(mask, row, bool((types >> load<u8>(tag)) & 1));
}
