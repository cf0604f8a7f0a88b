import type { Cell } from "../../values/cell.js";
import type { Field } from "../binding.js";
import type { Cursor } from "../measures/measure.js";
import type { Cells, RowChecker } from "../row/row-checker.js";
import type { BoundBatch } from "./bound-batch.js";

/** Points the row evaluator at one row of a batch after another. Cells become strings only as it reads them. */
export class BatchCursor implements Cells {
  row = 0;

  /** So many of the result's rows come before the batch. */
  constructor(
    readonly bound: BoundBatch,
    readonly checker: RowChecker,
    readonly cursor: Cursor,
    readonly rowsBefore: number,
  ) {}

  moveTo(row: number): void {
    const { batch, binding } = this.bound;
    this.row = row;
    this.cursor.row = this.rowsBefore + row + 1;
    this.cursor.line = batch.line(row);
    this.checker.moveTo(binding, this);
  }

  at(index: number): Cell | undefined {
    return this.bound.batch.cell(this.row, index);
  }

  /** A cell of another row, as the row evaluator would read it. */
  cellAt(row: number, field: Field): Cell {
    const current = this.row;
    this.row = row;
    const cell = this.checker.read(field);
    this.row = current;
    return cell;
  }
}
