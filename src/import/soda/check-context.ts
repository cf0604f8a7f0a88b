// One check of any of Soda's languages, and the ways in which it can be drafted.
import { parsePredicate } from "../../config/predicate/index.js";
import { columnsIn } from "../../sql/tree.js";
import { sqlAnd, sqlGroup, sqlName } from "../../values/sql-text.js";
import { looseName } from "../../values/text.js";
import type { Origin, TableDraft } from "../draft.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";
import { withTablesRenamed } from "./query.js";
import { addRule, type Scan } from "./scan.js";
import { checkThresholds, ruleThresholds, type SodaUnit, type Zones } from "./zones.js";

export interface CheckContext {
  scan: Scan;
  table: TableDraft;
  origin: Origin;
  id: string;
  /** The filters of the dataset and of the check, together. */
  filter: string | undefined;
  zones: Zones;
  /** Set if it looks back on earlier runs. The zones then measure the change, and an anomaly check has none. */
  trend?: { fields: Fields; isPercent?: boolean; isAnomaly?: boolean };
}

export const note = ({ scan, origin }: Pick<CheckContext, "scan" | "origin">, message: string): void =>
  scan.draft.note(origin, message);

/** Only the rows in which the condition holds count, also towards a percentage. */
export const narrowed = (context: CheckContext, condition: string | undefined): CheckContext => ({
  ...context,
  filter: sqlAnd(context.filter, condition),
});

export function draftRule(
  { table, origin, id, filter, zones, trend }: CheckContext,
  column: string,
  rule: Fields,
  unit?: SodaUnit,
): void {
  if (trend !== undefined) unsupported("with these keys, its metric cannot be compared with earlier runs");
  addRule(table, origin, column, { ...rule, when: filter, ...ruleThresholds(zones, unit), id });
}

export function draftCheck(
  { table, origin, id, filter, zones, trend }: CheckContext,
  check: Fields,
  unit?: SodaUnit,
): void {
  // A change in a percentage is in points, unless the check asks for a relative one.
  const limitUnit = trend?.isPercent ? "percent" : trend && unit === "percent" ? "count" : unit;
  const thresholds = trend?.isAnomaly ? {} : checkThresholds(zones, limitUnit);
  table.check(origin, { ...check, when: filter, ...trend?.fields, ...thresholds, id });
}

/** Filters do not reach into a query. */
export function draftQuery(context: CheckContext, query: string): void {
  const value = renamed(context, query);
  draftCheck({ ...context, filter: undefined }, { metric: "sql", value, if_empty: "skip" });
}

const renamed = ({ scan, table, origin }: CheckContext, query: string): string =>
  withTablesRenamed(query, (written) =>
    written === sqlNameOf(table) ? (table.name ?? "data") : scan.table(written, origin).name!,
  );

export const sqlNameOf = ({ name = "data" }: TableDraft): string => sqlName(name);

export const selecting = (expression: string, { table, filter }: CheckContext): string =>
  `SELECT ${sqlGroup(expression)} FROM ${sqlNameOf(table)}${filter === undefined ? "" : ` WHERE ${sqlGroup(filter)}`}`;

/** Measures the rows that a query returns, or their share of the table's. */
export function draftFailedQuery(context: CheckContext, query: string, unit: SodaUnit = "count"): void {
  const share = `coalesce(100 * count(*) / nullif((${selecting("count(*)", context)}), 0), 0)`;
  draftQuery(context, `SELECT ${unit === "percent" ? share : "count(*)"} FROM (\n${renamed(context, query)}\n)`);
}

/** A condition on one row becomes a rule of the first column in it. Only one that needs more goes to DuckDB. */
export function draftFailedRows(context: CheckContext, condition: string, unit: SodaUnit = "count"): void {
  const column = firstColumnOf(condition, context);
  if (column === undefined) return draftFailedQuery(context, selecting("1", narrowed(context, condition)), unit);
  draftRule(context, column, { op: "expression", value: `NOT ${sqlGroup(condition)}`, skip_missing: false }, unit);
}

function firstColumnOf(condition: string, { table, filter }: CheckContext): string | undefined {
  try {
    const columns = columnsIn(parsePredicate(sqlAnd(condition, filter)!).tree);
    return columns.some((name) => looseName(name).startsWith(`${looseName(table.name ?? "")}.`))
      ? undefined
      : columns[0];
  } catch {
    return undefined;
  }
}
