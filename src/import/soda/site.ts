// One check of any of Soda's languages, and the ways in which it can be drafted.
import { parsePredicate } from "../../sql/parse.js";
import { columnsIn } from "../../sql/tree.js";
import { sqlAnd, sqlGroup, sqlName } from "../../values/sql-text.js";
import { looseName } from "../../values/text.js";
import type { Origin, TableDraft } from "../draft.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";
import { withTablesRenamed } from "./query.js";
import { addRule, type Scan } from "./scan.js";
import { checkThresholds, ruleThresholds, type Unit, type Zones } from "./zones.js";

export interface Site {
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

export const note = ({ scan, origin }: Pick<Site, "scan" | "origin">, message: string): void =>
  scan.draft.note(origin, message);

/** Only the rows in which the condition holds count, also towards a percentage. */
export const narrowed = (site: Site, condition: string | undefined): Site => ({
  ...site,
  filter: sqlAnd(site.filter, condition),
});

export function draftRule(
  { table, origin, id, filter, zones, trend }: Site,
  column: string,
  rule: Fields,
  unit?: Unit,
): void {
  if (trend !== undefined) unsupported("with these keys, its metric cannot be compared with earlier runs");
  addRule(table, origin, column, { ...rule, when: filter, ...ruleThresholds(zones, unit), id });
}

export function draftCheck({ table, origin, id, filter, zones, trend }: Site, check: Fields, unit?: Unit): void {
  // A change in a percentage is in points, unless the check asks for a relative one.
  const limitUnit = trend?.isPercent ? "percent" : trend && unit === "percent" ? "count" : unit;
  const thresholds = trend?.isAnomaly ? {} : checkThresholds(zones, limitUnit);
  table.check(origin, { ...check, when: filter, ...trend?.fields, ...thresholds, id });
}

/** Filters do not reach into a query. */
export function draftQuery(site: Site, query: string): void {
  const value = renamed(site, query);
  draftCheck({ ...site, filter: undefined }, { metric: "sql", value, if_empty: "skip" });
}

const renamed = ({ scan, table, origin }: Site, query: string): string =>
  withTablesRenamed(query, (written) =>
    written === sqlNameOf(table) ? (table.name ?? "data") : scan.table(written, origin).name!,
  );

export const sqlNameOf = ({ name = "data" }: TableDraft): string => sqlName(name);

export const selecting = (expression: string, { table, filter }: Site): string =>
  `SELECT ${sqlGroup(expression)} FROM ${sqlNameOf(table)}${filter === undefined ? "" : ` WHERE ${sqlGroup(filter)}`}`;

/** Measures the rows that a query returns, or their share of the table's. */
export function draftFailedQuery(site: Site, query: string, unit: Unit = "count"): void {
  const share = `coalesce(100 * count(*) / nullif((${selecting("count(*)", site)}), 0), 0)`;
  draftQuery(site, `SELECT ${unit === "percent" ? share : "count(*)"} FROM (\n${renamed(site, query)}\n)`);
}

/** A condition on one row becomes a rule of the first column in it. Only one that needs more goes to DuckDB. */
export function draftFailedRows(site: Site, condition: string, unit: Unit = "count"): void {
  const column = firstColumnOf(condition, site);
  if (column === undefined) return draftFailedQuery(site, selecting("1", narrowed(site, condition)), unit);
  draftRule(site, column, { op: "expression", value: `NOT ${sqlGroup(condition)}`, skip_missing: false }, unit);
}

function firstColumnOf(condition: string, { table, filter }: Site): string | undefined {
  try {
    const columns = columnsIn(parsePredicate(sqlAnd(condition, filter)!).tree);
    return columns.some((name) => looseName(name).startsWith(`${looseName(table.name ?? "")}.`))
      ? undefined
      : columns[0];
  } catch {
    return undefined;
  }
}
