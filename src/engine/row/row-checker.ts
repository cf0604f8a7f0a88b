// The plain path: runs the rules on one row. Every finding about a cell is made here.
import type { Message, Rule } from "../../model/config.js";
import { MASK } from "../../model/sensitive.js";
import type { Row } from "../../model/validator.js";
import { type Cell, NULL_CELL } from "../../values/cell.js";
import { firstCodePoints } from "../../values/text.js";
import { ABSENT, type Binding, type Field, type Place, type Step } from "../binding.js";
import { fillIn, writtenLimit } from "../messages.js";
import type { Plan, PlannedRule } from "../plan.js";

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
export type Report = (cause: Cause, column: string | undefined, cell: Cell | undefined, message: string) => void;

/** Hears of each cell that a rule about order must compare with the one before it. */
export type Follow = (rule: PlannedRule, column: string, cell: Cell) => void;

export const structural = (op: string): Cause => ({ op, severity: "error" });

const MAX_VALUE_LENGTH = 200;
const ENCODING = structural("encoding");
const UNDECODABLE = "has bytes that are not valid in the file's encoding; if that was guessed wrong, set --encoding";

/** The only way by which a cell's text gets into a finding. */
export function shownValue(cell: Cell | undefined): string | null {
  if (cell === undefined || cell.type === "null") return null;
  return cell.isSensitive ? MASK : firstCodePoints(cell.text, MAX_VALUE_LENGTH);
}

/** The words of a finding of a rule about order or keys, which is made when its row has gone. */
export const lateMessage = (rule: Rule, column: string, cell: Cell, standard: string): string =>
  rule.message === undefined
    ? standard
    : fillIn(rule.message, { column, value: shownValue(cell) ?? "", limit: writtenLimit(rule) });

export class RowChecker implements Row {
  locale: string | undefined;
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

  word(message: Message, cell: Cell, limit: string | undefined): string {
    return fillIn(message, { column: this.#field.label, value: shownValue(cell) ?? "", limit }, this.locale);
  }

  /** For a record that brings its own keys, whose faults are then the row's. */
  checkKeys(): void {
    for (const { op, column, message } of this.#binding.problems)
      this.#report(structural(op), column, undefined, message);
  }

  checkAll(): void {
    const { fields } = this.#binding;
    for (let at = 0; at < fields.length; at++) this.check(fields[at]!);
  }

  check(field: Field): void {
    const cell = this.read(field);
    if (cell.type === "undecodable") return this.#report(ENCODING, field.label, cell, UNDECODABLE);
    this.#field = field;
    const { steps } = field;
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at]!;
      if (step.skipsMissing && this.#plan.parser.isMissing(cell)) continue;
      const message = step.check(cell, this);
      if (message !== undefined || step.isAboutOrder) this.#settle(step, cell, message);
    }
  }

  /** Conditions come last, since most cells pass whatever they say. */
  #settle({ rule, skipsMissingWhen }: Step, cell: Cell, message: string | undefined): void {
    const { label } = this.#field;
    if (rule.applies !== undefined && rule.applies.test(this) !== true) return;
    if (skipsMissingWhen.some((condition) => this.#plan.parser.isMissing(cell) && condition.test(this))) return;
    if (message === undefined) this.#follow?.(rule, label, cell);
    else if (rule.message === undefined) this.#report(rule, label, cell, message);
    else this.#report(rule, label, cell, this.word(rule.message, cell, rule.limit(this)));
  }
}
