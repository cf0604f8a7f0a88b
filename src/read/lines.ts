// LF, CRLF and CR each end a line, in any mix.
export const LF = 0x0a;
export const CR = 0x0d;

export const isBreak = (byte: number | undefined): boolean => byte === LF || byte === CR;

/** The position of the first line break from `at` on, or the length. */
export function lineEnd(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && !isBreak(bytes[at])) at++;
  return at;
}

/** The position after the line break at `at`, if there is one. */
export const pastBreak = (bytes: Uint8Array, at: number): number =>
  Math.min(bytes.length, at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1));

export function countBreaks(bytes: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) {
    if (bytes[at] === CR || (bytes[at] === LF && bytes[at - 1] !== CR)) count++;
  }
  return count;
}
