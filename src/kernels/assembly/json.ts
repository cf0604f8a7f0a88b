// Finds the values of NDJSON lines that follow a template: the same text around them as in an earlier line.
//
// The text between values (braces, keys, colons, spaces) is only compared, so nesting costs nothing, and the values
// are checked as JSON. The scan stops before the first line that differs or holds anything unusual, and
// src/read/json/record.ts decides about that one. What this accepts, it must read exactly as that would.
// Each step returns the address after what it read, or 0 if that is not there.
import { reach } from "./scan";
import { endOf, keepIf, setSpan, startOf } from "./span";

// A cell's type, as src/kernels/spans.ts numbers them.
const TEXT: u8 = 0;
const NULL: u8 = 1;
const NUMBER: u8 = 2;
const BOOLEAN: u8 = 3;
const NESTED: u8 = 4;

const QUOTE: u8 = 0x22;
const BACKSLASH: u8 = 0x5c;
const TRUE: u32 = 0x65757274;
const FALSE_TAIL: u32 = 0x65736c61;
const NULL_WORD: u32 = 0x6c6c756e;

/** Where the next unescaped copy of a string goes. */
let spare: usize = 0;

function skipSame(at: usize, text: usize): usize {
  const size = endOf(text) - startOf(text);
  for (let offset: usize = 0; offset < size; offset += 16) {
    // Ones past the sixteenth bit too, so this counts up to 16 equal bytes.
    const same = usize(ctz(~i8x16.bitmask(i8x16.eq(v128.load(at + offset), v128.load(startOf(text) + offset)))));
    if (same < min(size - offset, 16)) return 0;
  }
  return at + size;
}

/** The first quote, backslash or control character. The zeros after the block end every search. */
function findSpecial(at: usize): usize {
  let found = 0;
  for (; found == 0; at += 16) {
    const bytes = v128.load(at);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(QUOTE)), i8x16.eq(bytes, i8x16.splat(BACKSLASH)));
    found = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(0x20))));
  }
  return at - 16 + ctz(found);
}

/** Negative unless all four are hexadecimal digits. */
function fourHexDigits(at: usize): i32 {
  let value = 0;
  for (let end = at + 4; at < end; at++) {
    const digit = u32(load<u8>(at)) - 0x30;
    const letter = (u32(load<u8>(at)) | 0x20) - 0x61;
    if (digit > 9 && letter > 5) return -1;
    value = (value << 4) | (digit <= 9 ? digit : letter + 10);
  }
  return value;
}

function writeCodePoint(code: i32): void {
  const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(spare++, more == 0 ? code : (0xff80 >> more) | (code >> (6 * more)));
  for (let left = more - 1; left >= 0; left--) store<u8>(spare++, 0x80 | ((code >> (6 * left)) & 0x3f));
}

/** `at` is just past a backslash. Half a surrogate pair is left to the careful reader. */
function unescapeOne(at: usize): usize {
  const letter = load<u8>(at);
  let code: i32 = letter;
  if (letter == 0x75) {
    code = fourHexDigits(at + 1);
    at += 4;
    if ((code & ~0x7ff) == 0xd800) {
      const low = load<u16>(at, 1) == 0x755c ? fourHexDigits(at + 3) : -1;
      if (code >= 0xdc00 || (low & ~0x3ff) != 0xdc00) return 0;
      code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
      at += 6;
    }
  } else if (letter != QUOTE && letter != BACKSLASH && letter != 0x2f) {
    code =
      letter == 0x6e ? 10 : letter == 0x74 ? 9 : letter == 0x72 ? 13 : letter == 0x62 ? 8 : letter == 0x66 ? 12 : -1;
  }
  if (code < 0) return 0;
  writeCodePoint(code);
  return at + 1;
}

