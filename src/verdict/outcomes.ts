// Decides how each rule and each check fared.
import { MAX_COLUMNS } from "../limits.js";
import type { Failure, TableFailure } from "../messages/failure.js";
import { wordsFor } from "../messages/wording.js";
import { type Facts, METRICS, percentOf } from "../metrics/metrics.js";
import type { Check } from "../model/config.js";
import type { Outcome, Status } from "../results.js";
import { countDistinct } from "../spill/key-search.js";
import { MASK } from "../values/cell.js";
import { type Decimal, decimalOf } from "../values/number.js";
import type { Threshold } from "../values/threshold.js";
import { breach, limitOf, show, worstOf } from "./breach.js";
import type { CheckState, RuleState, TableState } from "./table-state.js";
import { compare, isUnstorable, limitsChange, type TrendComparison } from "./trend.js";

export interface Ruling {
  outcome: Outcome;
  /** For a check that warns or fails: what is wrong. */
  failure?: Failure;
  /** For a rule or the score: the note that a threshold has been met. */
  note?: string;
  /** With earlier runs. Text says why there could be none. */
  comparison?: TrendComparison | string;
}

const MAX_DETAILS = 20;

/** `isWhole` unless the run stopped early. */
export async function judgeRule(counted: RuleState, { table, rows }: TableState, isWhole: boolean): Promise<Ruling> {
  const { rule, failingRows, failures, scope, hasRun } = counted;
  const outcomeOf = (value: number | null, status: Status): Outcome => ({
    table: table.name,
    id: rule.id,
    column: rule.column,
    op: rule.op,
    value,
    status,
  });
  const hasThreshold = (rule.warn_when ?? rule.fail_when) !== undefined;
  if (!hasRun || (!isWhole && (hasThreshold || failingRows === 0))) return { outcome: outcomeOf(null, "skipped") };

  const countsValues = rule.count === "values" && isWhole;
  const count = !countsValues ? failingRows : failures ? await countDistinct(failures.keys!) : counted.failingValues!;
  if (!hasThreshold) return { outcome: outcomeOf(count, failingRows > 0 ? worstOf(rule) : "pass") };

  const valueFor = ({ unit }: Threshold): Decimal =>
    decimalOf(unit === "percent" ? percentOf(count, scope?.rows ?? rows) : count);
  const [status = "pass", threshold, miss] = breach(rule, valueFor) ?? [];
  const what = `the ${threshold?.unit === "percent" ? "share" : "number"} of failing ${countsValues ? "values" : "rows"}`;
  return {
    outcome: outcomeOf(count, status),
    note: threshold && `${what} is ${show(valueFor(threshold), threshold.unit, threshold)}, ${wordsFor(miss!)}`,
  };
}

export async function judgeCheck(
  counted: CheckState,
  tableState: TableState,
  isWhole: boolean,
  given: Pick<Facts<unknown>, "now" | "query">,
): Promise<Ruling> {
  const { check, aggregate, queried } = counted;
  const column = check.columns.length > 0 ? check.columns.join(", ") : undefined;
  const outcomeOf = (value: number | null, status: Status): Outcome => ({
    table: tableState.table.name,
    id: check.id,
    column,
    op: check.metric,
    value,
    status,
  });
  if (!isWhole || aggregate.isLost || ![tableState, ...queried].every(({ hasInput }) => hasInput))
    return { outcome: outcomeOf(null, "skipped") };

  const failureOf = (standard: TableFailure, value: string, limit: string | undefined): Failure =>
    check.message === undefined ? standard : { code: "own", message: check.message, value, limit };
  const measured = await measure(counted, tableState, given);
  if ("code" in measured) {
    const { if_empty = "fail" } = check;
    if (if_empty !== "fail" && aggregate.unreadable === 0 && aggregate.layouts === undefined)
      return { outcome: outcomeOf(null, if_empty === "pass" ? "pass" : "skipped") };
    const threshold = check.must_be ?? check.fail_when ?? check.warn_when;
    const canOnlyWarn = threshold !== undefined && threshold === check.warn_when;
    return {
      outcome: outcomeOf(null, canOnlyWarn ? "warn" : worstOf(check)),
      failure: failureOf(
        { code: "no_value", metric: check.metric, reason: measured },
        "",
        threshold && limitOf(threshold),
      ),
    };
  }
  const { number, details } = measured;
  const { unit, reveals } = METRICS.get(check.metric)!;
  const isMasked = counted.isSensitive && (reveals === "always" || (reveals === "lone value" && aggregate.count === 1));
  const comparison =
    check.trend &&
    (isUnstorable(counted)
      ? "its value is sensitive, and is never stored"
      : compare(check, number.value, counted.past, unit));
  const { status, failure: miss, limit, threshold } = standing(check, number, comparison);
  const listed = { details: details.slice(0, MAX_DETAILS), hasMoreDetails: details.length > MAX_DETAILS };
  const shown = isMasked ? MASK : show(number, unit, threshold);
  const failure =
    miss && failureOf({ code: "metric", metric: check.metric, value: shown, miss, ...listed }, shown, limit);
  const value = Number.isFinite(number.value) && !isMasked ? number.value : null;
  return { outcome: outcomeOf(value, status), failure, comparison };
}

/** The worse of what the thresholds and the earlier runs say. */
function standing(
  check: Check,
  number: Decimal,
  comparison: Ruling["comparison"],
): { status: Status; failure?: TableFailure; limit?: string; threshold?: Threshold } {
  const miss = typeof comparison === "object" ? comparison.miss : undefined;
  const breached = limitsChange(check) ? undefined : breach(check, () => number);
  if (breached !== undefined && (breached[0] === "fail" || miss?.status !== "fail"))
    return { status: breached[0], failure: breached[2], limit: limitOf(breached[1]), threshold: breached[1] };
  const hasOwnLimit = !limitsChange(check) && (check.must_be ?? check.fail_when ?? check.warn_when) !== undefined;
  return miss ?? { status: typeof comparison === "string" && !hasOwnLimit ? "skipped" : "pass" };
}

/** A failure says why there is no value. */
async function measure(
  { check, aggregate, queried }: CheckState,
  tableState: TableState,
  given: Pick<Facts<unknown>, "now" | "query">,
): Promise<{ number: Decimal; details: TableFailure[] } | TableFailure> {
  const metric = METRICS.get(check.metric)!;
  const { count, unreadable, state, statistic, keys, values, layouts = [] } = aggregate;
  if (unreadable > 0) return { code: "unreadable_cells", count: unreadable, wanted: statistic!.reads };
  if (count < (metric.fewest ?? 0)) return { code: "no_values" };
  if (layouts.some(({ names }) => names.length > MAX_COLUMNS)) return { code: "too_many_keys", limit: MAX_COLUMNS };

  // A malformed row is a row, though it has no cells to test or to measure.
  const rows = check.when === undefined && check.columns.length === 0 ? tableState.rows : aggregate.rows;
  const distinct = keys ? await countDistinct(keys) : 0;
  const facts: Facts<unknown> = {
    ...given,
    rows,
    count,
    state,
    distinct,
    layouts,
    otherRows: queried[0]?.rows ?? 0,
    ranked: (place) => values!.ranked(place),
    nameOf: (label) => tableState.table.source.columns?.find(({ alias }) => alias === label)?.name ?? label,
  };
  const value = await metric.value(facts, check.args as never);
  if (typeof value === "object" && "code" in value) return value;
  const details = metric.details?.(facts, check.args as never) ?? [];
  return { number: typeof value === "number" ? decimalOf(value) : value, details };
}
