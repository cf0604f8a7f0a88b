// Decides how each rule and each check fared.
import { fillIn } from "../engine/messages.js";
import { MAX_COLUMNS } from "../limits.js";
import { type Facts, METRICS, percentOf } from "../metrics/metrics.js";
import type { Check } from "../model/config.js";
import { MASK } from "../model/sensitive.js";
import type { Outcome, Status } from "../results.js";
import { countDistinct } from "../spill/key-search.js";
import { type Decimal, decimalOf } from "../values/number.js";
import { plural } from "../values/text.js";
import type { Threshold } from "../values/threshold.js";
import { breach, limitOf, show, worstOf } from "./breach.js";
import type { CheckState, RuleState, TableState } from "./table-state.js";
import { compare, isUnstorable, limitsChange, type TrendComparison } from "./trend.js";

export interface Ruling {
  outcome: Outcome;
  /** Why a threshold, or the lack of a value, made it warn or fail. */
  reason?: string;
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
  const [status = "pass", threshold, words] = breach(rule, valueFor) ?? [];
  const what = `the ${threshold?.unit === "percent" ? "share" : "number"} of failing ${countsValues ? "values" : "rows"}`;
  return {
    outcome: outcomeOf(count, status),
    reason: threshold && `${what} is ${show(valueFor(threshold), threshold.unit, threshold)}, ${words}`,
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

  const word = (standard: string, value: string, limit: string | undefined): string =>
    check.message === undefined ? standard : fillIn(check.message, { column, value, limit });
  const measured = await measure(counted, tableState, given);
  if (typeof measured === "string") {
    const { if_empty = "fail" } = check;
    if (if_empty !== "fail" && aggregate.unreadable === 0 && aggregate.layouts === undefined)
      return { outcome: outcomeOf(null, if_empty === "pass" ? "pass" : "skipped") };
    const threshold = check.must_be ?? check.fail_when ?? check.warn_when;
    const canOnlyWarn = threshold !== undefined && threshold === check.warn_when;
    return {
      outcome: outcomeOf(null, canOnlyWarn ? "warn" : worstOf(check)),
      reason: word(`${check.metric} has no value: ${measured}`, "", threshold && limitOf(threshold)),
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
  const { status, words, limit, threshold } = standing(check, number, comparison);
  const listed = details.slice(0, MAX_DETAILS).join("; ") + (details.length > MAX_DETAILS ? "; …" : "");
  const shown = isMasked ? MASK : show(number, unit, threshold);
  const reason = words && word(`${check.metric} is ${shown}, ${words}${listed && `: ${listed}`}`, shown, limit);
  const value = Number.isFinite(number.value) && !isMasked ? number.value : null;
  return { outcome: outcomeOf(value, status), reason, comparison };
}

/** The worse of what the thresholds and the earlier runs say. */
function standing(
  check: Check,
  number: Decimal,
  comparison: Ruling["comparison"],
): { status: Status; words?: string; limit?: string; threshold?: Threshold } {
  const miss = typeof comparison === "object" ? comparison.miss : undefined;
  const breached = limitsChange(check) ? undefined : breach(check, () => number);
  if (breached !== undefined && (breached[0] === "fail" || miss?.status !== "fail"))
    return { status: breached[0], words: breached[2], limit: limitOf(breached[1]), threshold: breached[1] };
  const hasOwnLimit = !limitsChange(check) && (check.must_be ?? check.fail_when ?? check.warn_when) !== undefined;
  return miss ?? { status: typeof comparison === "string" && !hasOwnLimit ? "skipped" : "pass" };
}

/** Text says why there is no value. */
async function measure(
  { check, aggregate, queried }: CheckState,
  tableState: TableState,
  given: Pick<Facts<unknown>, "now" | "query">,
): Promise<{ number: Decimal; details: string[] } | string> {
  const metric = METRICS.get(check.metric)!;
  const { count, unreadable, state, statistic, keys, values, layouts = [] } = aggregate;
  if (unreadable > 0) return `${plural(unreadable, "cell")} cannot be read as ${statistic!.reads}`;
  if (count < (metric.fewest ?? 0)) return "there are no values to measure";
  if (layouts.some(({ names }) => names.length > MAX_COLUMNS)) return `there are more than ${MAX_COLUMNS} keys`;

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
  if (typeof value === "string") return value;
  const details = metric.details?.(facts, check.args as never) ?? [];
  return { number: typeof value === "number" ? decimalOf(value) : value, details };
}
