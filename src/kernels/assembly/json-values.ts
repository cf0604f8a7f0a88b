// Reads single JSON values. Each step returns the address after what it read, or 0 if that is not there or is unusual.
import { isDigit } from "./digits";
import {
  BOOLEAN_CELL,
  copyBytes,
  NULL_CELL,
  NUMBER_CELL,
  setSpan,
  sharedLength,
  sizeOf,
  startOf,
  TEXT_CELL,
} from "./span";

export const QUOTE: u8 = 0x22;
export const COMMA: u8 = 0x2c;
export const COLON: u8 = 0x3a;
export const OPEN_BRACE: u8 = 0x7b;
export const CLOSE_BRACE: u8 = 0x7d;
export const OPEN_BRACKET: u8 = 0x5b;
const CLOSE_BRACKET: u8 = 0x5d;
export const BACKSLASH: u8 = 0x5c;
const TRUE_WORD: u32 = 0x65757274;
const FALSE_TAIL: u32 = 0x65736c61;
const NULL_WORD: u32 = 0x6c6c756e;
export const MAX_DEPTH = 32;
const MAX_MEMBERS: usize = 64;

// Where the next copy of a value goes, and where the room for copies ends.
let spare: usize = 0;
let spareEnd: usize = 0;
/** In an array of records a line break is white space. */
export let isInArray = false;

export function beginValues(copies: usize, copiesEnd: usize, inArray: bool): void {
  spare = copies;
  spareEnd = copiesEnd - 32;
  isInArray = inArray;
}

export function skipWhite(at: usize): usize {
  for (let byte = load<u8>(at); byte <= 0x20; byte = load<u8>(++at)) {
    if (byte != 0x20 && byte != 0x09 && !(isInArray && (byte == 0x0a || byte == 0x0d))) break;
  }
  return at;
}

/** The first quote, backslash or control character. The zeros after the block end every search. */
export function findSpecial(at: usize): usize {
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

/** The character that the escape read last stands for. */
let escaped = 0;

/** `at` is just past a backslash. Half a surrogate pair is left to the plain reader. */
function readEscape(at: usize): usize {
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
  escaped = code;
  return code < 0 ? 0 : at + 1;
}

function writeCodePoint(code: i32): void {
  const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(spare++, more == 0 ? code : (0xff80 >> more) | (code >> (6 * more)));
  for (let left = more - 1; left >= 0; left--) store<u8>(spare++, 0x80 | ((code >> (6 * left)) & 0x3f));
}

/** Points the cell at a copy without escapes. `start` is just past the opening quote. */
function readEscapedString(start: usize, cell: usize): usize {
  const copy = spare;
  let at = findSpecial(start);
  for (; ; at = findSpecial(start)) {
    if (spare + (at - start) > spareEnd) return 0;
    spare = copyBytes(spare, start, at - start);
    if (load<u8>(at) != BACKSLASH) break;
    start = readEscape(at + 1);
    if (start == 0) return 0;
    writeCodePoint(escaped);
  }
  setSpan(cell, copy, spare++);
  return load<u8>(at) == QUOTE ? at + 1 : 0;
}

/** `start` is just past the opening quote. */
export function readString(start: usize, cell: usize): usize {
  const end = findSpecial(start);
  setSpan(cell, start, end);
  return load<u8>(end) == QUOTE ? end + 1 : readEscapedString(start, cell);
}

function skipDigits(start: usize): usize {
  const digits = i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(start), i8x16.splat(0x30)), i8x16.splat(10)));
  let at = start + ctz(~digits);
  while (isDigit(load<u8>(at))) at++;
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

/** Sets the cell's span, and the type in its tag. */
export function readScalar(start: usize, cell: usize, tag: usize): usize {
  const first = load<u8>(start);
  if (first == QUOTE) {
    store<u8>(tag, TEXT_CELL);
    return readString(start + 1, cell);
  }
  if (load<u32>(start) == NULL_WORD) {
    store<u8>(tag, NULL_CELL);
    setSpan(cell, start, start);
    return start + 4;
  }
  const size: usize = load<u32>(start) == TRUE_WORD ? 4 : first == 0x66 && load<u32>(start, 1) == FALSE_TAIL ? 5 : 0;
  const end = size > 0 ? start + size : skipNumber(start);
  store<u8>(tag, size > 0 ? BOOLEAN_CELL : NUMBER_CELL);
  setSpan(cell, start, end);
  return end;
}

const UNUSED_CELL = memory.data(16, 16);
/** For each depth, the spans of the keys of the object that is open there. */
const KEYS = memory.data(8 * i32(MAX_MEMBERS) * (MAX_DEPTH + 1), 16);

/** Reads a key and its colon. One that repeats an earlier key of `keys` is damage. */
function skipKey(at: usize, keys: usize, count: usize): usize {
  const key = keys + 8 * count;
  at = count < MAX_MEMBERS && load<u8>(at) == QUOTE ? readString(at + 1, key) : 0;
  if (at == 0) return 0;
  const size = sizeOf(key);
  for (let earlier = keys; earlier < key; earlier += 8) {
    if (sizeOf(earlier) == size && sharedLength(startOf(earlier), startOf(key), size) == size) return 0;
  }
  at = skipWhite(at);
  return load<u8>(at) == COLON ? skipWhite(at + 1) : 0;
}

/** Checks an array or an object whose contents become no cells. */
export function skipNested(at: usize, depth: i32): usize {
  if (depth > MAX_DEPTH) return 0;
  const isObject = load<u8>(at) == OPEN_BRACE;
  const closer = isObject ? CLOSE_BRACE : CLOSE_BRACKET;
  at = skipWhite(at + 1);
  for (let count: usize = 0; load<u8>(at) != closer; count++) {
    if (count > 0) {
      if (load<u8>(at) != COMMA) return 0;
      at = skipWhite(at + 1);
    }
    if (isObject) at = skipKey(at, KEYS + 8 * MAX_MEMBERS * depth, count);
    if (at == 0) return 0;
    const isNested = load<u8>(at) == OPEN_BRACE || load<u8>(at) == OPEN_BRACKET;
    at = isNested ? skipNested(at, depth + 1) : readScalar(at, UNUSED_CELL, UNUSED_CELL + 8);
    if (at == 0) return 0;
    at = skipWhite(at);
  }
  return at + 1;
}

/** Points the cell at a copy of valid JSON without white space, and with only the escapes that JSON.stringify writes. */
export function compact(start: usize, end: usize, cell: usize): bool {
  if (spare + (end - start) > spareEnd) return false;
  const copy = spare;
  let isInString = false;
  for (let at = start; at < end;) {
    const byte = load<u8>(at++);
    if (byte == BACKSLASH) {
      const letter = load<u8>(at);
      at = readEscape(at);
      if (letter != 0x75 && letter != 0x2f) {
        store<u8>(spare++, BACKSLASH);
        store<u8>(spare++, letter);
      } else if (escaped < 0x20 || escaped == QUOTE || escaped == BACKSLASH) {
        return false;
      } else {
        writeCodePoint(escaped);
      }
      continue;
    }
    if (byte == QUOTE) isInString = !isInString;
    store<u8>(spare, byte);
    spare += usize(isInString || byte > 0x20);
  }
  setSpan(cell, copy, spare++);
  return true;
}
