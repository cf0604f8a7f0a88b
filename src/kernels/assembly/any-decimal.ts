// Reads one number in any spelling, a run of digits at a time.
import { EXACT, MAX_SCALE, MAX_UNITS, READ, WHOLE } from "./decimal-flags";
import { countDigits, digitsAt, tenTo, wholeTenTo } from "./digits";

const MAX_BYTES: usize = 80;
const MINUS: u8 = 0x2d;
const PLUS: u8 = 0x2b;
const SPACE: u8 = 0x20;

// The digits that have been taken so far, and how many more did not fit.
export let taken: i64 = 0;
let dropped = 0;
export let foundScale = 0;

function takeDigits(at: usize, end: usize): usize {
  for (let count: usize = 8; count == 8; at += count) {
    count = countDigits(at, end - at);
    if (count == 0) break;
    if (dropped == 0 && (f64(taken) + 1) * tenTo(i32(count)) < MAX_UNITS) {
      taken = taken * wholeTenTo(i32(count)) + digitsAt(at, count);
      continue;
    }
    for (let digit = at; digit < at + count; digit++) {
      if (dropped == 0 && f64(taken) * 10 < MAX_UNITS) taken = taken * 10 + (load<u8>(digit) - 0x30);
      else dropped++;
    }
  }
  return at;
}

/** The size of the group mark at `at`, or 0. A space stands for the two no-break spaces too. */
function groupMarkAt(at: usize, end: usize, mark: u8): usize {
  if (at == end) return 0;
  if (load<u8>(at) == mark) return 1;
  if (mark != SPACE) return 0;
  return load<u16>(at) == 0xa0c2 ? 2 : (load<u32>(at) & 0xffffff) == 0xaf80e2 ? 3 : 0;
}

/** The groups after the first: threes, or the Indian twos before a last three. Returns 0 if they are misplaced. */
function takeGroups(at: usize, end: usize, mark: u8): usize {
  let middle: usize = 0;
  let size: usize = 0;
  for (let gap = groupMarkAt(at, end, mark); gap > 0; gap = groupMarkAt(at, end, mark)) {
    if (size != 0 && middle != 0 && size != middle) return 0;
    middle = size;
    const next = takeDigits(at + gap, end);
    size = next - at - gap;
    if (size - 2 > 1) return 0;
    at = next;
  }
  return size == 3 ? at : 0;
}

/** `start` is past any sign. Returns READ and perhaps EXACT and WHOLE, with the number in `taken` and `foundScale`; or 0. */
export function parseAny(start: usize, end: usize, decimalMark: u8, groupMark: u8): u8 {
  if (end - start - 1 >= MAX_BYTES) return 0;
  taken = 0;
  dropped = 0;
  let flags = READ | WHOLE;
  let at = takeDigits(start, end);
  let digits = at - start;
  const isGrouped = groupMarkAt(at, end, groupMark) > 0;
  if (isGrouped) {
    if (digits - 1 > 2 || load<u8>(start) == 0x30) return 0;
    at = takeGroups(at, end, groupMark);
    if (at == 0) return 0;
  }
  let scale = 0;
  if (at < end && load<u8>(at) == decimalMark) {
    const fraction = at + 1;
    at = takeDigits(fraction, end);
    scale = i32(at - fraction);
    digits += scale;
    flags = READ;
  }
  if (at < end) {
    if (isGrouped || (load<u8>(at++) | 0x20) != 0x65 || at == end) return 0;
    const sign = load<u8>(at);
    at += usize(sign == MINUS || sign == PLUS);
    const count = end - at;
    if (count - 1 > 2 || countDigits(at, count) != count) return 0;
    scale += select(1, -1, sign == MINUS) * digitsAt(at, count);
    flags = READ;
  }
  foundScale = scale - dropped;
  return digits > 0 && abs(foundScale) <= MAX_SCALE ? flags | (dropped == 0 ? EXACT : 0) : 0;
}
