// The quality score: a weighted mean of the dimensions, each the mean of its rules and checks.
import type { Scoring } from "../model/config.js";
import type { Dimension, Outcome, Status, Summary } from "../results.js";
import { decimalOf } from "../values/number.js";
import { isMet } from "../values/threshold.js";
import type { Ruling } from "./outcomes.js";
import type { RuleState, TableState } from "./table-state.js";

/** Uniqueness counts under consistency unless it is given a weight. */
const WEIGHTS = { completeness: 25, accuracy: 25, consistency: 20, timeliness: 15, validity: 15 };

/** The ops and metrics of each dimension. Any other is about validity. */
const MEMBERS: [Dimension, string][] = [
  ["completeness", "required linked_field row_count missing_count missing_percent missing_days"],
  ["accuracy", "min_value max_value min max sum avg variance stddev percentile kl_divergence"],
  ["consistency", "reference expression same_value_for_all_rows date_field_diff increasing decreasing"],
  ["consistency", "row_count_difference sql"],
  ["timeliness", "date_diff freshness"],
  ["uniqueness", "unique distinct_count distinct_percent duplicate_count duplicate_percent"],
];

const dimensionOf = (op: string): Dimension =>
  MEMBERS.find(([, ops]) => ops.split(" ").includes(op))?.[0] ?? "validity";

const CHECK_SHARES: Record<Status, number | undefined> = { pass: 1, warn: 0.5, fail: 0, skipped: undefined };

/** To two decimals, and 100 only if nothing at all was wrong. */
const pointsOf = (share: number): number => Math.min(Math.round(share * 10_000), share < 1 ? 9999 : 10_000) / 100;

export class Scorecard {
  readonly #weights: Scoring["weights"];
  readonly #shares = new Map<Dimension, number[]>();

  constructor(readonly scoring: Scoring | undefined) {
    this.#weights = { ...WEIGHTS, ...scoring?.weights };
  }

  /** A damaged row passes no rule, and a rule whose column is missing passes no row. */
  addRule({ rule, hasRun, failingRows }: RuleState, { rows, damagedRows, hasBadHeader }: TableState): void {
    if (rule.op === "optional") return;
    const dimension = rule.dimension ?? dimensionOf(rule.op);
    if (hasRun && rows > 0) this.#add(dimension, Math.max(0, 1 - (failingRows + damagedRows) / rows));
    else if (!hasRun && hasBadHeader) this.#add(dimension, 0);
  }

  addCheck({ op, status }: Outcome, dimension = dimensionOf(op)): void {
    const share = CHECK_SHARES[status];
    if (share !== undefined) this.#add(dimension, share);
  }

  /** What is wrong with the file itself, so that it shows even in a table that has only checks. */
  addTable({ rows, damagedRows, hasBadHeader }: TableState): void {
    if (hasBadHeader || damagedRows > 0) this.#add("validity", hasBadHeader ? 0 : 1 - damagedRows / rows);
  }

  #add(dimension: Dimension, share: number): void {
    const counted = this.#weights[dimension] === undefined ? "consistency" : dimension;
    if (!this.#shares.has(counted)) this.#shares.set(counted, []);
    this.#shares.get(counted)!.push(share);
  }

  /** Where nothing could be scored, the verdict is all there is to go by. */
  total(passed: boolean): Pick<Summary, "score" | "dimensions"> {
    const dimensions: Summary["dimensions"] = {};
    let earned = 0;
    let possible = 0;
    for (const [dimension, weight] of Object.entries(this.#weights) as [Dimension, number][]) {
      const shares = this.#shares.get(dimension);
      if (shares === undefined) continue;
      const mean = shares.reduce((sum, share) => sum + share) / shares.length;
      dimensions[dimension] = pointsOf(mean);
      earned += weight * mean;
      possible += weight;
    }
    return { score: pointsOf(possible > 0 ? earned / possible : Number(passed)), dimensions };
  }

  /** Absent unless `[score]` has a `fail_when`. */
  judge(score: number, isWhole: boolean): Ruling | undefined {
    const threshold = this.scoring?.fail_when;
    if (threshold === undefined) return undefined;
    if (!isWhole) return { outcome: { op: "score", value: null, status: "skipped" } };
    if (!isMet(threshold, decimalOf(score))) return { outcome: { op: "score", value: score, status: "pass" } };
    return {
      outcome: { op: "score", value: score, status: "fail" },
      note: `the score is ${score}, and must not be ${threshold.written}`,
    };
  }
}
