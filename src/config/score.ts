// Checks the [score] section.
import type { Scoring } from "../model/config.js";
import type { Entry } from "./entry.js";
import { DIMENSION_OPTION, readThreshold } from "./rule-base.js";

export function readScoring(section: Entry): Scoring | undefined {
  if (section.isAbsent) return undefined;
  section.refuseKeysOtherThan([...DIMENSION_OPTION.choices, "fail_when"]);
  const weights: Scoring["weights"] = {};
  for (const dimension of DIMENSION_OPTION.choices) {
    const entry = section.get(dimension, `the weight of ${dimension}`);
    const { value } = entry;
    if (typeof value === "number" && value >= 0 && value <= 1e9) weights[dimension] = value;
    else if (!entry.isAbsent) entry.mustBe("a number, 0 or more");
  }
  if (DIMENSION_OPTION.choices.every((name) => (weights[name] ?? (name === "uniqueness" ? 0 : 1)) === 0))
    section.refuse("every weight of [score] is 0, so nothing would count; raise one");
  return { weights, fail_when: readThreshold(section, "fail_when", ["number", "percent"]) };
}
