// From parts.csv and sets.csv to a schema.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ConfigError } from "../../errors.js";
import { parseDecimal } from "../../values/number.js";
import type { ImportContext } from "../importer.js";
import {
  idOf,
  metaOf,
  ofType,
  placeInVersion1,
  placeInVersion2,
  type Placement,
  VERSION_1_COLUMNS,
} from "./placements.js";
import {
  BOOLEANS,
  type CerberusKeys,
  type DataType,
  limitOf,
  merge,
  type MetaItem,
  type OdmSchema,
  tableIn,
} from "./schema.js";
import { Sheet } from "./sheet.js";
import { chooseVersion, isVersion1, rowsOf, valueIn } from "./versions.js";

const DATA_TYPES = new Map<string | undefined, DataType>([
  ["varchar", "string"],
  ["categorical", "string"],
  ["boolean", "string"],
  ["integer", "integer"],
  ["float", "float"],
  ["datetime", "datetime"],
]);

/** An origin's path is a line of parts.csv. */
export async function readDictionary(text: string, context: ImportContext): Promise<OdmSchema> {
  const sheet = new Sheet(context.file, text, ["partID", "partType"]);
  const version = chooseVersion(sheet, context.odmVersion);
  // Of two rows with one id, the later counts.
  const parts = [...new Map(rowsOf(sheet, version).map((row) => [idOf(row), row])).values()];
  const placements = isVersion1(version)
    ? placeInVersion1(sheet, parts, version)
    : await placeInVersion2(sheet, parts, version, () => readSets(context));
  if (placements.length === 0)
    sheet.refuse(
      `in version ${version} no part of the type "tables" has "attributes"; check partType and --odm-version`,
    );

  const schema: OdmSchema = { version, tables: new Map(), missingness: ofType(parts, "missingness").map(idOf).sort() };
  for (const placement of placements) {
    const { table, tablePart, column, part } = placement;
    const meta = [
      metaOf(tablePart, ["partType", ...(isVersion1(version) ? ["version1Location", "version1Table"] : [])]),
    ];
    const { columns } = tableIn(schema, table, { origin: { path: [tablePart.line] }, meta });
    if (!columns.has(column)) {
      const [role, dataType] = [valueIn(part, idOf(tablePart)), valueIn(part, "dataType")];
      columns.set(column, { origin: { path: [part.line] }, keys: {}, part: idOf(part), role, dataType });
    }
    const { keys } = columns.get(column)!;
    for (const [ruleID, own, meta] of rulesOf(placement, schema)) merge(keys, { ...own, meta: [{ ruleID, meta }] });
    keys.meta?.sort((a, b) => Number(a.ruleID > b.ruleID) - Number(a.ruleID < b.ruleID));
  }
  return schema;
}

/** Beside `ODM_parts.csv` it may be `ODM_sets.csv`. */
async function readSets({ file, readBeside }: ImportContext): Promise<Sheet> {
  const names = new Set([basename(file).replace(/parts/i, "sets"), "sets.csv"]);
  names.delete(basename(file));
  for (const name of names) {
    if (existsSync(join(dirname(file), name)))
      return new Sheet(join(dirname(file), name), await readBeside(name), ["setID", "partID"]);
  }
  throw new ConfigError([
    { file, message: `its categories are in ${[...names].join(" or ")}; put that file beside it` },
  ]);
}

function* rulesOf(
  { tablePart, part, categories }: Placement,
  { version, missingness }: OdmSchema,
): Generator<[ruleID: string, keys: CerberusKeys, meta: MetaItem[]]> {
  const table = idOf(tablePart);
  const cell = (column: string): string => valueIn(part, column) ?? "";
  const item = (...read: string[]): MetaItem =>
    metaOf(part, [table, `${table}Required`, ...read, ...(isVersion1(version) ? VERSION_1_COLUMNS : [])]);

  if (cell(`${table}Required`) === "mandatory") {
    yield ["missing_mandatory_column", { required: true }, [item()]];
    const listed = missingness.map((partID) => ({ partID, partType: "missingness" }));
    yield ["missing_values_found", { emptyTrimmed: false, forbidden: missingness }, [item(), ...listed]];
  }
  if (cell(table).toLowerCase() === "pk") yield ["duplicate_entries_found", { unique: true }, [item()]];

  const type = DATA_TYPES.get(cell("dataType"));
  const typed: CerberusKeys = { type, coerce: type === "string" ? undefined : type };
  if (cell("dataType") === "boolean") {
    const listed = isVersion1(version) ? [] : ["false", "true"].map((partID) => ({ partID, setID: "booleanSet" }));
    yield ["invalid_type", { ...typed, allowed: BOOLEANS }, [item("dataType"), ...listed]];
  } else if (type !== undefined) yield ["invalid_type", typed, [item("dataType")]];

  const allowed = [...new Set(categories.values)].sort();
  if (allowed.length > 0) yield ["invalid_category", { anyof: [{ allowed, empty: true }] }, categories.meta];

  const [minlength, maxlength] = [lengthIn(cell("minLength")), lengthIn(cell("maxLength"))];
  if (minlength) yield ["less_than_min_length", { anyof: [{ minlength, empty: true }] }, [item("minLength")]];
  if (maxlength) yield ["greater_than_max_length", { maxlength }, [item("maxLength")]];

  // Other cells there, such as seeUnitVal, say that the limit depends on something else.
  const isOrdered = type !== undefined && (type !== "string" || cell("dataType") === "varchar");
  const [min, max] = [cell("minValue"), cell("maxValue")].map((text) =>
    isOrdered && text ? limitOf(text, type) : undefined,
  );
  if (min !== undefined) yield ["less_than_min_value", { ...typed, min }, [item("minValue")]];
  if (max !== undefined) yield ["greater_than_max_value", { ...typed, max }, [item("maxValue")]];
}

function lengthIn(text: string): number | undefined {
  const length = parseDecimal(text)?.value ?? 0;
  return Number.isSafeInteger(length) && length > 0 ? length : undefined;
}
