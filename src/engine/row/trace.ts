// Checks one record, and tells what became of every rule.
import { wordsForRecord } from "../../messages/wording.js";
import { nameTest } from "../../values/text.js";
import { bind } from "../binding.js";
import { shownValue } from "../messages.js";
import type { Plan } from "../plan.js";
import { reasonToSkip } from "../scope.js";
import { readRecord } from "./object-record.js";
import { type Cause, RowChecker } from "./row-checker.js";

export interface TracedRule {
  column: string;
  op: string;
  value: string | null;
  status: "passed" | "failed" | "skipped";
  /** The finding's message, or why the rule was skipped. */
  words?: string;
}

const SKIP_WORDS = { missing: "the cell has no value", when: 'its "when" is not true' };

/** Throws a MalformedRecord if the row cannot be read. */
export function traceRecord(plan: Plan, row: unknown): TracedRule[] {
  const { keys, cells } = readRecord(row, nameTest(plan.names));
  const binding = bind(plan, keys, "record");
  const said = new Map<Cause, string>();
  const checker = new RowChecker(plan, (cause, column, _cell, failure) =>
    said.set(cause, wordsForRecord(failure, { column })),
  );
  checker.moveTo(binding, cells);

  const faults = binding.problems.map(({ column, op, failure }): TracedRule => ({
    column,
    op,
    value: null,
    status: "failed",
    words: wordsForRecord(failure, { column }),
  }));
  const outcomes = binding.fields.flatMap((field) => {
    said.clear();
    checker.check(field);
    const cell = checker.read(field);
    return field.steps.map((step): TracedRule => {
      const about = { column: field.label, op: step.rule.op, value: shownValue(cell) };
      if (said.has(step.rule)) return { ...about, status: "failed", words: said.get(step.rule) };
      const reason = reasonToSkip(step, cell, checker, plan.parser);
      return reason ? { ...about, status: "skipped", words: SKIP_WORDS[reason] } : { ...about, status: "passed" };
    });
  });
  return [...faults, ...outcomes];
}
