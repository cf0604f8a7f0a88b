// Checks a [validations] section.
import { EVERY_COLUMN, type Rule } from "../model/config.js";
import type { Options, Validator } from "../model/validator.js";
import { quote } from "../values/text.js";
import { type Entry, isTable } from "./entry.js";
import { suggest } from "./nearest.js";
import { readOptions, type Surroundings } from "./options.js";
import { BASE_KEYS, readRuleBase } from "./rule-base.js";

/** What every rule takes, beside its op's own options and what it shares with checks. */
export const RULE_OPTIONS = {
  skip_missing: { type: "boolean", optional: true, doc: "whether the rule skips cells without a value" },
  count: { type: "text", optional: true, choices: ["rows", "values"], doc: "what the rule's thresholds count" },
} as const satisfies Options;

export const COMMON_KEYS = [...BASE_KEYS, ...Object.keys(RULE_OPTIONS)];
/** A rule inside another makes no finding of its own. */
export const INNER_KEYS = ["message", "when", "skip_missing"];
const EXAMPLE = '{ op = "required" }';

export interface RuleScope extends Omit<Surroundings, "rules"> {
  validators: ReadonlyMap<string, Validator>;
  /** The name by which findings know a column. */
  labelOf(name: string): string;
}

export function readRules(section: Entry, scope: RuleScope): Rule[] {
  return section
    .keys()
    .flatMap((name) => readList(section.get(name, `the rules of ${quote(name)}`), scope.labelOf(name), scope, false));
}

function readList(list: Entry, column: string, scope: RuleScope, isInner: boolean): Rule[] {
  if (isInner && Array.isArray(list.value) && list.value.length === 0) list.mustBe("one or more rules");
  return list
    .items(`a list like [${EXAMPLE}]`, `a rule of ${quote(column)}`)
    .flatMap((entry) => readRule(entry, column, scope, isInner) ?? []);
}

function readRule(item: Entry, column: string, scope: RuleScope, isInner: boolean): Rule | undefined {
  const found = lookUp(item, "op", scope.validators, EXAMPLE);
  if (found === undefined) return undefined;
  const [op, validator, entry] = found;
  const taken = Object.keys(validator.options).find((key) => ["op", ...COMMON_KEYS].includes(key));
  if (taken)
    return entry.refuse(`${op} declares the option ${quote(taken)}, which every rule has; rename it in the op`);
  const problemsBefore = entry.problems.length;
  const common = isInner ? INNER_KEYS : COMMON_KEYS;
  entry.refuseKeysOtherThan(["op", ...Object.keys(validator.options), ...common]);

  const args = readOptions(entry, validator.options, {
    ...scope,
    rules: (list) => readList(list, column, scope, true),
  });
  const rule: Rule = {
    column,
    op,
    args,
    ...readRuleBase(entry, ["number", "percent"]),
    ...readOptions(entry, RULE_OPTIONS),
  };
  if (rule.warn_when !== undefined && rule.fail_when === undefined) rule.severity = "warning";

  const conflict =
    entry.problems.length === problemsBefore && (misuse(rule, validator, isInner) ?? validator.conflict?.(args));
  return conflict ? entry.refuse(`${op} ${conflict}`) : rule;
}

/** What a table's `key` names among the `known`, and the table under that name. */
export function lookUp<Known>(
  item: Entry,
  key: string,
  known: ReadonlyMap<string, Known>,
  example: string,
): [string, Known, Entry] | undefined {
  if (!isTable(item.value)) return item.mustBe(`a table like ${example}`);
  const entry = item.get(key);
  if (entry.isAbsent) return item.refuse(`${item.name} needs ${quote(key)}, as in ${example}`);
  const name = entry.text();
  if (name === undefined) return undefined;
  const found = known.get(name);
  if (found === undefined) return entry.refuse(`unknown ${key} ${quote(name)}; ${suggest(name, [...known.keys()])}`);
  return [name, found, item.called(name)];
}

function misuse({ op, column, count }: Rule, { needsOtherRows, key }: Validator, isInner: boolean): string | undefined {
  if (isInner && op === "optional") return "cannot stand inside another rule; list it beside that one";
  if (isInner && needsOtherRows)
    return "needs other rows, so it cannot stand inside another rule; list it beside that one";
  if (column === EVERY_COLUMN && key) return 'cannot be a rule of "*"; list it under each column';
  if (count === "values" && needsOtherRows && !key) return 'cannot count values; leave "count" out';
  return undefined;
}
