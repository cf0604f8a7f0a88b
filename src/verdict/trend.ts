// Compares a check's value with those of earlier runs.
import type { TableFailure } from "../messages/failure.js";
import { METRICS } from "../metrics/metrics.js";
import { type Check, MIN_RUNS_FOR_ANOMALY, type Trend } from "../model/config.js";
import type { Status } from "../results.js";
import {
  addDecimals,
  fractionOfDouble,
  multiply,
  quotient,
  subtractDecimals,
  toDecimal,
  whole,
  ZERO,
} from "../values/fraction.js";
import { decimalOf } from "../values/number.js";
import { plural } from "../values/text.js";
import type { Threshold } from "../values/threshold.js";
import { breach, limitOf, show, worstOf } from "./breach.js";
import type { CheckState } from "./table-state.js";

type ThresholdUnit = Threshold["unit"];

export interface TrendComparison {
  /** The least and the greatest value that would pass. */
  expected?: [number, number];
  /** `limit` is what `{limit}` stands for. */
  miss?: { status: Status; failure: TableFailure; limit: string };
}

const isAnomaly = ({ method }: Trend): boolean => ["zscore", "iqr", "moving_average"].includes(method);

/** Whether the check's thresholds measure the change, and not the metric. */
export const limitsChange = ({ trend }: Check): boolean =>
  trend !== undefined && !isAnomaly(trend) && trend.max_change === undefined;

/** Of a sensitive column, even sums stay out of a history: two in a row can give away the one cell between them. */
export const isUnstorable = ({ check, isSensitive }: CheckState): boolean =>
  isSensitive && METRICS.get(check.metric)!.reveals !== undefined;

/** `past` is oldest first, and absent without a history. Text says why nothing can be compared. */
export function compare(
  check: Check,
  value: number,
  past?: readonly number[],
  unit?: ThresholdUnit,
): TrendComparison | string {
  const trend = check.trend!;
  if (past === undefined) return "there is no history; give --history FILE";
  const needed = isAnomaly(trend) ? MIN_RUNS_FOR_ANOMALY : trend.runs;
  if (past.length < needed) {
    return trend.method === "last_week"
      ? "the history has no value from a week ago"
      : `that takes ${plural(needed, "earlier run")}, and the history has ${past.length}`;
  }
  return (isAnomaly(trend) ? compareRange : compareChange)(check, value, past, unit);
}

// Sums and differences are exact decimals, so that 0.1 is the mean of 0.1s, and 0.12 is 20% above it.

const meanOf = (values: readonly number[]): number =>
  quotient(values.map(fractionOfDouble).reduce(addDecimals, ZERO), whole(values.length)).value;

function rangeOf(past: readonly number[], { method }: Trend): [number, number] {
  if (method === "iqr") {
    const sorted = past.toSorted((a, b) => a - b);
    const [first, third] = [quantile(sorted, 0.25), quantile(sorted, 0.75)];
    return [first - 1.5 * (third - first), third + 1.5 * (third - first)];
  }
  const mean = meanOf(past);
  const deviation = Math.hypot(...past.map((value) => value - mean)) / Math.sqrt(past.length - 1);
  const reach = (method === "zscore" ? 3 : 2) * deviation;
  return [mean - reach, mean + reach];
}

function quantile(sorted: readonly number[], share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)]!;
  return below + (place % 1) * (sorted[Math.ceil(place)]! - below);
}

function compareRange(check: Check, value: number, past: readonly number[], unit?: ThresholdUnit): TrendComparison {
  const expected = rangeOf(past, check.trend!);
  const [low, high] = expected;
  if (value >= low && value <= high) return { expected };
  // Enough digits to show how wide the range is.
  const digits = Math.ceil(Math.log10(Math.max(-low, high) / (high - low))) + 3;
  const shown = (end: number): string => show(decimalOf(digits < 16 ? Number(end.toPrecision(digits)) : end), unit);
  const limit = low === high ? shown(low) : `${shown(low)} to ${shown(high)}`;
  const failure: TableFailure = { code: "anomaly", method: check.trend!.method, expected: limit, runs: past.length };
  return { expected, miss: { status: worstOf(check), failure, limit } };
}

function baseOf(past: readonly number[], { method }: Trend): number {
  if (method === "avg") return meanOf(past);
  if (method === "min") return Math.min(...past);
  return method === "max" ? Math.max(...past) : past.at(-1)!;
}

/** Any move away from 0 is an infinite percentage. */
function changeOf(base: number, value: number, isPercent: boolean): number {
  if (!Number.isFinite(value)) return value;
  const difference = subtractDecimals(fractionOfDouble(value), fractionOfDouble(base));
  if (!isPercent || difference.numerator === 0n) return toDecimal(difference).value;
  return base === 0
    ? value * Infinity
    : quotient(multiply(difference, whole(100)), fractionOfDouble(Math.abs(base))).value;
}

function compareChange(check: Check, value: number, past: readonly number[], unit?: ThresholdUnit): TrendComparison {
  const base = baseOf(past, check.trend!);
  const changeIn = (limit: { unit: ThresholdUnit }): number => changeOf(base, value, limit.unit === "percent");
  function failureOf(limit: { unit: ThresholdUnit }, miss: TableFailure): TableFailure {
    const change = changeIn(limit);
    const size = Number.isFinite(change) ? `${change > 0 ? "+" : ""}${show(decimalOf(change), limit.unit)}` : undefined;
    return {
      code: "change",
      size,
      method: check.trend!.method,
      runs: past.length,
      base: show(decimalOf(base), unit),
      miss,
    };
  }
  const most = check.trend!.max_change;
  if (most === undefined) {
    const [status, threshold, miss] = breach(check, (limit) => decimalOf(changeIn(limit))) ?? [];
    if (status === undefined) return {};
    return { miss: { status, failure: failureOf(threshold!, miss!), limit: limitOf(threshold!) } };
  }
  const reach = most.unit === "percent" ? (Math.abs(base) * most.limit) / 100 : most.limit;
  const expected: [number, number] = [base - reach, base + reach];
  if (Math.abs(changeIn(most)) <= most.limit) return { expected };
  const failure = failureOf(most, { code: "max_change", written: most.written });
  return { expected, miss: { status: worstOf(check), failure, limit: most.written } };
}
