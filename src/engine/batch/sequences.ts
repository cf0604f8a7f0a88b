// Follows the cells of rules about order through one result. A first cell is judged later, against the result before.
import type { Failure } from "../../messages/failure.js";
import type { Cell } from "../../values/cell.js";
import type { Sequence } from "../block-result.js";
import type { Cursor } from "../measures/measure.js";
import { lateFailure } from "../messages.js";
import type { PlannedRule } from "../plan.js";
import type { FindingPacker } from "./finding-packer.js";

/** Holds the place of a first cell's finding until it is known whether there is one. */
const UNSETTLED: Failure = { code: "worded", pieces: [] };

export class Sequences {
  readonly #byRule = new Map<PlannedRule, Map<string, Sequence>>();
  #all: Sequence[] = [];

  constructor(
    readonly findings: FindingPacker,
    readonly cursor: Cursor,
  ) {}

  /** Compares the cell under the cursor with the one before it. */
  follow(rule: PlannedRule, column: string, cell: Cell): void {
    const { findings, cursor } = this;
    let byColumn = this.#byRule.get(rule);
    if (byColumn === undefined) this.#byRule.set(rule, (byColumn = new Map<string, Sequence>()));
    const sequence = byColumn.get(column);
    if (sequence === undefined) {
      const started = { rule: rule.index, column, first: cell, last: cell, finding: findings.count };
      byColumn.set(column, started);
      this.#all.push(started);
      return findings.add(rule, column, cell, UNSETTLED, cursor);
    }
    const failure = rule.order!.follows(sequence.last, cell);
    sequence.last = cell;
    if (failure !== undefined) findings.add(rule, column, cell, lateFailure(rule, cell, failure), cursor);
  }

  /** Moves on to a cell that is known to be in order. A batch's first cell never is, so its sequence has begun. */
  skipTo(rule: PlannedRule, column: string, cell: Cell): void {
    this.#byRule.get(rule)!.get(column)!.last = cell;
  }

  take(): Sequence[] {
    const all = this.#all;
    this.#all = [];
    this.#byRule.clear();
    return all;
  }
}
