// The fast path: clears most cells of a batch, column by column, without making a string.
// It only ever says "this cell surely passes". The rest are doubtful, and the plain path decides about them.
import type { Address } from "../../kernels/kernels.js";
import type { Spans } from "../../kernels/spans.js";
import { allOf, ALWAYS, anyOf, MISSING, NEVER, PRESENT, type Shortcut } from "../../model/shortcut.js";
import type { CompiledPredicate } from "../../sql/compile.js";
import type { Cell } from "../../values/cell.js";
import { ABSENT, type Binding, type Field, type Step } from "../binding.js";
import type { Plan } from "../plan.js";
import { type Condition, conditionOf, holdsAlways, type Setting } from "./condition.js";
import { type Pass, Passes } from "./passes.js";
import { provesFilled } from "./presence.js";

export interface PrefilteredColumn {
  field: Field;
  condition: Condition;
  pass: Pass;
  /** A byte for each row: 1 if the cell is cleared. */
  mask: Address;
}

/** Which rows of the current batch a predicate picks. */
export interface Selection {
  run(): void;
  /** Nothing if the kernels cannot tell. */
  at(row: number): boolean | undefined;
  /** Needs no `run`. */
  count: Counter;
}

/** Counts some rows of the current batch. `decide` is asked about those on which the kernels cannot tell. */
export type Counter = (decide: (row: number) => boolean) => number;

type Picker = Pick<CompiledPredicate, "isTrue" | "isNotTrue">;

export class BatchPrefilter {
  /** The columns in which a cell could fail. */
  readonly columns: PrefilteredColumn[] = [];
  readonly #spans: Spans;
  readonly #passes: Passes;
  readonly #setting: Omit<Setting, "first">;
  readonly #trims: boolean;
  readonly #clearedRows: Address;

  constructor(
    { parser, source }: Plan,
    { fields, places }: Binding,
    spans: Spans,
    firstRow: ReadonlyMap<string, Cell>,
  ) {
    this.#spans = spans;
    this.#passes = new Passes(spans, parser);
    this.#setting = { parser, places, isTyped: spans.types !== undefined };
    this.#trims = source.trim === true;
    this.#clearedRows = this.#passes.newMask();
    for (const field of fields) {
      const first = firstRow.get(field.label)?.text ?? "";
      const condition = conditionOf(shortcutOf(field.steps), field, { ...this.#setting, first });
      if (holdsAlways(condition)) continue;
      this.columns.push({ field, condition, pass: this.#passes.compile(condition), mask: this.#passes.newMask() });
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

  isDoubtful({ mask }: PrefilteredColumn, row: number): boolean {
    return this.#spans.workspace.bytes[mask + row] === 0;
  }

  /** Counts the rows that pass `when` and have no value in a column. */
  missingCounter(slot: number, when: Picker | undefined): Counter {
    const { parser, places } = this.#setting;
    const { index } = places[slot]!;
    // Most columns clear only cells that have a value, which leaves few to look at.
    const column = this.columns.find(({ field }) => field.index === index);
    if (column && index !== ABSENT && parser.missingTexts.length === 0 && provesFilled(column.condition, index))
      return (decide) => this.#countAmongZeros(column.mask, decide);
    return this.selectionOf({
      isTrue: allOf(when?.isTrue ?? ALWAYS, { kind: "on", slot, test: MISSING }),
      isNotTrue: anyOf(when?.isNotTrue ?? NEVER, { kind: "on", slot, test: PRESENT }),
    }).count;
  }

  #countAmongZeros(mask: Address, decide: (row: number) => boolean): number {
    const { rows, workspace } = this.#spans;
    const { findZero } = workspace.kernels;
    let count = 0;
    for (let row = findZero(mask, 0, rows); row < rows; row = findZero(mask, row + 1, rows)) if (decide(row)) count++;
    return count;
  }

  selectionOf({ isTrue, isNotTrue }: Picker): Selection {
    const passes = this.#passes;
    const spans = this.#spans;
    const { workspace } = spans;
    const compile = (shortcut: Shortcut): { pass: Pass; mask: Address } => ({
      pass: passes.compile(
        conditionOf(shortcut, { index: ABSENT, fallback: undefined }, { ...this.#setting, first: "" }),
      ),
      mask: passes.newMask(),
    });
    const picked = compile(isTrue);
    const left = compile(isNotTrue);
    function run({ pass, mask }: typeof picked): void {
      passes.fill(mask, 1);
      pass(mask);
    }
    return {
      run: () => [picked, left].forEach(run),
      count: (decide) => {
        const { rows } = spans;
        const { findZero, countOnes, orMasks } = workspace.kernels;
        run(left);
        if (findZero(left.mask, 0, rows) === rows) return 0;
        run(picked);
        orMasks(left.mask, picked.mask, rows);
        return countOnes(picked.mask, rows) + this.#countAmongZeros(left.mask, decide);
      },
      at: (row) => (workspace.bytes[picked.mask + row] ? true : workspace.bytes[left.mask + row] ? false : undefined),
    };
  }
}

function shortcutOf(steps: readonly Step[]): Shortcut {
  const of = (skipsMissing: boolean): Shortcut =>
    allOf(...steps.filter((step) => step.skipsMissing === skipsMissing).map(({ rule }) => rule.shortcut));
  const isRequired = steps.some(({ rule }) => rule.op === "required" && rule.applies === undefined);
  // A missing cell of a required column is doubtful anyway.
  return allOf(of(false), isRequired ? of(true) : anyOf(MISSING, of(true)));
}
