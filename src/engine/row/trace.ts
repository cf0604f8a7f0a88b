// Checks one record, and tells what became of every rule.
import { nameTest } from "../../values/text.js";
import { bind, type Step } from "../binding.js";
import type { Plan } from "../plan.js";
import { readRecord } from "./object-record.js";
import { type Cause, RowChecker, shownValue } from "./row-checker.js";

export interface TracedRule {
  column: string;
  op: string;
  value: string | null;
  status: "passed" | "failed" | "skipped";
  /** The finding's message, or why the rule was skipped. */
  words?: string;
}

/** Throws a MalformedRecord if the row cannot be read. */
export function traceRecord(plan: Plan, row: unknown): TracedRule[] {
  const { keys, cells } = readRecord(row, nameTest(plan.names));
  const binding = bind(plan, keys, "record");
  const said = new Map<Cause, string>();
  const checker = new RowChecker(plan, (cause, _column, _cell, message) => said.set(cause, message));
  checker.moveTo(binding, cells);

  function reasonToSkip({ rule, skipsMissing, skipsMissingWhen }: Step, isMissing: boolean): string | undefined {
    if (isMissing && (skipsMissing || skipsMissingWhen.some((condition) => condition.test(checker))))
      return "the cell has no value";
    return rule.applies !== undefined && rule.applies.test(checker) !== true ? 'its "when" is not true' : undefined;
  }

  const faults = binding.problems.map(({ column, op, message }): TracedRule => ({
    column,
    op,
    value: null,
    status: "failed",
    words: message,
  }));
  const outcomes = binding.fields.flatMap((field) => {
    said.clear();
    checker.check(field);
    const cell = checker.read(field);
    return field.steps.map((step): TracedRule => {
      const about = { column: field.label, op: step.rule.op, value: shownValue(cell) };
      if (said.has(step.rule)) return { ...about, status: "failed", words: said.get(step.rule) };
      const words = reasonToSkip(step, plan.parser.isMissing(cell));
      return { ...about, status: words === undefined ? "passed" : "skipped", words };
    });
  });
  return [...faults, ...outcomes];
}
