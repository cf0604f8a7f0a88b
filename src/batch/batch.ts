import type { Cell } from "../values/cell.js";

/** Well-formed rows in order: the one way by which a table's rows reach the engine. */
export interface Batch {
  readonly rows: number;
  /** Counts from 1 at the start of the stretch being read; 0 where the format has no lines. */
  line(row: number): number;
  /** One for each of the header's columns, or for each of the row's own keys. */
  cellsOf(row: number): readonly Cell[];
  /** Nothing where the table has a header. */
  keysOf(row: number): readonly string[] | undefined;
}

/** A row that a plain reader has made into strings. It has no vectors, so the row evaluator takes all of it. */
export class RowBatch implements Batch {
  readonly rows = 1;
  readonly #cells: readonly Cell[];
  readonly #line: number;
  readonly #keys: readonly string[] | undefined;

  constructor(cells: readonly Cell[], line: number, keys?: readonly string[]) {
    this.#cells = cells;
    this.#line = line;
    this.#keys = keys;
  }

  line(): number {
    return this.#line;
  }

  cellsOf(): readonly Cell[] {
    return this.#cells;
  }

  keysOf(): readonly string[] | undefined {
    return this.#keys;
  }
}
