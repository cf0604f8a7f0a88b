// What rules and checks both take: their wording, their condition and their thresholds.
import type { RuleBase } from "../model/config.js";
import type { Options } from "../model/validator.js";
import { parseThreshold, type Threshold } from "../values/threshold.js";
import type { Entry } from "./entry.js";
import { readOptions, readParsed } from "./options.js";

export const DIMENSION_OPTION = {
  type: "text",
  optional: true,
  choices: ["completeness", "accuracy", "consistency", "timeliness", "validity", "uniqueness"],
  doc: "the part of the score that it counts towards",
} as const;

export const BASE_OPTIONS = {
  message: { type: "message", optional: true, doc: "the words of the finding, or a table of them by language" },
  id: { type: "text", optional: true, doc: "a name for it, repeated in its findings" },
  severity: { type: "text", optional: true, choices: ["error", "warning"], doc: "whether it can fail the run" },
  dimension: DIMENSION_OPTION,
  when: { type: "predicate", optional: true, doc: "a SQL predicate that picks the rows it applies to" },
} as const satisfies Options;

export const BASE_KEYS = [...Object.keys(BASE_OPTIONS), "warn_when", "fail_when"];

const UNIT_EXAMPLES = {
  number: 'a plain number, like "> 5"',
  percent: 'a percentage, like "> 2%"',
  time: 'a time, like "< 24h"',
};

/** `units` are those that the measured value can be in. */
export function readRuleBase(entry: Entry, units: readonly Threshold["unit"][]): Omit<RuleBase, "args"> {
  const { severity = "error", ...rest } = readOptions(entry, BASE_OPTIONS);
  return {
    severity,
    ...rest,
    warn_when: readThreshold(entry, "warn_when", units),
    fail_when: readThreshold(entry, "fail_when", units),
  };
}

export function readThreshold(owner: Entry, key: string, units: readonly Threshold["unit"][]): Threshold | undefined {
  const entry = owner.get(key, `"${key}" of ${owner.name}`);
  const threshold = entry.isAbsent ? undefined : readParsed(entry, "threshold", parseThreshold);
  const isZero = threshold?.ways.flat().every(({ limit }) => Number(limit) === 0);
  if (threshold === undefined || isZero || units.includes(threshold.unit)) return threshold;
  return entry.mustBe(units.map((unit) => UNIT_EXAMPLES[unit]).join(" or "));
}
