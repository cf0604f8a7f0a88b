import { endOf, keepIf, setSpan, startOf } from "./span";

/** The size in bytes of the white space character at `at`, or 0. The set is that of JavaScript's `trim`. */
function spaceAt(at: usize): usize {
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

export function trimCells(cells: usize, count: i32): void {
  for (let cell = cells; count > 0; count--, cell += 8) {
    let end = endOf(cell);
    const start = skipSpace(startOf(cell), end);
    while (end > start) {
      let last = end - 1;
      while ((load<u8>(last) & 0xc0) == 0x80) last--;
      if (spaceAt(last) == 0) break;
      end = last;
    }
    setSpan(cell, start, end);
  }
}

/** Cells with something besides white space. */
export function keepPresent(cell: usize, stride: usize, rows: i32, mask: usize): void {
  for (let row = 0; row < rows; row++, cell += stride) {
    const start = startOf(cell);
    const end = endOf(cell);
    const isPlain = u32(start == end) | u32(u32(load<u8>(start)) - 0x21 < 0x5f);
    keepIf(mask, row, isPlain ? start < end : skipSpace(start, end) < end);
  }
}

/** Cells of `min` to `max` code points. Each takes one to four bytes, so the size often settles it. */
export function keepLengths(cell: usize, stride: usize, rows: i32, mask: usize, min: u32, max: u32): void {
  for (let row = 0; row < rows; row++, cell += stride) {
    const size = u32(endOf(cell) - startOf(cell));
    if (max == 0) {
      keepIf(mask, row, size == 0 && min == 0);
    } else if (size > max || (size + 3) >> 2 < min) {
      const length = countCodePoints(startOf(cell), endOf(cell));
      keepIf(mask, row, length >= min && length <= max);
    }
  }
}

function countCodePoints(start: usize, end: usize): u32 {
  let count: u32 = 0;
  for (let at = start; at < end; at += 16) {
    const leads = i8x16.bitmask(i8x16.gt_s(v128.load(at), i8x16.splat(-65)));
    count += popcnt(leads & ((1 << min(i32(end - at), 16)) - 1));
  }
  return count;
}
