// Writes keys in the layout of src/spill/records.ts.
import { EXACT } from "./decimal-flags";
import { isSurelyText } from "./decimals";
import { copyBytes, endOf, sizeOf, startOf } from "./span";
import { setText, spanAt } from "./text-functions";
import { FALSE, secondLane, stateAt, thirdLane, UNSURE, VALUE } from "./vector";

const HEADER_BYTES: usize = 16;
const FIELD_SEPARATOR: u8 = 0xff;
const PADDING: u32 = 0xfefefefe;

let end: usize = 0;
let written = 0;

/** The address after the keys that were written last. */
export function keysEnd(): usize {
  return end;
}

export function keysWritten(): i32 {
  return written;
}

/**
 * Writes a key for each row from `row` on whose state is VALUE and which has at least `minFilled` fields that are not
 * empty. Returns the first row that is unsure or does not fit, or `rows`. Each of the `count` fields is three words:
 * its states, its first span, and its stride.
 */
export function writeKeys(
  out: usize,
  limit: usize,
  states: usize,
  row: usize,
  rows: usize,
  fields: usize,
  count: usize,
  minFilled: usize,
  firstRow: u32,
  rowLines: usize,
  firstLine: u32,
): usize {
  const fieldsEnd = fields + 12 * count;
  let keys = 0;
  for (; row < rows; row++) {
    if (stateAt(states, row) == FALSE) continue;
    if (stateAt(states, row) == UNSURE) break;
    let at = out + HEADER_BYTES;
    let filled: usize = 0;
    let field = fields;
    for (; field < fieldsEnd; field += 12) {
      const cell = load<usize>(field, 4) + row * load<usize>(field, 8);
      const size = select(sizeOf(cell), 0, stateAt(load<usize>(field), row) == VALUE);
      if (at + size + 32 > limit) break;
      at = copyBytes(at, startOf(cell), size);
      store<u8>(at++, FIELD_SEPARATOR);
      filled += usize(size > 0);
    }
    if (field < fieldsEnd) break;
    if (filled < minFilled) continue;
    // The last separator becomes padding.
    store<u32>(at - 1, PADDING);
    const next = (at + 2) & ~3;
    store<u32>(out, (next - out) >> 2);
    store<u32>(out, firstRow + u32(row), 4);
    store<u32>(out, firstLine + load<u32>(rowLines + 4 * row), 8);
    out = next;
    keys++;
  }
  end = out;
  written = keys;
  return row;
}

const MAX_PLACES = 24;
const SPELLING = memory.data(64, 16);

/** Gives each number the one spelling that equal numbers share, like `1.5` for `+01.50`. Other texts stay as they are. */
export function spellNumbers(out: usize, texts: usize, decimals: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const span = spanAt(texts, rows, row);
    const state = stateAt(texts, row);
    let scale = load<i32>(thirdLane(decimals, rows) + 4 * row);
    if (state != VALUE || (stateAt(decimals, row) & EXACT) == 0 || abs(scale) > MAX_PLACES) {
      setText(out, rows, row, state != VALUE || isSurelyText(span) ? state : UNSURE, startOf(span), endOf(span));
      continue;
    }
    const signed = load<i64>(secondLane(decimals, rows) + 8 * row);
    let units = u64(abs(signed));
    if (units == 0) scale = 0;
    for (; scale > 0 && units % 10 == 0; scale--) units /= 10;

    // From the last digit to the first.
    let at = SPELLING + 64;
    for (; scale < 0; scale++) store<u8>(--at, 0x30);
    for (let place = 0; units > 0 || place <= scale; place++, units /= 10) {
      if (place == scale && scale > 0) store<u8>(--at, 0x2e);
      store<u8>(--at, 0x30 + u8(units % 10));
    }
    if (signed < 0) store<u8>(--at, 0x2d);
    setText(out, rows, row, VALUE, at, SPELLING + 64);
  }
}
