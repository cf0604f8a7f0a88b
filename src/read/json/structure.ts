// Finds where the items of a JSON array end, going only by quotes, brackets and commas.

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
/** How far back from a block's end the search for an item begins, unless it finds none there. */
const SEARCH_BYTES = 1 << 13;

/** Calls `visit` for each comma outside strings, with its depth in brackets, until that returns true. */
function forEachComma(bytes: Buffer, at: number, limit: number, visit: (at: number, depth: number) => boolean): void {
  for (let depth = 0, isInString = false; at < limit; at++) {
    const byte = bytes[at]!;
    if (byte === QUOTE) isInString = !isInString;
    else if (isInString) at += Number(byte === BACKSLASH);
    else if (byte === 0x5b || byte === 0x7b) depth++;
    else if (byte === 0x5d || byte === 0x7d) depth--;
    else if (byte === COMMA && visit(at, depth)) return;
  }
}

/** The place of the comma that ends the item at `at`, or -1. One after the array's end counts too, and is an error. */
export function commaAfter(bytes: Buffer, at: number, limit: number): number {
  let found = -1;
  forEachComma(bytes, at, limit, (comma, depth) => {
    if (depth <= 0) found = comma;
    return depth <= 0;
  });
  return found;
}

/**
 * The position after the comma that probably ends the last whole item, or 0. The search starts between two objects some
 * way back, where it is unlikely to be inside a string, and takes the last of the outermost commas from there on.
 */
export function likelyItemEnd(bytes: Buffer): number {
  for (let reach = SEARCH_BYTES; ; reach *= 4) {
    const from = Math.max(0, bytes.length - reach);
    const start = bytes.toString("latin1", from).search(/,(?<=\}\s{0,99},)\s*\{\s*"/);
    let [end, outermost, hasLeftArray] = [0, Infinity, false];
    if (start >= 0) {
      forEachComma(bytes, from + start, bytes.length, (comma, depth) => {
        hasLeftArray ||= depth < 0;
        if (depth <= outermost) [end, outermost] = [comma + 1, depth];
        return false;
      });
    }
    // If the outermost commas stand between keys, the search began inside a record that is still going on.
    const isBetweenKeys = hasLeftArray && /^\s*"/.test(bytes.toString("latin1", end, end + 99));
    if (from === 0 || (end > 0 && !isBetweenKeys)) return end;
  }
}
