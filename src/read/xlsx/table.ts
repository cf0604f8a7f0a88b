// Makes a table of a sheet's rows, as the CSV reader would of the same sheet saved as text.
import { RowBatch } from "../../batch/batch.js";
import { RowcheckError } from "../../errors.js";
import { MAX_RECORD_BYTES } from "../../limits.js";
import { wordsFor } from "../../messages/wording.js";
import type { Source } from "../../model/config.js";
import { type Cell, EMPTY_CELL } from "../../values/cell.js";
import { isBlank, nameTest } from "../../values/text.js";
import { findHeader, HEADER_SEARCH_ROWS, namesIn, titleNote } from "../header.js";
import type { ReadSettings } from "../open.js";
import { fitRow, sendEmptyRow, strayValue } from "../row-shape.js";
import type { BatchSink, Header, RowSource } from "../rows.js";
import { pastLimit } from "./refusals.js";
import type { SheetRow } from "./sheet.js";

type Batches = AsyncGenerator<SheetRow[], void>;

/** Roughly what a cell costs in memory, beside its text. */
const CELL_BYTES = 64;

const hasContent = ({ cells }: SheetRow): boolean => cells.some(({ text }) => !isBlank(text));

/** Nothing if the sheet has not even a header. */
export async function openTable(batches: Batches, expected: ReadSettings): Promise<RowSource | undefined> {
  const { source } = expected;
  const head = await readHead(batches, source);
  if (!head.some(hasContent)) return undefined;
  const header: Header =
    source.header === false ? { names: source.columns!.map(({ name }) => name) } : headerIn(head, expected);
  async function* data(): Batches {
    yield head.splice(0).filter(({ line }) => line > (header.line ?? 0));
    yield* batches;
  }
  return { header, hasLines: true, feed: (sink) => feed(data(), header, source.blank_rows === "keep", sink) };
}

/** Enough rows to find the header among. */
async function readHead(batches: Batches, { header_line: firstLine = 1 }: Source): Promise<SheetRow[]> {
  const head: SheetRow[] = [];
  for (let filled = 0, size = 0; filled < HEADER_SEARCH_ROWS;) {
    const batch = await batches.next();
    if (batch.done) break;
    for (const row of batch.value.filter(({ line }) => line >= firstLine)) {
      // An empty row that another follows need not be kept: the gap stands for it.
      if (head.at(-1)?.cells.length === 0) head.pop();
      head.push(row);
      if (hasContent(row)) filled++;
      size += row.length + CELL_BYTES * row.cells.length;
    }
    if (size < MAX_RECORD_BYTES) continue;
    if (filled === 0) throw pastLimit("the sheet begins with too many cells of white space");
    break;
  }
  return head;
}

function headerIn(head: readonly SheetRow[], { source, names, note }: ReadSettings): Header {
  const filled = head.filter(hasContent).slice(0, HEADER_SEARCH_ROWS);
  const width = Math.max(...filled.map(({ columns }) => columns.at(-1)! + 1));
  // A run of empty rows counts as one.
  const samples = filled.flatMap((row, index) =>
    row.line > (filled[index - 1]?.line ?? Infinity) + 1 ? [undefined, row] : [row],
  );
  if (!hasContent(head.at(-1)!)) samples.push(undefined);
  const texts = samples.map((row) =>
    (row === undefined ? fitRow([], width) : spread(row, width)).map(({ text }) => text),
  );
  const place = findHeader(texts, source, names.length > 0 ? nameTest(names) : undefined);
  const row = samples[place]!;
  if (row.damage !== undefined) throw new RowcheckError(`the header on line ${row.line} ${wordsFor(row.damage)}`);
  const titleCount = filled.indexOf(row);
  if (titleCount > 0) note(titleNote(row.line, titleCount));
  return { names: namesIn(texts[place]!), line: row.line };
}

async function* feed(batches: Batches, header: Header, keepsBlankRows: boolean, sink: BatchSink): AsyncGenerator<void> {
  const named = header.names.length;
  // Empty rows, listed or not, are sent once it is known whether a row follows them.
  let next = (header.line ?? 0) + 1;
  let lastListed = 0;
  function* sendEmptyRows(end: number, isTrailing: boolean): Generator<void> {
    for (; next < end; next++) {
      sendEmptyRow(sink, next, { named, keepsBlankRows }, isTrailing);
      if (sink.isFull) yield;
    }
  }

  for await (const rows of batches) {
    for (const row of rows) {
      lastListed = row.line;
      if (row.cells.length === 0) continue;
      if (next < row.line) yield* sendEmptyRows(row.line, false);
      send(row, named, sink);
      next++;
      if (sink.isFull) yield;
    }
    yield;
  }
  yield* sendEmptyRows(lastListed + 1, true);
}

function send(row: SheetRow, named: number, sink: BatchSink): void {
  const { cells, columns, line, damage } = row;
  if (damage !== undefined) return sink.malformed(damage, line);
  const stray =
    columns.at(-1)! < named
      ? undefined
      : columns.find((column, index) => column >= named && !isBlank(cells[index]!.text));
  if (stray === undefined) sink.add(new RowBatch(spread(row, named), line));
  else sink.malformed(strayValue(stray), line);
}

/** The cells of the first `width` columns, empty ones too. */
function spread({ cells, columns }: SheetRow, width: number): Cell[] {
  if (cells.length === width && columns[width - 1] === width - 1) return cells;
  const all = new Array<Cell>(width).fill(EMPTY_CELL);
  for (let index = 0; index < cells.length && columns[index]! < width; index++) all[columns[index]!] = cells[index]!;
  return all;
}
