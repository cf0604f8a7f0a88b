// Writes the checked rules that a part of format 1 holds as a rule file again.
import { writeToml } from "../../config/toml-writer.js";
import type { StoredRules } from "../format-2.js";
import type { BaseV1, CheckV1, ConfigV1, DateRangeV1, OffsetV1, RuleV1, TableV1 } from "./types.js";

type Document = Record<string, unknown>;
type Paths = Map<string, string>;

const ANOMALIES = ["zscore", "iqr", "moving_average"];

export function upgradeRules({ tables, score }: ConfigV1): StoredRules {
  const paths: Paths = new Map();
  const [first] = tables;
  const sections =
    first!.name === undefined
      ? tableOf(first!, paths)
      : { tables: Object.fromEntries(tables.map((table) => [table.name!, tableOf(table, paths)])) };
  const toml = writeToml({ ...sections, score: score && { ...score.weights, fail_when: score.fail_when?.written } });
  return { toml, paths: [...paths] };
}

function tableOf(table: TableV1, paths: Paths): Document {
  const { source, checks, skipped, optional } = table;
  const validations = Object.fromEntries(
    keyedRules(table).map(([key, rules]) => [key, rules.map((rule) => ruleOf(rule, paths))]),
  );
  return { optional, source, validations, checks: checks.map((check) => checkOf(check, paths)), skipped };
}

/**
 * The lists of [validations], under keys that bring the rules back in the same order, since findings know a rule by its
 * place. A column may have had one list under its name and one under its alias, and keys like `7` always come first.
 */
function keyedRules({ source, rules }: TableV1): [key: string, rules: RuleV1[]][] {
  const lists: RuleV1[][] = [];
  for (const rule of rules) {
    if (lists.at(-1)?.[0]!.column === rule.column) lists.at(-1)!.push(rule);
    else lists.push([rule]);
  }
  const names = new Map(source.columns?.map(({ name, alias = name }) => [alias, name]));
  const keysOf = ([rule]: RuleV1[]): string[] => [rule!.column, names.get(rule!.column) ?? rule!.column];
  const isIndex = (key: string): boolean => /^(0|[1-9]\d{0,8})$/.test(key);
  const lastIndexed = lists.findLastIndex((list) => keysOf(list).every(isIndex));
  const taken = new Set<string>();
  return lists.map((list, place) => {
    const free = keysOf(list).filter((key) => !taken.has(key));
    const key = free.find((each) => isIndex(each) === place <= lastIndexed) ?? free[0]!;
    taken.add(key);
    return [key, list];
  });
}

function sharedKeysOf({ severity, id, dimension, message, when, warn_when, fail_when }: BaseV1): Document {
  return {
    severity: severity === "error" ? undefined : severity,
    id,
    dimension,
    message,
    when: when?.written,
    warn_when: warn_when?.written,
    fail_when: fail_when?.written,
  };
}

function ruleOf(rule: RuleV1, paths: Paths): Document {
  const { op, skip_missing, count } = rule;
  return { op, ...argumentsOf(rule, paths), ...sharedKeysOf(rule), skip_missing, count };
}

function checkOf(check: CheckV1, paths: Paths): Document {
  const { metric, columns = [], must_be, if_empty, trend } = check;
  return {
    metric,
    ...(columns.length > 1 ? { columns } : { column: columns[0] }),
    ...argumentsOf(check, paths),
    ...sharedKeysOf(check),
    must_be: must_be?.written,
    if_empty,
    ...(trend && trendOf(trend)),
  };
}

function trendOf({ method, runs, max_change }: NonNullable<CheckV1["trend"]>): Document {
  if (max_change !== undefined) return { max_change: max_change.written };
  if (ANOMALIES.includes(method)) return { anomaly: method, runs };
  return { change_from: method, runs: method.startsWith("last") ? undefined : runs };
}

const argumentsOf = ({ args }: BaseV1, paths: Paths): Document =>
  Object.fromEntries(Object.entries(args).map(([key, value]) => [key, argumentOf(value, paths)]));

/** Each type of option is known by its shape. */
function argumentOf(value: unknown, paths: Paths): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    const isTable = value.every(Array.isArray);
    return isTable ? Object.fromEntries(value as [string, number][]) : value.map((item) => argumentOf(item, paths));
  }
  if ("op" in value) return ruleOf(value as RuleV1, paths);
  if ("ends" in value) return rangeOf(value as DateRangeV1);
  const { number, written, path, name } = value as Record<string, string | undefined>;
  if (number !== undefined) return String(Number(number)) === number ? Number(number) : BigInt(number);
  if (path !== undefined) paths.set(written!, path);
  return written ?? name;
}

function rangeOf({ ends, open, unit }: DateRangeV1): string {
  function sideOf({ months, days, ms }: OffsetV1): string {
    if (months !== 0) return `${months}M`;
    return days !== 0 || unit === "day" ? `${days}d` : `${ms / 60_000}min`;
  }
  if (open === undefined) return ends.map(sideOf).join(":");
  return (open === "future" ? "-" : "+") + sideOf(ends[0]).replace("-", "");
}