/** `start` is just past the opening quote. */
function readString(start: usize, cell: usize): usize {
  let at = findSpecial(start);
  setSpan(cell, start, at);
  if (load<u8>(at) == QUOTE) return at + 1;

  const copy = spare;
  for (; ; at = findSpecial(start)) {
    while (start < at) store<u8>(spare++, load<u8>(start++));
    if (load<u8>(at) != BACKSLASH) break;
    start = unescapeOne(at + 1);
    if (start == 0) return 0;
  }
  setSpan(cell, copy, spare++);
  return load<u8>(at) == QUOTE ? at + 1 : 0;
}

function skipDigits(start: usize): usize {
  const digits = i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(start), i8x16.splat(0x30)), i8x16.splat(10)));
  let at = start + ctz(~digits);
  while (u32(load<u8>(at)) - 0x30 < 10) at++;
  return at > start ? at : 0;
}

function skipNumber(at: usize): usize {
  at += usize(load<u8>(at) == 0x2d);
  at = load<u8>(at) == 0x30 ? at + 1 : skipDigits(at);
  if (at != 0 && load<u8>(at) == 0x2e) at = skipDigits(at + 1);
  if (at == 0 || (load<u8>(at) | 0x20) != 0x65) return at;
  const sign = load<u8>(at, 1);
  return skipDigits(at + 1 + usize(sign == 0x2b || sign == 0x2d));
}

function readScalar(start: usize, cell: usize, type: usize): usize {
  const first = load<u8>(start);
  if (first == QUOTE) {
    store<u8>(type, TEXT);
    return readString(start + 1, cell);
  }
  if (load<u32>(start) == NULL_WORD) {
    store<u8>(type, NULL);
    setSpan(cell, start, start);
    return start + 4;
  }
  const size: usize = load<u32>(start) == TRUE ? 4 : first == 0x66 && load<u32>(start, 1) == FALSE_TAIL ? 5 : 0;
  const end = size > 0 ? start + size : skipNumber(start);
  store<u8>(type, size > 0 ? BOOLEAN : NUMBER);
  setSpan(cell, start, end);
  return end;
}

function skipSpaces(at: usize): usize {
  while (load<u8>(at) == 0x20) at++;
  return at;
}

/** Only an array of scalars. */
function readArray(start: usize, cell: usize, type: usize): usize {
  let at = skipSpaces(start + 1);
  for (let isFirst = true; load<u8>(at) != 0x5d; isFirst = false) {
    if (!isFirst && load<u8>(at) != 0x2c) return 0;
    at = readScalar(isFirst ? at : skipSpaces(at + 1), cell, type);
    if (at == 0) return 0;
    at = skipSpaces(at);
  }
  store<u8>(type, NESTED);
  setSpan(cell, start, at + 1);
  return at + 1;
}

/**
 * Scans up to `maxRows` lines of `width` values, starting at `from`, and returns how many it found. `template` is the
 * spans of the texts before each value and after the last. The values' spans go to `cells`, and their types to `types`.
 * The 64 bytes after the block must be zero, and `copies` has room for all its bytes.
 */
export function scanJson(
  from: usize,
  template: usize,
  width: usize,
  maxRows: i32,
  cells: usize,
  types: usize,
  copies: usize,
): i32 {
  spare = copies;
  let rows = 0;
  let longest: usize = 0;
  for (; rows < maxRows; rows++) {
    let at = skipSame(from, template);
    for (
      let text = template + 8, last = template + 8 * width;
      at != 0 && text <= last;
      text += 8, cells += 8, types++
    ) {
      at = load<u8>(at) == 0x5b ? readArray(at, cells, types) : readScalar(at, cells, types);
      if (at != 0) at = skipSame(at, text);
    }
    if (at == 0 || (load<u8>(at) != 0x0a && load<u8>(at) != 0x0d)) break;
    longest = max(longest, at - from);
    from = at + 1 + usize(load<u16>(at) == 0x0a0d);
  }
  reach(from, rows, longest);
  return rows;
}

/** Cells that are text or null. `type` is the first row's, and `stride` the number of columns. */
export function keepTexts(type: usize, stride: usize, rows: i32, mask: usize): void {
  for (let row = 0; row < rows; row++, type += stride) keepIf(mask, row, load<u8>(type) <= NULL);
}
