// Which threshold a value is on the bad side of, and how to say so.
import type { Check, Judged } from "../config/model.js";
import type { Status } from "../results.js";
import type { Decimal } from "../values/number.js";
import { isMet, type Threshold } from "../values/threshold.js";

export const worstOf = ({ severity }: Judged): Status => (severity === "error" ? "fail" : "warn");

/** The first threshold that the value is on the bad side of, with the words for that. */
export function breach(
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

/** `> 2%` has the limit `2%`. A threshold with several is given whole. */
export const limitOf = ({ written, ways }: Threshold): string =>
  ways.flat().length === 1 ? written.replace(/^[\s<>=!]+/, "") : written;

export function show({ value }: Decimal, unit: Threshold["unit"] = "number"): string {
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
