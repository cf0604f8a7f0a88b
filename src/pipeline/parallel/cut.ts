// Guesses where a record ends, from the bytes just before. A wrong guess costs time only: see schedule.ts.
import { likelyItemEnd } from "../../read/json/structure.js";
import { CR, isBreak } from "../../read/lines.js";
import type { TextForm } from "../../read/open.js";

const MAX_QUOTES_SEARCHED = 64;
const QUOTE_SEARCH_BYTES = 1 << 12;

/** All the bytes but a last CR, whose LF may be yet to come. */
export const safeEnd = (bytes: Buffer): number => bytes.length - (bytes.at(-1) === CR ? 1 : 0);

/** The position after the last line break that starts before `before`, or 0. */
export function afterLastBreak(bytes: Buffer, before = safeEnd(bytes)): number {
  let end = before;
  while (end > 0 && !isBreak(bytes[end - 1])) end--;
  return end;
}

/** The last line break, unless the quote before it looks like an opening one. 0 if there is none. */
export function likelyRecordEnd(bytes: Buffer, form: TextForm): number {
  if (form.format === "json") return likelyItemEnd(bytes);
  let end = afterLastBreak(bytes);
  if (form.format !== "csv" || form.quote === "") return end;

  const isEdge = (byte: number | undefined): boolean => isBreak(byte) || byte === form.delimiter.charCodeAt(0);
  for (let tries = 0, before = end; tries < MAX_QUOTES_SEARCHED; tries++) {
    const from = Math.max(0, before - QUOTE_SEARCH_BYTES);
    const at = from + bytes.subarray(from, before).lastIndexOf(form.quote.charCodeAt(0));
    if (at < from || isEdge(bytes[at + 1])) break;
    before = at;
    if (isEdge(bytes[at - 1])) before = end = afterLastBreak(bytes, at);
  }
  return end || afterLastBreak(bytes);
}
