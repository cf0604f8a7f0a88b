// The kinds of check in a version 4 contract.
import { suggest } from "../../config/nearest.js";
import type { TableDraft } from "../draft.js";
import { schemaCheck } from "../fields.js";
import { unsupported } from "../unsupported.js";
import {
  type CheckContext,
  draftCheck,
  draftFailedQuery,
  draftFailedRows,
  draftQuery,
  draftRule,
  narrowed,
  selecting,
} from "./check-context.js";
import { setting } from "./contract-v4-threshold.js";
import { type ContractColumn, namesOf, SECONDS_IN } from "./contract.js";
import type { SodaKeys } from "./keys.js";
import { draftMetric, type Measured, sortingOf, uniqueRule } from "./metrics.js";
import { addRule, type Scan } from "./scan.js";
import { draftType } from "./schema.js";
import { fixedTime, type LookUp } from "./variables.js";
import { ANY_FAILS, NONE_FAILS, scaled, type SodaUnit, type Zones } from "./zones.js";

const AGGREGATES = ["avg", "sum", "min", "max", "min_length", "max_length", "avg_length"];

export interface SodaContract {
  scan: Scan;
  table: TableDraft;
  lookUp: LookUp;
  filter: unknown;
  columns: ContractColumn[];
}

interface ContractCheck {
  context: CheckContext;
  keys: SodaKeys;
  threshold: SodaKeys;
  unit: SodaUnit;
  measured: Measured;
  contract: SodaContract;
}

function draftInvalid({ context, unit, measured }: ContractCheck): void {
  if (!sortingOf(measured).definesValid && measured.validity.valid_reference_data === undefined)
    unsupported("nothing says what is valid; add a key such as valid_values");
  draftMetric(context, `invalid_${unit}`, measured);
}

/** Counts surplus rows. One column's share is of its values; in a combination, no value is a value. */
function draftDuplicate({ context, unit, measured }: ContractCheck): void {
  const [column, rule] = uniqueRule(measured.args);
  if (measured.args.length > 1) return draftRule(context, column, { ...rule, skip_missing: false }, unit);
  const sorting = sortingOf(measured);
  draftRule(
    narrowed(context, sorting.definesMissing || unit === "percent" ? sorting.isPresentSql : undefined),
    column,
    rule,
    unit,
  );
}

function draftAggregate({ context, keys, measured }: ContractCheck): void {
  const name = keys.text("function")?.toLowerCase() ?? "";
  if (!AGGREGATES.includes(name)) unsupported(`it needs a "function"; ${suggest(name, AGGREGATES)}`);
  draftMetric(context, name, measured);
}

function draftFreshness({ context, keys, threshold, measured, contract }: ContractCheck): void {
  const unit = (setting("unit", context, keys, threshold) ?? "hour").replace(/s$/, "");
  if (!Object.hasOwn(SECONDS_IN, unit)) unsupported(`its unit must be minute, hour or day, not ${unit}`);
  const as_of = fixedTime(contract.lookUp, context.origin, keys.text("now_variable") ?? "soda.NOW");
  const zones = scaled(context.zones, SECONDS_IN[unit]!);
  draftCheck({ ...context, zones }, { metric: "freshness", column: measured.args[0], as_of }, "seconds");
}

function sqlOf(keys: SodaKeys, ...queryKeys: string[]): { expression?: string; query?: string } {
  const [expression, query] = [keys.text("expression"), keys.text(...queryKeys)];
  if ((expression === undefined) === (query === undefined)) unsupported('it needs either "expression" or "query"');
  return { expression, query };
}

function draftFailures({ context, keys, unit }: ContractCheck): void {
  const { expression, query } = sqlOf(keys, "query", "keys_query");
  if (query === undefined) draftFailedRows(context, expression!, unit);
  else draftFailedQuery(context, query, unit);
}

function draftOwnMetric({ context, keys }: ContractCheck): void {
  const { expression, query } = sqlOf(keys, "query");
  draftQuery(context, query ?? selecting(expression!, context));
}

function draftSchema({ context, keys, contract: { columns } }: ContractCheck): void {
  const { table, origin, id } = context;
  const severity = context.zones.fail ? undefined : "warning";
  const [required, optional] = [namesOf(columns, false), namesOf(columns, true)];
  const [exact, ordered] = [
    !keys.flag("allow_extra_columns"),
    !keys.flag("allow_other_column_order") && required !== undefined,
  ];
  table.check(origin, { ...schemaCheck({ required, optional, exact, ordered }), severity, id });
  for (const { entry, name: column, type, isOptional } of columns) {
    if (type)
      draftType(
        { ...context, origin: entry },
        { column, type, severity, mayBeAbsent: isOptional || !context.zones.fail },
      );
    const { value } = entry.get("character_maximum_length");
    if (value !== undefined) addRule(table, entry, column, { op: "max_field_length", value, severity, id });
  }
}

/** Each kind of check, and its threshold if it names none. */
export const KINDS = new Map<string, [draft: (check: ContractCheck) => void, usual?: Zones]>([
  ["missing", [({ context, unit, measured }) => draftMetric(context, `missing_${unit}`, measured), ANY_FAILS]],
  ["invalid", [draftInvalid, ANY_FAILS]],
  ["duplicate", [draftDuplicate, ANY_FAILS]],
  ["failed_rows", [draftFailures, ANY_FAILS]],
  ["schema", [draftSchema, ANY_FAILS]],
  ["row_count", [({ context, measured }) => draftMetric(context, "row_count", measured), NONE_FAILS]],
  ["aggregate", [draftAggregate]],
  ["freshness", [draftFreshness]],
  ["metric", [draftOwnMetric]],
]);
