// Great Expectations suites, 0.x and 1.x, with the meanings of its pandas engine.
import { type Entry, isTable } from "../../config/entry.js";
import type { Draft, TableDraft } from "../draft.js";
import { addTranslated, lookUp } from "../expectations/add.js";
import { ExpectationArguments } from "../expectations/arguments.js";
import type { Fields } from "../fields.js";
import type { ImportContext } from "../importer.js";
import { AGGREGATE_EXPECTATIONS } from "./aggregates.js";
import { Expectation } from "./expectation.js";
import { parameterResolver } from "./parameters.js";
import { ROW_EXPECTATIONS } from "./rows.js";
import { TABLE_EXPECTATIONS } from "./tables.js";

const EXPECTATIONS = { ...ROW_EXPECTATIONS, ...AGGREGATE_EXPECTATIONS, ...TABLE_EXPECTATIONS };

/** What pandas reads as null. */
const NULLS = [
  ...["NA", "N/A", "n/a", "<NA>", "#N/A", "#N/A N/A", "#NA", "NULL", "null", "None"],
  ...["NaN", "nan", "-NaN", "-nan", "1.#IND", "-1.#IND", "1.#QNAN", "-1.#QNAN"],
];

/** These shape a report, or say what a file needs no telling. */
const IDLE_ARGUMENTS = [
  ...["result_format", "include_config", "catch_exceptions", "meta", "notes", "description", "severity"],
  ...["batch_id", "auto", "profiler_config", "parse_strings_as_datetimes", "output_strftime_format"],
  "allow_cross_type_comparisons",
];

export function translate(top: Entry, draft: Draft, context: ImportContext): void {
  const expectations = top.get("expectations").items();
  // A suite names no table, and needs a name for its own only to tell it from another.
  const isCompared = expectations.some((each) => !each.get("kwargs").get("other_table_name").isAbsent);
  const table = draft.table(isCompared ? "data" : undefined, top);
  const parameters = Object.assign(
    {},
    ...["evaluation_parameters", "suite_parameters"].map((key) => top.get(key).value).filter(isTable),
  ) as Fields;
  for (const expectation of expectations) translateExpectation(expectation, table, draft, context, { parameters });
  for (const { source } of draft.tables)
    Object.assign(source, { missing: NULLS, white_space: "value", blank_rows: "keep_delimited", short_rows: "pad" });
  if (expectations.length === 0) top.get("expectations").refuse("the suite has no expectations; add one");
}

export interface SuiteScope {
  /** The column of an expectation that takes one and names none. */
  column?: string;
  /** Values for `$PARAMETER`, which `--var` overrides. */
  parameters?: Fields;
}

/** Adds one `{ type, kwargs }`, or 0.x's `{ expectation_type, kwargs }`. The table's `[source]` is left alone. */
export function translateExpectation(
  expectation: Entry,
  table: TableDraft,
  draft: Draft,
  context: ImportContext,
  { column: impliedColumn, parameters = {} }: SuiteScope = {},
): void {
  const type = expectation.get("type").value ?? expectation.get("expectation_type").value;
  if (typeof type !== "string") return expectation.refuse('an expectation needs its "type" or "expectation_type"');

  // Data contracts write minValue for min_value.
  const snakeCase = (key: string): string =>
    key.replaceAll(/(?<=[a-z])[A-Z](?=[a-z])/g, (capital) => `_${capital.toLowerCase()}`);
  const kwargs = expectation.get("kwargs");
  const given = Object.fromEntries(kwargs.keys().map((key) => [snakeCase(key), kwargs.get(key).value]));
  const args = new ExpectationArguments(given, parameterResolver(context.vars, parameters));
  const column = typeof given.column === "string" ? given.column : impliedColumn;

  addTranslated(table, expectation, { op: type, column }, () => {
    const translator = lookUp(EXPECTATIONS, type.toLowerCase(), "expectation");
    const translated = translator(new Expectation(args, table, draft, impliedColumn));
    args.ignore(...IDLE_ARGUMENTS);
    args.refuseUnread();
    return translated;
  });
}
