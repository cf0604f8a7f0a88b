// A table as the server uses it: its compiled rules, and the form that the page builds from them.
import { BUILT_IN_VALIDATORS } from "../engine/built-ins.js";
import { type Column, Plan } from "../engine/plan.js";
import { compileConfig, type Rules } from "../engine/row/rules.js";
import type { Config, Rule, Table } from "../model/config.js";
import type { ListEntry, Validator } from "../model/validator.js";
import { nameTest } from "../values/text.js";
import type { Form, FormField } from "./page/setup.js";

export interface ServedTable {
  rules: Rules;
  isNamed: (key: string) => boolean;
  form: Form;
}

export function serveTable(table: Table, validators: ReadonlyMap<string, Validator>, now?: string): ServedTable {
  const rules: Rules = compileConfig({ rowcheck: 1, tables: [table] }, { now }, validators);
  const plan = new Plan(table, { validators, clock: Date.now });
  const blank = rules.validate(new URLSearchParams(plan.columns.map(({ label }) => [label, ""])));
  const required = new Set(blank.findings.filter(({ severity }) => severity === "error").map(({ column }) => column));
  const fields = plan.columns.map((column) => fieldOf(column, required.has(column.label), table.source.date_format));

  // Only the rules of single records go to the page. The others name files on this machine.
  const recordRules = plan.rules.map(({ index }) => table.rules[index]!);
  const shared: Table = { source: { ...table.source, files: undefined }, rules: recordRules, checks: [], skipped: [] };
  const pageConfig: Config | undefined = recordRules.every(isBuiltIn) ? { rowcheck: 1, tables: [shared] } : undefined;
  return { rules, isNamed: nameTest(plan.names), form: { table: table.name, fields, config: pageConfig } };
}

function isBuiltIn({ op, args }: Rule): boolean {
  const validator = BUILT_IN_VALIDATORS.get(op);
  if (validator === undefined) return false;
  const lists = Object.entries(validator.options).filter(([, { type }]) => type === "rules");
  return lists.every(([key]) => (args[key] as Rule[]).every(isBuiltIn));
}

function fieldOf({ label, name, fallback, dates, rules }: Column, isRequired: boolean, dateFormat?: string): FormField {
  const list = rules.find(({ op, when, severity }) => op === "options" && !when && severity === "error");
  const entries = list?.args.value as ListEntry[] | undefined;
  return {
    column: label,
    title: name,
    isRequired,
    choices: entries?.map((entry) => (typeof entry === "string" ? entry : entry.number)).filter(Boolean),
    hint: fallback?.text || (dates && (dates.format ?? dateFormat ?? "YYYY-MM-DD")),
  };
}
