// The row evaluator: runs the rules on one row. Every finding about a cell is made here.
import type { RecordFailure } from "../../messages/failure.js";
import type { Rule } from "../../model/config.js";
import type { Row } from "../../model/validator.js";
import { ABSENT, type Cell, NULL_CELL } from "../../values/cell.js";
import type { Binding, Field, Place } from "../binding.js";
import type { Plan, PlannedRule } from "../plan.js";
import { failureIn, reasonToSkip } from "../scope.js";

/** A row's cells by position. An array will do. */
export interface Cells {
  at(index: number): Cell | undefined;
}

/** What a finding is blamed on: a rule, or a fault in the input's structure. */
export interface Cause extends Pick<Rule, "op" | "id" | "severity"> {
  /** The rule's place in its table. */
  index?: number;
}

/** `cell` is absent where no one cell is at fault. */
export type Report = (cause: Cause, column: string | undefined, cell: Cell | undefined, failure: RecordFailure) => void;

/** Hears of each cell that a rule about order must compare with the one before it. */
export type Follow = (rule: PlannedRule, column: string, cell: Cell) => void;

export const structural = (op: string): Cause => ({ op, severity: "error" });

const ENCODING = structural("encoding");
const UNDECODABLE: RecordFailure = { code: "undecodable" };

export class RowChecker implements Row {
  /** The first data row's cells, by label. */
  firstRow: ReadonlyMap<string, Cell> | undefined;
  readonly #plan: Plan;
  readonly #report: Report;
  readonly #follow: Follow | undefined;
  readonly #trims: boolean;
  #binding!: Binding;
  #cells!: Cells;
  #field!: Field;

  constructor(plan: Plan, report: Report, follow?: Follow) {
    this.#follow = follow;
    this.#plan = plan;
    this.#report = report;
    this.#trims = plan.source.trim === true;
  }

  moveTo(binding: Binding, cells: Cells): void {
    this.#binding = binding;
    this.#cells = cells;
  }

  get fields(): readonly Field[] {
    return this.#binding.fields;
  }

  get keys(): readonly string[] {
    return this.#binding.keys;
  }

  read({ index, fallback, isSensitive }: Place): Cell {
    let cell = (index === ABSENT ? undefined : this.#cells.at(index)) ?? NULL_CELL;
    if (this.#trims) cell = { text: cell.text.trim(), type: cell.type };
    if (fallback !== undefined && cell.text === "") cell = fallback;
    return isSensitive && !this.#plan.parser.isMissing(cell) ? { ...cell, isSensitive } : cell;
  }

  cell(slot: number): Cell {
    return this.read(this.#binding.places[slot]!);
  }

  firstCell(): Cell {
    return this.firstRow?.get(this.#field.label) ?? NULL_CELL;
  }

  /** For a record that brings its own keys, whose faults are then the row's. */
  checkKeys(): void {
    for (const { op, column, failure } of this.#binding.problems)
      this.#report(structural(op), column, undefined, failure);
  }

  checkAll(): void {
    const { fields } = this.#binding;
    for (let at = 0; at < fields.length; at++) this.check(fields[at]!);
  }

  check(field: Field): void {
    const cell = this.read(field);
    if (cell.type === "undecodable") return this.#report(ENCODING, field.label, cell, UNDECODABLE);
    this.#field = field;
    const { steps, label } = field;
    const { parser } = this.#plan;
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at]!;
      const failure = failureIn(step, cell, this, parser);
      if (failure !== undefined) this.#report(step.rule, label, cell, failure);
      else if (step.isAboutOrder && !reasonToSkip(step, cell, this, parser)) this.#follow?.(step.rule, label, cell);
    }
  }
}
