// Checks a [validations] section.
import type { Options, Validator } from "../validator.js";
import { quote } from "../values/text.js";
import { type Entry, isTable } from "./entry.js";
import { labelOf, type Rule, type Source } from "./model.js";
import { suggest } from "./nearest.js";
import { readOptions } from "./options.js";

/** What every rule takes, beside its op's own options. */
export const RULE_OPTIONS = {
  message: { type: "text", optional: true, doc: "the words of the finding" },
  id: { type: "text", optional: true, doc: "a name for the rule, repeated in its findings" },
  severity: { type: "text", optional: true, choices: ["error", "warning"], doc: "whether a finding fails the run" },
  skip_missing: { type: "boolean", optional: true, doc: "whether the rule skips cells without a value" },
} as const satisfies Options;

const EXAMPLE = '{ op = "required" }';

export function readRules(section: Entry, source: Source, validators: ReadonlyMap<string, Validator>): Rule[] {
  const labels = new Map(source.columns?.map((column) => [column.name, labelOf(column)]));
  return section.keys().flatMap((name) =>
    section
      .get(name, `the rules of ${quote(name)}`)
      .items(`a list like [${EXAMPLE}]`, `a rule of ${quote(name)}`)
      .flatMap((entry) => readRule(entry, labels.get(name) ?? name, validators) ?? []),
  );
}

function readRule(entry: Entry, column: string, validators: ReadonlyMap<string, Validator>): Rule | undefined {
  if (!isTable(entry.value)) return entry.mustBe(`a table like ${EXAMPLE}`);
  const opEntry = entry.get("op");
  if (opEntry.isAbsent) return entry.refuse(`${entry.name} needs an "op", as in ${EXAMPLE}`);
  const op = opEntry.text();
  if (op === undefined) return undefined;
  const validator = validators.get(op);
  if (validator === undefined) return opEntry.refuse(`unknown op ${quote(op)}; ${suggest(op, [...validators.keys()])}`);

  const rule = entry.called(op);
  rule.refuseKeysOtherThan(["op", ...Object.keys(validator.options), ...Object.keys(RULE_OPTIONS)]);
  const args = readOptions(rule, validator.options);
  const { severity = "error", ...common } = readOptions(rule, RULE_OPTIONS);
  return { column, op, args, severity, ...common };
}
