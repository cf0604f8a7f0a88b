// Soda's data contracts, version 3. Their checks mean what SodaCL's do.
import { type Entry, isTable } from "../../config/entry.js";
import { sqlAnd } from "../../values/sql-text.js";
import type { Draft, Omission, TableDraft } from "../draft.js";
import { schemaCheck } from "../fields.js";
import type { ImportContext } from "../importer.js";
import { unsupported } from "../unsupported.js";
import {
  type CheckContext,
  draftCheck,
  draftFailedQuery,
  draftFailedRows,
  draftQuery,
  selecting,
  sqlNameOf,
} from "./check-context.js";
import { columnsOf, listOf, namesOf, readFailingZone, SECONDS_IN, vetKeys } from "./contract.js";
import { orRefuse, SodaKeys } from "./keys.js";
import { draftMetric, noteUnheeded, unitOf } from "./metrics.js";
import { Scan } from "./scan.js";
import { draftType } from "./schema.js";
import { inheriting, readValidity, type Validity } from "./validity.js";
import { filledIn, fixedTime, type LookUp, sodaClVariables } from "./variables.js";
import { ANY_FAILS, beforeRounding, lenientAtLimit, NONE_FAILS, scaled, type Zones } from "./zones.js";

const TOP_KEYS = [
  "dataset",
  "columns",
  "checks",
  "filter_sql",
  "extra_columns",
  "data_source",
  "warehouse",
  "database",
  "schema",
];

/** The checks that bring their own threshold. */
const SHORTHANDS = new Map<string, [metric: string, Zones]>([
  ["no_missing_values", ["missing_count", ANY_FAILS]],
  ["no_invalid_values", ["invalid_count", ANY_FAILS]],
  ["no_duplicate_values", ["duplicate_count", ANY_FAILS]],
  ["rows_exist", ["row_count", NONE_FAILS]],
  ["failed_rows", ["failed_rows", ANY_FAILS]],
]);

interface ContractScope {
  scan: Scan;
  table: TableDraft;
  lookUp: LookUp;
  filter?: unknown;
  column?: string;
  /** The keys that the column's checks so far hand down. */
  validity: Validity;
}

export function translate(top: Entry, draft: Draft, { vars }: ImportContext): void {
  const [scan, lookUp, dataset] = [new Scan(draft), sodaClVariables(undefined, vars, draft), top.get("dataset")];
  const name = orRefuse(dataset, () => filledIn(dataset.value, lookUp, dataset) as string);
  if (name === undefined) return;
  const table = scan.table(name, dataset);
  vetKeys(top, TOP_KEYS, table, scan);

  const columns = columnsOf(top, table, scan);
  const [required, optional] = [namesOf(columns, false), namesOf(columns, true)];
  const exact = top.get("extra_columns").value !== "allowed";
  if (required ?? (exact && optional))
    table.check(top.get("columns"), { ...schemaCheck({ required, optional, exact }), id: "schema" });

  const shared = { scan, table, lookUp, filter: top.get("filter_sql").value };
  for (const { entry, name: column, type, isOptional } of columns) {
    if (type) draftType({ scan, table, origin: entry, id: "schema" }, { column, type, mayBeAbsent: isOptional });
    const surroundings = { ...shared, column, validity: readValidity(new SodaKeys(entry.value)) };
    for (const check of listOf(entry.get("checks"))) translateCheck(check, surroundings);
  }
  for (const check of listOf(top.get("checks"))) translateCheck(check, { ...shared, validity: {} });
  scan.finish();
}

/** One check, a map with a `type`, on a table or on one of its columns. */
export function translateContractCheck(
  check: Entry,
  column: string | undefined,
  table: TableDraft,
  draft: Draft,
  { vars }: ImportContext,
): void {
  translateCheck(check, {
    scan: new Scan(draft),
    table,
    lookUp: sodaClVariables(undefined, vars, draft),
    column,
    validity: {},
  });
}

function translateCheck(check: Entry, surroundings: ContractScope): void {
  const { scan, table, lookUp, column } = surroundings;
  const label: Omit<Omission, "reason"> = { op: "check", column };
  scan.attempt(table, check, label, () => {
    const written = new SodaKeys(check.value, "a check");
    const type = (label.op = written.text("type") ?? unsupported('a check needs a "type"'));
    label.id = written.text("name");
    if (
      type === "duplicates_count" ||
      (isTable(check.value) && Object.keys(check.value).some((key) => /^(fail|warn)_when/.test(key)))
    )
      unsupported(
        "this is an early draft of the language, which Soda no longer reads; write duplicate_count and must_be… keys",
      );

    const keys = new SodaKeys(filledIn(check.value, lookUp, check));
    keys.ignore("type", "description", "attributes", "identity", "identity_suffix", "samples_limit");
    const datasetFilter = new SodaKeys(filledIn({ filter: surroundings.filter }, lookUp, check)).text("filter");
    const [metric, usual] = SHORTHANDS.get(type) ?? [type];
    const fail = readFailingZone(keys);
    const context = {
      scan,
      table,
      origin: check,
      id: keys.text("name") ?? keys.text("metric") ?? type,
      filter: sqlAnd(datasetFilter, keys.text("filter_sql", "filter")),
      zones: fail ? { fail } : (usual ?? unsupported("it needs a threshold, such as must_be: 0")),
    };
    draftOfKind(context, metric, keys, surroundings);
    keys.refuseUnread();
  });
}

function draftOfKind(context: CheckContext, metric: string, keys: SodaKeys, surroundings: ContractScope): void {
  const columns = keys.list("columns", "column") ?? (surroundings.column === undefined ? [] : [surroundings.column]);
  const [, period] = /^freshness_in_(minute|hour|day)s$/.exec(metric) ?? [];
  if (period !== undefined) {
    const zones = scaled({ fail: lenientAtLimit(context.zones.fail!) }, SECONDS_IN[period]!);
    return draftCheck(
      { ...context, zones },
      {
        metric: "freshness",
        column: columns[0],
        end_of_day: true,
        as_of: fixedTime(surroundings.lookUp, context.origin),
      },
      "seconds",
    );
  }
  if (/^(metric_expression|metric_query|failed_rows)$/.test(metric)) {
    keys.ignore("metric");
    const expression = keys.text("expression_sql", "expression");
    const query = keys.text("query_sql", "query")?.replaceAll("{table_name}", () => sqlNameOf(context.table));
    if ((expression === undefined) === (query === undefined))
      unsupported("it needs either expression_sql or query_sql");
    if (metric !== "failed_rows") return draftQuery(context, query ?? selecting(expression!, context));
    return query === undefined ? draftFailedRows(context, expression!) : draftFailedQuery(context, query);
  }
  const own = readValidity(keys);
  surroundings.validity = inheriting(surroundings.validity, own);
  const zones = unitOf(metric) === "percent" ? beforeRounding(context.zones) : context.zones;
  draftMetric({ ...context, zones }, metric, { args: columns, validity: surroundings.validity });
  noteUnheeded(context, metric, own);
}
