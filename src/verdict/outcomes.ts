// Decides how each rule and each check fared.
import type { Check, Judged } from "../config/model.js";
import { fillIn } from "../engine/messages.js";
import { MAX_COLUMNS } from "../limits.js";
import { type Facts, METRICS, percentOf } from "../metrics/metrics.js";
import type { Outcome, Status } from "../results.js";
import { countDistinct } from "../spill/key-search.js";
import { type Decimal, decimalOf } from "../values/number.js";
import { MASK } from "../values/sensitive.js";
import { plural } from "../values/text.js";
import { isMet, type Threshold } from "../values/threshold.js";
import type { Account, CheckAccount, RuleAccount } from "./accounts.js";

export interface Ruling {
  outcome: Outcome;
  /** Why a threshold, or the lack of a value, made it warn or fail. */
  reason?: string;
}

const MOST_DETAILS = 20;

const worstOf = ({ severity }: Judged): Status => (severity === "error" ? "fail" : "warn");

/** The first threshold that the value is on the bad side of, with the words for that. */
function breach(
  judged: Judged & Pick<Check, "must_be">,
  valueFor: (threshold: Threshold) => Decimal,
): [Status, Threshold, string] | undefined {
  const { must_be, fail_when, warn_when } = judged;
  if (must_be && !isMet(must_be, valueFor(must_be)))
    return [worstOf(judged), must_be, `but must be ${must_be.written}`];
  if (fail_when && isMet(fail_when, valueFor(fail_when)))
    return [worstOf(judged), fail_when, `and must not be ${fail_when.written}`];
  if (warn_when && isMet(warn_when, valueFor(warn_when)))
    return ["warn", warn_when, `and should not be ${warn_when.written}`];
  return undefined;
}

/** `isWhole` unless the run stopped early. */
export async function judgeRule(counted: RuleAccount, { table, rows }: Account, isWhole: boolean): Promise<Ruling> {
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
    reason: threshold && `${what} is ${show(valueFor(threshold), threshold.unit)}, ${words}`,
  };
}

export async function judgeCheck(
  counted: CheckAccount,
  account: Account,
  isWhole: boolean,
  given: Pick<Facts<unknown>, "now" | "query">,
): Promise<Ruling> {
  const { check, total, queried } = counted;
  const column = check.columns.length > 0 ? check.columns.join(", ") : undefined;
  const outcomeOf = (value: number | null, status: Status): Outcome => ({
    table: account.table.name,
    id: check.id,
    column,
    op: check.metric,
    value,
    status,
  });
  if (!isWhole || total.isLost || ![account, ...queried].every(({ hasInput }) => hasInput))
    return { outcome: outcomeOf(null, "skipped") };

  const word = (standard: string, value: string, threshold: Threshold): string =>
    check.message === undefined ? standard : fillIn(check.message, { column, value, limit: limitOf(threshold) });
  const measured = await measure(counted, account, given);
  if (typeof measured === "string") {
    const { if_empty = "fail" } = check;
    if (if_empty !== "fail" && total.strays === 0 && total.layouts === undefined)
      return { outcome: outcomeOf(null, if_empty === "pass" ? "pass" : "skipped") };
    const canFail = (check.must_be ?? check.fail_when) !== undefined;
    return {
      outcome: outcomeOf(null, canFail ? worstOf(check) : "warn"),
      reason: word(
        `${check.metric} has no value: ${measured}`,
        "",
        (check.must_be ?? check.fail_when ?? check.warn_when)!,
      ),
    };
  }
  const { number, details } = measured;
  const [status = "pass", threshold, words] = breach(check, () => number) ?? [];
  const listed = details.slice(0, MOST_DETAILS).join("; ") + (details.length > MOST_DETAILS ? "; …" : "");
  const { unit, reveals } = METRICS.get(check.metric)!;
  const isMasked = counted.isSensitive && (reveals === "always" || (reveals === "lone value" && total.count === 1));
  const shown = isMasked ? MASK : show(number, unit);
  const reason = threshold && word(`${check.metric} is ${shown}, ${words}${listed && `: ${listed}`}`, shown, threshold);
  return { outcome: outcomeOf(Number.isFinite(number.value) && !isMasked ? number.value : null, status), reason };
}

/** `> 2%` has the limit `2%`. A threshold with several is given whole. */
const limitOf = ({ written, ways }: Threshold): string =>
  ways.flat().length === 1 ? written.replace(/^[\s<>=!]+/, "") : written;

/** Text says why there is no value. */
async function measure(
  { check, total, queried }: CheckAccount,
  account: Account,
  given: Pick<Facts<unknown>, "now" | "query">,
): Promise<{ number: Decimal; details: string[] } | string> {
  const metric = METRICS.get(check.metric)!;
  const { count, strays, state, statistic, keys, values, layouts = [] } = total;
  if (strays > 0) return `${plural(strays, "cell")} cannot be read as ${statistic!.reads}`;
  if (count < (metric.fewest ?? 0)) return "there are no values to measure";
  if (layouts.some(({ names }) => names.length > MAX_COLUMNS)) return `there are more than ${MAX_COLUMNS} keys`;

  // A malformed row is a row, though it has no cells to test or to measure.
  const rows = check.when === undefined && check.columns.length === 0 ? account.rows : total.rows;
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
    nameOf: (label) => account.table.source.columns?.find(({ alias }) => alias === label)?.name ?? label,
  };
  const value = await metric.value(facts, check.args as never);
  if (typeof value === "string") return value;
  const details = metric.details?.(facts, check.args as never) ?? [];
  return { number: typeof value === "number" ? decimalOf(value) : value, details };
}

function show({ value }: Decimal, unit: Threshold["unit"] = "number"): string {
  if (unit === "number") return String(value);
  const short = (number: number): number => Number(number.toPrecision(4));
  if (unit === "percent") return `${short(value)}%`;
  const size = Math.abs(value);
  return size < 120
    ? `${short(value)}s`
    : size < 7200
      ? `${short(value / 60)}min`
      : size < 259_200
        ? `${short(value / 3600)}h`
        : `${short(value / 86_400)}d`;
}
