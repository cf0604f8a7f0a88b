// The layout of a key as it travels and is stored, in 32-bit words:
//
//   size in words | row | line | the high bits of both | UTF-8 bytes…
//
// Fields of a combination are separated by 0xFF and the last word is padded with 0xFE. Neither occurs in UTF-8,
// so two keys are equal exactly if their words are. Within one result, rows and lines count from its start and need no
// high bits. The fourth word of a key then holds its hash, or in a stored part anything.
export const KEY_HEADER = 4;
export const FIELD_SEPARATOR = 0xff;
export const PADDING = 0xfe;

const WORD = 2 ** 32;

export function setPlace(words: Uint32Array, at: number, row: number, line: number): void {
  words[at + 1] = row;
  words[at + 2] = line;
  words[at + 3] = ((row / WORD) << 16) | (line / WORD);
}

export const rowAt = (words: Uint32Array, at: number): number => words[at + 1]! + (words[at + 3]! >>> 16) * WORD;
export const lineAt = (words: Uint32Array, at: number): number => words[at + 2]! + (words[at + 3]! & 0xffff) * WORD;

/** The first field of the key that lies in these words. */
export function firstField(words: Uint32Array, from: number, to: number): string {
  const bytes = Buffer.from(words.buffer, words.byteOffset + 4 * from, 4 * (to - from));
  let end = 0;
  while (end < bytes.length && bytes[end]! < PADDING) end++;
  return bytes.toString(undefined, 0, end);
}

/** Every field of the key that lies in these words. */
export function allFields(words: Uint32Array, from: number, to: number): string[] {
  const bytes = Buffer.from(words.buffer, words.byteOffset + 4 * from, 4 * (to - from));
  const parts: string[] = [];
  for (let start = 0, end = 0; ; start = ++end) {
    while (end < bytes.length && bytes[end]! < PADDING) end++;
    parts.push(start === end ? "" : bytes.toString(undefined, start, end));
    if (bytes[end] !== FIELD_SEPARATOR) return parts;
  }
}
