// A Table Schema: its fields, header and keys.
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";
import type { Draft, TableDraft } from "../draft.js";
import { flagOf, given, itemsOf, nameIn, noteSlips, textsOf } from "../schemas/entries.js";
import { addDemands } from "../schemas/rules.js";
import { constraintsOf, demandsOf } from "./field.js";
import { SchemaKeys } from "./keys.js";
import { anyPresent, missingIn, type MissingValues, wherePresent } from "./missing.js";

export interface SchemaSetting {
  /** The resource that holds the schema. */
  resource?: Entry;
  /** The names of the package's resources; nothing outside a package. */
  siblings?: readonly string[];
  /** The dialect's own spellings of "no value". */
  nulls: readonly string[];
  /** Whether rows are objects, whose keys have no order. */
  isKeyed: boolean;
  keepsBlankRows: boolean;
}

const MATCHES = ["exact", "equal", "subset", "superset", "partial"];

export function translateSchema(schema: Entry, table: TableDraft, draft: Draft, setting: SchemaSetting): void {
  const fields = itemsOf(schema, "fields").flatMap((entry) => {
    const name = nameIn(entry.called("a field"));
    return name === undefined ? [] : { entry, name };
  });
  if (fields.length === 0) return schema.refuse(`${schema.name} needs a list of "fields"`);

  const missing = fields.map(({ entry }) => [...(missingIn(entry) ?? missingIn(schema) ?? [""]), ...setting.nulls]);
  const shared = missing[0]!.filter(
    (text) => text !== "" && missing.every((list) => list.includes(text) && list.includes("")),
  );
  const columns = fields.map((field, place): MissingValues => {
    const own = missing[place]!.filter((text) => !shared.includes(text));
    return { ...field, ownMissing: own.length > 0 && own.every((text) => text === "") ? undefined : own };
  });
  const numbers = fields.filter(({ entry }) => entry.get("type").value === "number");
  const hasCommas =
    numbers.length > 0 &&
    numbers.every(({ entry }) => entry.get("decimalChar").value === "," && !given(entry, "groupChar"));
  const decimal = hasCommas ? "," : ".";
  Object.assign(table.source, { missing: shared.length > 0 ? shared : undefined, white_space: "value", decimal });

  const [match = "exact"] = textsOf(given(schema, "fieldsMatch"));
  if (!MATCHES.includes(match))
    schema.get("fieldsMatch").refuse(`unknown fieldsMatch ${quote(match)}; ${suggest(match, MATCHES)}`);
  noteSlips(
    schema,
    ["primaryKey", "primaryKeys", "uniqueKeys", "foreignKeys", "missingValues", "fieldsMatch", "fields"],
    draft,
  );
  const keys = new SchemaKeys(schema, columns, table, draft, setting);
  for (const column of columns) {
    const { entry, name, ownMissing } = column;
    noteSlips(entry, ["constraints", "missingValues", "categories"], draft);
    const constraints = constraintsOf(entry, draft);
    const isKey = keys.primary.length === 1 && keys.primary[0] === name;
    const isRequired = flagOf(constraints.get("required")) === true || isKey;
    if (isRequired && ownMissing === undefined) table.rule(entry, name, { op: "required" });
    else
      table.rule(entry, name, { op: "optional", absent: (!isRequired && /superset|partial/.test(match)) || undefined });
    if (isRequired && ownMissing?.length)
      table.rule(entry, name, { op: "not_options", value: ownMissing, skip_missing: false, message: "is required" });
    addDemands(table, name, demandsOf(entry, name, constraints, decimal, draft), wherePresent([column]));
    if (flagOf(constraints.get("unique")) && !isKey) keys.unique(constraints.get("unique")!, [name]);
  }
  keys.addRules();
  checkHeader(schema, columns, match, table, setting);
  if (!setting.keepsBlankRows) return;
  table.source.blank_rows = "keep";
  table.rule(schema, columns[0]!.name, { ...anyPresent(columns), id: "blank-row", message: "is in a blank row" });
}

function checkHeader(
  schema: Entry,
  columns: readonly MissingValues[],
  match: string,
  table: TableDraft,
  { isKeyed }: SchemaSetting,
): void {
  const names = columns.map(({ name }) => name);
  const isClosed = /exact|equal|superset/.test(match);
  if (table.source.header === false) return void (table.source.columns = names);
  // The members of an object are columns too, which only the schema metric knows to pass over.
  const mayNest = columns.some(({ entry }) => /^(object|geo|any|undefined)/.test(String(entry.get("type").value)));
  if (isClosed && !mayNest) Object.assign(table.source, { extra_columns: "forbid" });
  if (match === "partial")
    return table.check(schema, { metric: "schema", id: "header", required: names, must_be: `< ${names.length}` });
  if (match === "superset") return void (table.source.extra_columns = "forbid");
  table.check(schema, {
    metric: "schema",
    id: "header",
    required: names,
    ordered: (match === "exact" && !isKeyed) || undefined,
    exact: (isClosed && mayNest) || undefined,
    match_case: true,
    must_be: "= 0",
  });
}
