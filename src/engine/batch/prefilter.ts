// The fast path for rules: clears most cells of a batch, column by column, without making a string.
// It only ever says "this cell surely passes". The rest are doubtful, and the row evaluator decides about them.
import { CELL_TYPES } from "../../batch/span-batch.js";
import { AND, FALSE, TRUE } from "../../batch/vector.js";
import type { Vector } from "../../kernels/kernels.js";
import { EVERY_COLUMN } from "../../model/config.js";
import type { Shortcut } from "../../model/shortcut.js";
import { ABSENT, type Cell } from "../../values/cell.js";
import type { Field, Step } from "../binding.js";
import { unlessSkipped } from "../scope.js";
import type { BoundBatch } from "./bound-batch.js";
import { allOfConditions, anyOfConditions, type Condition, conditionOf, holdsAlways } from "./condition.js";
import { OrderPass } from "./order-pass.js";
import { compilePass, type Pass } from "./passes.js";

export interface PrefilteredColumn {
  /** The field where a row has the column, and where it does not. Only records can differ in that. */
  present: Field | undefined;
  absent: Field | undefined;
  pass: Pass;
  orders: OrderPass[];
  /** A byte for each row: 1 if the cell is cleared. */
  mask: Vector;
}

const ABSENT_TYPE = ["absent"] as const;
const PRESENT_TYPES = CELL_TYPES.filter((type) => type !== "absent");

export class BatchPrefilter {
  /** The columns in which a cell could fail. */
  columns: PrefilteredColumn[] = [];
  readonly #bound: BoundBatch;
  readonly #firstRow: ReadonlyMap<string, Cell>;
  readonly #clearedRows: Vector;
  /** By slot: the fields of the columns that a record may lack. */
  readonly #standIns = new Map<number | undefined, Field>();
  #isCompiled = false;

  constructor(bound: BoundBatch, firstRow: ReadonlyMap<string, Cell>) {
    this.#bound = bound;
    this.#firstRow = firstRow;
    this.#clearedRows = bound.vectors.newStates();
    if (bound.batch.keys) for (const field of bound.binding.fields) this.#standIns.set(field.slot, field);
  }

  /** Goes through the batch's present filling. `newFields` are those of the keys that are new in it. */
  run(newFields: readonly Field[]): void {
    const { vectors, binding } = this.#bound;
    if (!this.#isCompiled) this.#add(binding.fields);
    else if (newFields.length > 0) this.#add(newFields);
    this.#isCompiled = true;

    vectors.fill(this.#clearedRows, TRUE);
    for (const { pass, orders, mask } of this.columns) {
      pass(vectors.fill(mask, TRUE));
      for (const order of orders) order.run(mask);
      vectors.combine(this.#clearedRows, this.#clearedRows, mask, AND);
    }
  }

  /** The first row from `row` on with a doubtful cell, or the number of rows. */
  nextDoubtfulRow(row: number): number {
    return this.#bound.vectors.find(this.#clearedRows, FALSE, row);
  }

  /** Gives the row's doubtful cells to `check`, in the order of their findings. */
  forEachDoubt(row: number, check: (field: Field, column: PrefilteredColumn) => void): void {
    const { batch } = this.#bound;
    const { bytes } = batch.workspace;
    // This seldom runs often enough to be optimised, and for…of is slow until then.
    const { columns } = this;
    if (batch.keys === undefined) {
      for (let at = 0; at < columns.length; at++) {
        const column = columns[at]!;
        if (bytes[column.mask + row] === FALSE) check((column.present ?? column.absent)!, column);
      }
      return;
    }
    // A record's own keys come first, in its own order, and then the columns that it lacks.
    const doubts: { field: Field; column: PrefilteredColumn; rank: number }[] = [];
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at]!;
      if (bytes[column.mask + row] !== FALSE) continue;
      const { present, absent } = column;
      const place = present ? batch.placeInRow(row, present.index) : -1;
      if (place >= 0) doubts.push({ field: present!, column, rank: place });
      else if (absent) doubts.push({ field: absent, column, rank: batch.width + absent.slot! });
    }
    if (doubts.length > 1) doubts.sort((a, b) => a.rank - b.rank);
    for (const { field, column } of doubts) check(field, column);
  }

  #add(fields: readonly Field[]): void {
    const slots = new Set(fields.map(({ slot }) => slot));
    const kept = this.columns.filter(({ present, absent }) => present !== undefined || !slots.has(absent!.slot));
    this.columns = [...kept, ...fields.flatMap((field) => this.#compile(field) ?? [])];
  }

  #compile(field: Field): PrefilteredColumn | undefined {
    const bound = this.#bound;
    const column = bound.columnOf(field);
    const [present, absent] = field.index === ABSENT ? [undefined, field] : [field, this.#standIns.get(field.slot)];
    const conditionFor = (each: Field | undefined): Condition =>
      conditionOf(shortcutOf(each?.steps ?? []), column, bound, this.#firstRow.get(field.label)?.text ?? "");

    let condition = conditionFor(field);
    // The rules of "*" reach only the keys that a record has.
    const sharedSteps =
      bound.batch.keys && present ? present.steps.filter(({ rule }) => rule.column === EVERY_COLUMN) : [];
    if (sharedSteps.length > 0) {
      condition = anyOfConditions([
        allOfConditions([{ kind: "types", column, types: PRESENT_TYPES }, condition]),
        allOfConditions([{ kind: "types", column, types: ABSENT_TYPE }, conditionFor(absent)]),
      ]);
    }
    let orders = field.steps
      .filter(({ isAboutOrder }) => isAboutOrder)
      .map((step) => new OrderPass(step, column, bound));
    // Nor do they reach a default that stands in for an absent key, which vectors cannot tell from a cell.
    if (column.fallback !== "" && sharedSteps.some(({ isAboutOrder }) => isAboutOrder))
      [condition, orders] = [anyOfConditions([]), []];
    if (holdsAlways(condition) && orders.length === 0) return undefined;
    return { present, absent, orders, pass: compilePass(condition, bound), mask: bound.vectors.newStates() };
  }
}

function shortcutOf(steps: readonly Step[]): Shortcut {
  const isRequired = steps.some(({ rule, when }) => rule.op === "required" && when === undefined);
  return unlessSkipped(
    steps.map((step) => ({ ...step, shortcut: step.rule.shortcut })),
    isRequired,
  );
}
