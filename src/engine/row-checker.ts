// The plain path: runs the rules on one row. Every finding about a cell is made here.
import type { Rule } from "../config/model.js";
import type { Row } from "../validator.js";
import { type Cell, NULL_CELL } from "../values/cell.js";
import { firstCodePoints } from "../values/text.js";
import { ABSENT, type Binding, type Field, type Place } from "./binding.js";
import type { Plan } from "./plan.js";

/** A row's cells by position. An array will do. */
export interface Cells {
  at(index: number): Cell | undefined;
}

/** What a finding is blamed on: a rule, or a fault in the input's structure. */
export interface Cause extends Pick<Rule, "op" | "id" | "severity"> {
  /** The rule's place in its table. */
  index?: number;
}

export type Report = (cause: Cause, column: string | undefined, value: string | null, message: string) => void;

export const structural = (op: string): Cause => ({ op, severity: "error" });

const LONGEST_VALUE = 200;
const ENCODING = structural("encoding");

export const shownValue = ({ text, type }: Cell): string | null =>
  type === "null" ? null : firstCodePoints(text, LONGEST_VALUE);

export class RowChecker implements Row {
  /** The first data row's cells, by label. */
  firstRow: ReadonlyMap<string, Cell> | undefined;
  readonly #plan: Plan;
  readonly #report: Report;
  readonly #trims: boolean;
  #binding!: Binding;
  #cells!: Cells;
  #field!: Field;

  constructor(plan: Plan, report: Report) {
    this.#plan = plan;
    this.#report = report;
    this.#trims = plan.source.trim === true;
  }

  moveTo(binding: Binding, cells: Cells): void {
    this.#binding = binding;
    this.#cells = cells;
  }

  read({ index, fallback }: Place): Cell {
    let cell = (index === ABSENT ? undefined : this.#cells.at(index)) ?? NULL_CELL;
    if (this.#trims) cell = { text: cell.text.trim(), type: cell.type };
    return fallback !== undefined && cell.text === "" ? fallback : cell;
  }

  cell(slot: number): Cell {
    return this.read(this.#binding.places[slot]!);
  }

  firstCell(): Cell {
    return this.firstRow?.get(this.#field.label) ?? NULL_CELL;
  }

  /** For a record that brings its own keys, whose faults are then the row's. */
  checkKeys(): void {
    for (const { op, column, message } of this.#binding.problems) this.#report(structural(op), column, null, message);
  }

  checkAll(): void {
    for (const field of this.#binding.fields) this.check(field);
  }

  check(field: Field): void {
    const cell = this.read(field);
    if (cell.type === "undecodable") {
      const message = "has bytes that are not valid in the file's encoding; if that was guessed wrong, set --encoding";
      return this.#report(ENCODING, field.label, shownValue(cell), message);
    }
    this.#field = field;
    for (const { rule, skipsMissing } of field.steps) {
      if (skipsMissing && this.#plan.spelling.isMissing(cell)) continue;
      const message = rule.check(cell, this);
      if (message !== undefined) this.#report(rule, field.label, shownValue(cell), rule.message ?? message);
    }
  }
}
