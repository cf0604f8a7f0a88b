// A filter with a subquery cannot be judged row by row, so a metric under one is worked out in SQL.
import { sqlAnd, sqlName } from "../../values/sql-text.js";
import { type CheckContext, narrowed, selecting } from "./check-context.js";
import type { Measured } from "./metrics.js";
import { Sorting } from "./validity.js";

export const hasSubquery = (filter: string | undefined): boolean =>
  /\(\s*(select|with)\b/i.test(filter?.replaceAll(/'[^']*'/g, "") ?? "");

/** Nothing if the metric, or one of its keys, has no SQL form. */
export function metricQuery(context: CheckContext, name: string, { args, validity }: Measured): string | undefined {
  if (name === "row_count") return selecting("count(*)", context);
  if (args.length === 0 || Object.keys(validity).some((key) => /format|reference|null/.test(key))) return undefined;
  const columns = args.map(sqlName);
  const { isPresentSql, isValidSql } = new Sorting(args[0]!, validity);
  const where = (condition: string | undefined): CheckContext => narrowed(context, condition);

  const [, kind = "", unit] = /^(\w+)_(count|percent)$/.exec(name) ?? [];
  const whole = where(sqlAnd(...columns.map((column) => `${column} IS NOT NULL`)));
  const count = {
    missing: selecting("count(*)", where(`NOT (${isPresentSql})`)),
    invalid: selecting("count(*)", where(`(${isPresentSql}) AND NOT (${isValidSql})`)),
    valid: selecting("count(*)", where(isValidSql)),
    duplicate: `SELECT count(*) FROM (${selecting("1", whole)} GROUP BY ${columns.join(", ")} HAVING count(*) > 1)`,
  }[kind];
  if (count !== undefined)
    return unit === "count" ? count : selecting(`coalesce(100 * (${count}) / nullif(count(*), 0), 0)`, context);

  if (/^(avg|sum|min|max)$/.test(name)) return selecting(`${name}(${columns[0]})`, where(isValidSql));
  if (name.endsWith("_length")) return selecting(`${name.slice(0, 3)}(length(${columns[0]}::VARCHAR))`, context);
  return name === "percentile" ? undefined : selecting(`${name}(${columns[0]})`, context);
}
