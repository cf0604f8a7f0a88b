// The fast path: clears most cells of a batch, column by column, without making a string.
// It only ever says "this cell surely passes". The rest are doubtful, and the plain path decides about them.
import type { Address } from "../../kernels/kernels.js";
import type { Spans } from "../../kernels/spans.js";
import type { Cell } from "../../values/cell.js";
import { allOf, anyOf, MISSING, NEVER, type Shortcut } from "../../values/shortcut.js";
import type { Binding, Field, Step } from "../binding.js";
import type { Plan } from "../plan.js";
import { conditionOf, holdsAlways } from "./condition.js";
import { type Pass, Passes } from "./passes.js";

export interface ScreenedColumn {
  field: Field;
  pass: Pass;
  /** A byte for each row: 1 if the cell is cleared. */
  mask: Address;
}

export class Screen {
  /** The columns in which a cell could fail. */
  readonly columns: ScreenedColumn[] = [];
  readonly #spans: Spans;
  readonly #passes: Passes;
  readonly #trims: boolean;
  readonly #clearedRows: Address;

  constructor(
    { spelling, source }: Plan,
    { fields, places }: Binding,
    spans: Spans,
    firstRow: ReadonlyMap<string, Cell>,
  ) {
    this.#spans = spans;
    this.#passes = new Passes(spans, spelling);
    this.#trims = source.trim === true;
    this.#clearedRows = this.#passes.newMask();
    for (const field of fields) {
      const first = firstRow.get(field.label)?.text ?? "";
      const condition = conditionOf(shortcutOf(field.steps), field, { spelling, places, first });
      if (holdsAlways(condition)) continue;
      this.columns.push({ field, pass: this.#passes.compile(condition), mask: this.#passes.newMask() });
    }
  }

  /** Screens the batch that the spans now hold. */
  run(): void {
    const { workspace, cells, rows, width } = this.#spans;
    if (this.#trims) workspace.kernels.trimCells(cells, rows * width);
    this.#passes.fill(this.#clearedRows, 1);
    for (const { pass, mask } of this.columns) {
      this.#passes.fill(mask, 1);
      pass(mask);
      workspace.kernels.andMasks(this.#clearedRows, mask, rows);
    }
  }

  /** The first row from `row` on with a doubtful cell, or the number of rows. */
  nextDoubtfulRow(row: number): number {
    const { workspace, rows } = this.#spans;
    return workspace.kernels.findZero(this.#clearedRows, row, rows);
  }

  isDoubtful({ mask }: ScreenedColumn, row: number): boolean {
    return this.#spans.workspace.bytes[mask + row] === 0;
  }
}

function shortcutOf(steps: readonly Step[]): Shortcut {
  const of = (skipsMissing: boolean): Shortcut =>
    allOf(...steps.filter((step) => step.skipsMissing === skipsMissing).map(({ rule }) => rule.shortcut ?? NEVER));
  const isRequired = steps.some(({ rule }) => rule.op === "required");
  // A missing cell of a required column is doubtful anyway.
  return allOf(of(false), isRequired ? of(true) : anyOf(MISSING, of(true)));
}
