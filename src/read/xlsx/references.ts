// Cell references such as AB12. What is not well spelt reads as NaN, which fails every test of range.
const A = 0x41;
const ZERO = 0x30;

/** The digits from `start` to the text's end. */
export function wholeNumber(text: string, start = 0): number {
  let number = start < text.length ? 0 : NaN;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    number = number * 10 + digit;
  }
  return number;
}

/** The column, from 0, that the letters before `end` name. */
export function columnOf(reference: string, end: number): number {
  let count = 0;
  for (let at = 0; at < end; at++) {
    const letter = (reference.charCodeAt(at) & ~0x20) - A;
    if (letter < 0 || letter > 25) return NaN;
    count = count * 26 + letter + 1;
  }
  return count - 1;
}

const lettersOf = (column: number): string =>
  column < 0 ? "" : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(A + (column % 26));

export const referenceTo = (column: number, line: number): string => `${lettersOf(column)}${line}`;
