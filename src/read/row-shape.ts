// What becomes of rows that do not fill the header's columns. Text files and workbooks share this.
import { RowBatch } from "../batch/batch.js";
import type { TableFailure } from "../messages/failure.js";
import { type Cell, EMPTY_CELL } from "../values/cell.js";
import type { BatchSink } from "./rows.js";

/** The cells, cut or padded to `count`. */
export const fitRow = (cells: Cell[], count: number): Cell[] =>
  cells.length === count ? cells : Array.from({ length: count }, (_, index) => cells[index] ?? EMPTY_CELL);

/** In a one-column table an empty row is an empty cell, unless it `isTrailing`: no row with content comes after it. */
export function sendEmptyRow(
  sink: BatchSink,
  line: number,
  { named, keepsBlankRows }: { named: number; keepsBlankRows: boolean },
  isTrailing: boolean,
): void {
  if (keepsBlankRows || (named === 1 && !isTrailing)) sink.add(new RowBatch(fitRow([], named), line));
  else sink.blank(line);
}

export const strayValue = (index: number): TableFailure => ({ code: "stray_value", place: index + 1 });
