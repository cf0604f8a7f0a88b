// Which threshold a value is on the bad side of, and how to say so.
import type { TableFailure, TableFailures } from "../messages/failure.js";
import type { Check, RuleBase } from "../model/config.js";
import type { Status } from "../results.js";
import { type Decimal, decimalOf } from "../values/number.js";
import { isMet, type Threshold } from "../values/threshold.js";

export const worstOf = ({ severity }: RuleBase): Status => (severity === "error" ? "fail" : "warn");

const miss = (key: TableFailures["threshold"]["key"], { written }: Threshold): TableFailure => ({
  code: "threshold",
  key,
  written,
});

/** The first threshold that the value is on the bad side of. */
export function breach(
  rule: RuleBase & Pick<Check, "must_be">,
  valueFor: (threshold: Threshold) => Decimal,
): [Status, Threshold, TableFailure] | undefined {
  const { must_be, fail_when, warn_when } = rule;
  if (must_be && !isMet(must_be, valueFor(must_be))) return [worstOf(rule), must_be, miss("must_be", must_be)];
  if (fail_when && isMet(fail_when, valueFor(fail_when)))
    return [worstOf(rule), fail_when, miss("fail_when", fail_when)];
  if (warn_when && isMet(warn_when, valueFor(warn_when))) return ["warn", warn_when, miss("warn_when", warn_when)];
  return undefined;
}

/** `> 2%` has the limit `2%`. A threshold with several is given whole. */
export const limitOf = ({ written, ways }: Threshold): string =>
  ways.flat().length === 1 ? written.replace(/^[\s<>=!]+/, "") : written;

const USUAL_DIGITS = 4;
const MAX_DIGITS = 17;
/** Each unit of time, its length in seconds, and the seconds from which the next takes over. */
const TIME_UNITS = [
  ["s", 1, 120],
  ["min", 60, 7200],
  ["h", 3600, 259_200],
  ["d", 86_400, Infinity],
] as const;

/** Rounds, but never to a value that the threshold would judge otherwise. */
export function show(number: Decimal, unit: Threshold["unit"] = "number", threshold?: Threshold): string {
  const { value } = number;
  const misleads = (shown: number): boolean =>
    threshold !== undefined && isMet(threshold, decimalOf(shown)) !== isMet(threshold, number);
  if (unit === "number") return misleads(value) ? number.digits.replace(/e-0$/, "") : String(value);

  const [symbol, size] =
    unit === "percent" ? ["%", 1] : (TIME_UNITS.find(([, , end]) => Math.abs(value) < end) ?? TIME_UNITS[3]);
  const rounded = (digits: number): number => Number((value / size).toPrecision(digits));
  let digits = USUAL_DIGITS;
  while (digits < MAX_DIGITS && misleads(rounded(digits) * size)) digits++;
  return `${rounded(digits)}${symbol}`;
}
