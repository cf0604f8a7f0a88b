/** Control characters, line separators, and the marks that reorder text on a terminal. */
// eslint-disable-next-line no-control-regex -- they are the point
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Spells out whatever could move a cursor or forge a line. The escapes are JSON's. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
