// Switches rules and checks off by id. The summary still lists them, as skipped.
import { RowcheckError } from "../errors.js";
import { type Config, EVERY_COLUMN, labelOf, type Rule, type RuleBase, type Table } from "../model/config.js";
import { quote } from "../values/text.js";
import { suggest } from "./nearest.js";

/** `standardIds` are those of the rule file's language, which need not occur in it. */
export function skipping(config: Config, ids: readonly string[], standardIds: readonly string[] = []): Config {
  if (ids.length === 0) return config;
  const rule = config.tables.flatMap(({ rules, checks }) => [...rules, ...checks]);
  const listed = [...rule, ...config.tables.flatMap(({ skipped }) => skipped)];
  const known = [...new Set([...standardIds, ...listed.flatMap(({ id }) => id ?? [])])];
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown !== undefined) {
    const remedy = known.length > 0 ? suggest(unknown, known) : 'give the rule an "id" first';
    throw new RowcheckError(`there is no rule with the id ${quote(unknown)} to skip; ${remedy}`);
  }
  const isOff = ({ id }: RuleBase): boolean => id !== undefined && ids.includes(id);
  if (rule.length > 0 && rule.every(isOff))
    throw new RowcheckError("every rule is skipped, so nothing would be checked; skip fewer");
  return { ...config, tables: config.tables.map((table) => without(isOff, table)) };
}

function without(isOff: (rule: RuleBase) => boolean, table: Table): Table {
  const { source, rules, checks, skipped } = table;
  const { columns = [], extra_columns } = source;
  const declared = new Set([EVERY_COLUMN, ...columns.map(labelOf)]);
  // A column that only a skipped rule names is still an expected one.
  const named = new Set(rules.flatMap((rule) => (isOff(rule) && !declared.has(rule.column) ? rule.column : [])));
  return {
    ...table,
    source:
      extra_columns === "forbid"
        ? { ...source, columns: [...columns, ...[...named].map((name) => ({ name }))] }
        : source,
    rules: rules.flatMap((rule) => (isOff(rule) ? leftBy(rule) : rule)),
    checks: checks.filter((check) => !isOff(check)),
    skipped: [
      ...skipped,
      ...rules.filter(isOff).map(({ op, id, column }) => ({ op, id, column })),
      ...checks
        .filter(isOff)
        .map(({ metric: op, id, columns }) => ({ op, id, column: columns.join(", ") || undefined })),
    ],
  };
}

/** Without `required` or `optional`, the column's other rules would begin to fail its missing cells. */
function leftBy({ op, column, args, when }: Rule): Rule[] {
  if (op !== "required" && op !== "optional") return [];
  const absent = args.absent === undefined ? undefined : true;
  return [{ op: "optional", column, severity: "error", args: { absent }, when: op === "optional" ? when : undefined }];
}
