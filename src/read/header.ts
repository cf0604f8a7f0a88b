// Finds a table's header among its first rows. Text files and workbooks share this.
import type { Source } from "../model/config.js";
import { isBlank, plural } from "../values/text.js";

const MAX_TITLE_ROWS = 30;
/** No row past this many with content has a say. */
export const HEADER_SEARCH_ROWS = MAX_TITLE_ROWS + 1;

const countFilled = (row: readonly string[]): number => row.filter((text) => !isBlank(text)).length;

/** The row without its empty trailing columns. */
export const namesIn = (row: readonly string[]): string[] =>
  row.slice(0, row.findLastIndex((text) => !isBlank(text)) + 1);

export const titleNote = (headerLine: number, titleCount: number): string =>
  `the header is on line ${headerLine}, below ${plural(titleCount, "title line")}; header_line under [source] overrides this`;

/**
 * The header's place, or -1 if all rows are empty. It is the first row with content, unless a later one is plainly
 * the header and the rows above it are too sparse to be data. `isNamed` is absent if the rules name no column.
 * With a `header_line`, the rows must begin there, and nothing is guessed.
 */
export function findHeader(
  rows: readonly (readonly string[])[],
  source: Source,
  isNamed?: (name: string) => boolean,
): number {
  const first = rows.findIndex((row) => countFilled(row) > 0);
  if (first < 0 || source.header_line !== undefined) return first;
  const candidates = rows.slice(first, first + MAX_TITLE_ROWS);
  const found = isNamed ? byNames(candidates, isNamed) : byShape(candidates);
  return first + Math.max(found, 0);
}

function byNames(rows: readonly (readonly string[])[], isNamed: (name: string) => boolean): number {
  const matches = rows.map((row) => new Set(row.filter(isNamed)).size);
  const best = matches.indexOf(Math.max(...matches));
  const above = rows.slice(0, best).map(countFilled);
  const columns = countFilled(rows[best]!);
  if (columns === 1) return above.length > 1 && above.slice(1).every((filled) => filled === 0) ? best : -1;
  return above.every((filled) => filled < columns && filled <= Math.max(2, columns / 2)) ? best : -1;
}

/** Lone cells, set off by an empty row or padded to the table's width, then a full row of words. */
function byShape(rows: readonly (readonly string[])[]): number {
  const place = rows.findIndex((row) => countFilled(row) > 1);
  const header = rows[place];
  if (place < 1 || header === undefined) return -1;
  const isWords = namesIn(header).every((name) => /\p{L}/u.test(name));
  const isSetOff = countFilled(rows[place - 1]!) === 0 || rows[0]!.length === header.length;
  return isWords && isSetOff && rows[place + 1]?.length === header.length ? place : -1;
}
