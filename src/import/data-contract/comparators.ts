// mustBe and its kin, as thresholds.
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { parseDecimal } from "../../values/number.js";
import { quote } from "../../values/text.js";
import { given, textsOf } from "../schemas/entries.js";
import { unsupported } from "../unsupported.js";

/** What passes and what fails, where A and B are the limits. */
const COMPARATORS: Record<string, [string, string]> = {
  mustBe: ["= A", "!= A"],
  mustNotBe: ["!= A", "= A"],
  mustBeGreaterThan: ["> A", "<= A"],
  mustBeGreaterOrEqualTo: [">= A", "< A"],
  mustBeGreaterThanOrEqualTo: [">= A", "< A"],
  mustBeLessThan: ["< A", ">= A"],
  mustBeLessOrEqualTo: ["<= A", "> A"],
  mustBeLessThanOrEqualTo: ["<= A", "> A"],
  mustBeBetween: ["between A and B", "< A or > B"],
  mustNotBeBetween: ["not between A and B", ">= A and <= B"],
};

export type Thresholds = { must_be?: string; fail_when: string };

/** Nothing if the rule has no comparator. With several it has no `must_be`. Throws for one that is unusable. */
export function thresholdsOf(rule: Entry, unit: "" | "%"): Thresholds | undefined {
  const keys = rule.keys().filter((key) => /^must/i.test(key) && given(rule, key));
  const pairs = keys.map((key) => {
    if (!Object.hasOwn(COMPARATORS, key))
      unsupported(`there is no comparator ${quote(key)}; ${suggest(key, Object.keys(COMPARATORS))}`);
    const isRange = key.endsWith("Between");
    const limits = textsOf(rule.get(key)).map((text) =>
      parseDecimal(unit === "%" ? text.replace(/%$/, "") : text.replaceAll("_", "")),
    );
    if (
      limits.length !== (isRange ? 2 : 1) ||
      limits.includes(undefined) ||
      (isRange && limits[0]!.value > limits[1]!.value)
    )
      unsupported(`${key} must be ${isRange ? "two numbers, the lesser first" : "a number"}`);
    return COMPARATORS[key]!.map((form) =>
      form.replaceAll(/[AB]/g, (end) => limits[end === "A" ? 0 : 1]!.digits + unit),
    );
  });
  if (pairs.length === 0) return undefined;
  return {
    must_be: pairs.length === 1 ? pairs[0]![0] : undefined,
    fail_when: pairs.map(([, fails]) => fails).join(" or "),
  };
}
