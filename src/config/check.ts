// Checks the [[checks]] entries.
import { type Metric, METRICS } from "../metrics/metrics.js";
import type { Check } from "../model/config.js";
import type { Entry } from "./entry.js";
import { readOptions } from "./options.js";
import { BASE_KEYS, readRuleBase, readThreshold } from "./rule-base.js";
import { lookUp, type RuleScope } from "./rule.js";
import { readTrend, TREND_KEYS } from "./trend.js";

export const COLUMN = { column: { type: "column", doc: "the column to measure" } } as const;
export const COLUMNS = { columns: { type: "columns", doc: "the columns to measure together" } } as const;
const COLUMN_KEYS = { none: [], one: ["column"], some: ["column", "columns"] };

export const CHECK_OPTIONS = {
  if_empty: {
    type: "text",
    optional: true,
    choices: ["fail", "pass", "skip"],
    doc: "the outcome when there are too few values to measure",
  },
} as const;

/** A metric that does not go through the rows has no `when`. */
export const baseKeysOf = ({ needs }: Pick<Metric, "needs">): string[] =>
  BASE_KEYS.filter((key) => key !== "when" || (needs !== "tables" && needs !== "names"));

export function readChecks(list: Entry, scope: RuleScope): Check[] {
  return list.items("a list of [[checks]]", "a check").flatMap((item) => readCheck(item, scope) ?? []);
}

function readCheck(item: Entry, scope: RuleScope): Check | undefined {
  const found = lookUp(item, "metric", METRICS, '{ metric = "row_count", must_be = "> 0" }');
  if (found === undefined) return undefined;
  const [metric, { columns: arity, options = {}, unit = "number", needs }, entry] = found;
  entry.refuseKeysOtherThan([
    "metric",
    "must_be",
    ...COLUMN_KEYS[arity],
    ...Object.keys({ ...options, ...CHECK_OPTIONS }),
    ...baseKeysOf({ needs }),
    ...TREND_KEYS,
  ]);

  const has = (key: string): boolean => !entry.get(key).isAbsent;
  const saysWhatIsBad = has("warn_when") || has("fail_when");
  if (has("must_be") ? saysWhatIsBad : !saysWhatIsBad && !has("anomaly") && !has("max_change")) {
    entry.refuse(`${metric} needs either "must_be" (what passes), or "warn_when" or "fail_when" (what is bad)`);
  }
  if (arity === "some" && has("column") && has("columns"))
    entry.refuse(`${metric} takes "column" or "columns", not both`);

  const isCombination = arity === "some" && has("columns");
  const names =
    arity === "none" ? [] : isCombination ? readOptions(entry, COLUMNS).columns : [readOptions(entry, COLUMN).column];
  const units =
    unit === "percent" || has("change_from") ? (["percent", unit === "time" ? unit : "number"] as const) : [unit];
  const problemsBefore = entry.problems.length;
  const args = readOptions(entry, options, { ...scope, rules: () => undefined });
  const conflict = entry.problems.length === problemsBefore && METRICS.get(metric)!.conflict?.(args);
  if (conflict) entry.refuse(`${metric} ${conflict}`);
  return {
    metric,
    columns: names?.map((name) => scope.labelOf(name)),
    args,
    must_be: readThreshold(entry, "must_be", units),
    trend: readTrend(entry, unit),
    ...readRuleBase(entry, units),
    ...readOptions(entry, CHECK_OPTIONS),
  };
}
