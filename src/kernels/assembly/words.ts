// A quicker keepAccepted for columns of few, short values: it remembers the automaton's verdict on each.
//
// A word is a cell of up to 15 bytes, filled up to 16 with 0xFF. So equal words are equal cells, and none is all zeros,
// as an empty slot is. `memo` holds a count of the cells that had to be walked, then the verdicts, then the words.
import { walk } from "./automaton";
import { headOf } from "./dictionary";
import { endOf, startOf } from "./span";
import { keepIf } from "./states";

const SLOT_BITS: u64 = 9;
const VERDICTS: usize = 16;
const WORDS: usize = VERDICTS + (1 << usize(SLOT_BITS));

export function keepKnownWords(
  cell: usize,
  stride: usize,
  rows: i32,
  mask: usize,
  start: usize,
  rejected: usize,
  unknown: usize,
  memo: usize,
): i32 {
  for (let row = 0; row < rows; row++, cell += stride) {
    const size = endOf(cell) - startOf(cell);
    const word = headOf(startOf(cell), size);
    const hash = u64(i64x2.extract_lane(word, 0) + 9 * i64x2.extract_lane(word, 1)) * 0x9e3779b97f4a7c15;
    const slot = usize(hash >> (64 - SLOT_BITS));
    const differs = u32(v128.any_true(v128.xor(word, v128.load(memo + 16 * slot, WORDS))));
    if ((differs | u32(size >> 4)) == 0) {
      store<u8>(mask + row, load<u8>(mask + row) & load<u8>(memo + slot, VERDICTS));
      continue;
    }

    const end = walk(start, cell);
    if (end == unknown) return row;
    keepIf(mask, row, end != rejected);
    store<i32>(memo, load<i32>(memo) + 1);
    if (size > 15) continue;
    store<bool>(memo + slot, end != rejected, VERDICTS);
    v128.store(memo + 16 * slot, word, WORDS);
  }
  return rows;
}
