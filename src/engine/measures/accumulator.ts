import type { Vector } from "../../kernels/kernels.js";
import type { BatchCursor } from "../batch/batch-cursor.js";
import type { RowChecker } from "../row/row-checker.js";
import type { Cursor, PartialAggregate } from "./measure.js";

/** Gathers what one measure needs from the rows that its `when` picks. */
export interface Accumulator {
  /** Takes in the row evaluator's current row, and counts what it took in `partial`. */
  addRow(row: RowChecker, cursor: Cursor, partial: PartialAggregate): void;
  /**
   * Takes in the rows whose state is TRUE, and counts likewise. It may change their states: UNSURE hands a row over to
   * `addRow`, and any other but FALSE keeps it counted as picked. Without this, every row goes to `addRow`.
   */
  addBatch?(states: Vector, rows: BatchCursor, partial: PartialAggregate): void;
  /** Hands over the data, and starts afresh. */
  take(): unknown;
}

/** For a measure that only counts the rows. */
export const COUNTING: Accumulator = { addRow() {}, addBatch() {}, take: () => undefined };
