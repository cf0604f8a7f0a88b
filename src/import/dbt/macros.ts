// What the Jinja of a property file can name.
import { sqlName, sqlText } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { valueOfVar } from "../expectations/arguments.js";
import { inEnvironment } from "../importer.js";
import { unsupported } from "../unsupported.js";
import type { Macro, Scope } from "./jinja.js";

/** What `ref` and `source` give. */
export class Relation {
  constructor(readonly name: string) {}

  toString(): string {
    return sqlName(this.name);
  }
}

/** A macro with these parameters, of which the first `needed` must be given. */
const macro =
  (parameters: string[], body: (...values: string[]) => unknown, needed = parameters.length): Macro =>
  (positional, named) => {
    const values = parameters.map((name, place) => (positional[place] ?? named[name]) as string | undefined);
    const lacking = parameters.slice(0, needed).find((_, place) => values[place] === undefined);
    if (lacking !== undefined) unsupported(`a call in its Jinja needs ${quote(lacking)}`);
    return body(...(values as string[]));
  };

const constant =
  (sql: string): Macro =>
  () =>
    sql;
const daysOff = (sign: string): Macro =>
  macro(["n", "date"], (days, date = "current_date") => `CAST(${date} ${sign} INTERVAL (${days}) day AS DATE)`, 1);

const TYPES = {
  int: "integer",
  bigint: "bigint",
  float: "float",
  numeric: "numeric",
  boolean: "boolean",
  string: "text",
  timestamp: "timestamp",
  datetime: "timestamp",
};

/** Those that have moved between packages over the years. */
const CROSS_DATABASE: Record<string, Macro> = {
  ...Object.fromEntries(Object.entries(TYPES).map(([name, type]) => [`type_${name}`, constant(type)])),
  current_timestamp: constant("now()"),
  dateadd: macro(
    ["datepart", "interval", "from_date_or_timestamp"],
    (unit, count, from) => `(${from} + INTERVAL (${count}) ${unit})`,
  ),
  datediff: macro(
    ["first_date", "second_date", "datepart"],
    (from, to, unit) => `date_diff(${sqlText(String(unit))}, ${from}, ${to})`,
  ),
  date_trunc: macro(["datepart", "date"], (unit, date) => `date_trunc(${sqlText(String(unit))}, ${date})`),
};

const DATES: Scope = {
  "dbt_date.now": constant("now()"),
  "dbt_date.today": constant("current_date"),
  "dbt_date.yesterday": constant("(current_date - 1)"),
  "dbt_date.tomorrow": constant("(current_date + 1)"),
  "dbt_date.n_days_ago": daysOff("-"),
  "dbt_date.n_days_away": daysOff("+"),
};

export function macrosOf(
  vars: ReadonlyMap<string, string>,
  relation: (name: string, source?: string) => Relation,
): Scope {
  const variable =
    (lookUp: (name: string) => unknown): Macro =>
    (positional, named) => {
      const name = String(positional[0]);
      const value = [lookUp(name), positional[1], named.default].find((each) => each !== undefined);
      if (value === undefined) unsupported(`the variable ${quote(name)} has no value; give it with --var`);
      return value;
    };
  const inPackages = ["dbt", "dbt_utils", "dbt_expectations"].flatMap((name) =>
    Object.entries(CROSS_DATABASE).map(([key, body]) => [`${name}.${key}`, body] as const),
  );
  return {
    ...Object.fromEntries(inPackages),
    ...DATES,
    // The dialect in which SQL is read.
    "target.type": "duckdb",
    ...Object.fromEntries([...vars].filter(([name]) => name.startsWith("target."))),
    var: variable((name) => (vars.has(name) ? valueOfVar(vars.get(name)!) : undefined)),
    env_var: variable((name) => vars.get(name) ?? inEnvironment(name)),
    ref: macro(["model", "model of a package"], (first, second) => relation(String(second ?? first)), 1),
    source: macro(["source_name", "table_name"], (source, name) => relation(String(name), String(source))),
  };
}
