// A hash table from texts to numbers, with open addressing. It must never be more than half full.
//
// Its words are the number of slots less one, and 64 less its logarithm. The slots begin 32 bytes on. A slot is a text's first 16 bytes, filled
// up with 0xFF if it is shorter; then its span; then its number plus one, which is zero in a free slot. 0xFF never
// occurs in UTF-8, so for a short text the first comparison settles it.
import { endOf, setSpan, sharedLength, sizeOf, startOf } from "./span";
import { keepIf } from "./states";

const SLOT_BYTES: usize = 32;
const FILLER = memory.data<i64>([0, 0, -1, -1], 16);

/** A text of up to 15 bytes is filled up with 0xFF. */
export function headOf(start: usize, size: usize): v128 {
  return v128.or(v128.load(start), v128.load(FILLER + 16 - min(size, 16)));
}

function mix(hash: u64, bytes: v128): u64 {
  return (
    (hash + i64x2.extract_lane(bytes, 0) + rotl(u64(i64x2.extract_lane(bytes, 1)) * 0xc2b2ae3d27d4eb4f, 29)) *
    0x9e3779b97f4a7c15
  );
}

/** A product's top bits depend on all of the text. */
function placeOf(table: usize, hash: u64): u32 {
  return u32(hash >> load<u32>(table, 4));
}

/** The text's slot, or the free one where it would go. */
function slotOf(table: usize, start: usize, end: usize): usize {
  const size = end - start;
  const head = headOf(start, size);
  let hash = mix(0, head);
  for (let at = start + 16; at < end; at += 16) hash = mix(rotl(hash, 23), v128.load(min(at, end - 16)));
  const last = load<u32>(table);
  let slot: usize;
  for (let place = placeOf(table, hash); ; place++) {
    slot = table + SLOT_BYTES * (1 + (place & last));
    if (!v128.any_true(v128.xor(head, v128.load(slot)))) {
      if (size < 16 || (sizeOf(slot + 16) == size && sharedLength(start, startOf(slot + 16), size) == size)) break;
    }
    if (load<i32>(slot, 24) == 0) break;
  }
  return slot;
}

/** The text's bytes must stay where they are. */
export function addText(table: usize, start: usize, end: usize, number: i32): void {
  const slot = slotOf(table, start, end);
  v128.store(slot, headOf(start, end - start));
  setSpan(slot + 16, start, end);
  store<i32>(slot, number + 1, 24);
}

/** The text's number, or -1. */
export function lookUp(table: usize, start: usize, end: usize): i32 {
  return load<i32>(slotOf(table, start, end), 24) - 1;
}

/** Cells that are in the table, or that are not. */
export function keepListed(cell: usize, stride: usize, rows: usize, mask: usize, table: usize, isListed: bool): void {
  for (let row: usize = 0; row < rows; row++, cell += stride) {
    // For a short text, its first slot nearly always settles it.
    for (; row < rows; row++, cell += stride) {
      const size = sizeOf(cell);
      const head = headOf(startOf(cell), size);
      const slot = table + SLOT_BYTES * (1 + placeOf(table, mix(0, head)));
      const differs = u32(v128.any_true(v128.xor(head, v128.load(slot))));
      if ((differs & u32(load<i32>(slot, 24) != 0)) | u32(size >> 4)) break;
      keepIf(mask, row, differs != u32(isListed));
    }
    if (row < rows) keepIf(mask, row, lookUp(table, startOf(cell), endOf(cell)) >= 0 == isListed);
  }
}
