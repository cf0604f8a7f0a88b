// Frictionless: a Table Schema, a resource or a Data Package.
import { basename, extname, isAbsolute } from "node:path";
import type { Entry } from "../../config/entry.js";
import { quote } from "../../values/text.js";
import type { Draft, TableDraft } from "../draft.js";
import type { ImportContext } from "../importer.js";
import { flagOf, given, isUrl, itemsOf, loadBeside, standingFor, textOf, textsOf } from "../schemas/entries.js";
import { translateSchema } from "./schema.js";

export async function translate(top: Entry, draft: Draft, context: ImportContext): Promise<void> {
  if (given(top, "fields"))
    return translateSchema(top, draft.table(undefined, top), draft, {
      nulls: [],
      isKeyed: false,
      keepsBlankRows: true,
    });
  if (!given(top, "resources")) return translateResource(top, draft.table(nameOf(top), top), undefined, draft, context);

  const resources = new Map<string, Entry>();
  for (const [place, resource] of itemsOf(top, "resources").entries()) {
    if (typeof resource.value === "string") resource.refuse("a resource must be described in the package itself");
    const name = nameOf(resource) ?? `resource${place + 1}`;
    if (resources.has(name)) resource.refuse(`two resources are called ${quote(name)}; give each its own name`);
    if (given(resource, "schema") || TABULAR.test(formatOf(resource))) resources.set(name, resource);
    else draft.note(resource, `the resource ${quote(name)} has no schema, and is not checked`);
  }
  for (const [name, resource] of resources)
    await translateResource(resource, draft.table(name, resource), [...resources.keys()], draft, context);
}

const TABULAR = /^(csv|tsv|xlsx|parquet|ndjson|jsonl)$/;

const pathsOf = (resource: Entry): string[] => textsOf(given(resource, "path") ?? given(resource, "url"));

function nameOf(resource: Entry): string | undefined {
  const [path] = pathsOf(resource);
  return textOf(given(resource, "name")) ?? (path && basename(path, extname(path)));
}

const formatOf = (resource: Entry): string =>
  (textOf(given(resource, "format")) ?? extname(pathsOf(resource)[0] ?? "").slice(1)).toLowerCase();

/** The standard keeps a package's paths inside its own folder. */
function isSafe(path: string, entry: Entry): boolean {
  const leaves = isAbsolute(path) || path.split(/[\\/]/).includes("..");
  if (leaves)
    entry.refuse(
      `the path ${quote(path)} leaves the package's folder, which the standard forbids; move the file into it`,
    );
  return !leaves;
}

async function translateResource(
  resource: Entry,
  table: TableDraft,
  siblings: string[] | undefined,
  draft: Draft,
  context: ImportContext,
): Promise<void> {
  /** A schema or a dialect may stand in a file of its own. */
  async function part(key: string): Promise<Entry | undefined> {
    const entry = given(resource, key);
    if (typeof entry?.value !== "string") return entry;
    if (!isUrl(entry.value)) return isSafe(entry.value, entry) ? loadBeside(entry, entry.value, context) : undefined;
    table.unsupported(entry, {
      op: key,
      reason: "it is at a URL, and nothing is fetched; save it beside this file and name that",
    });
    return undefined;
  }

  const paths = pathsOf(resource);
  if (paths.some(isUrl) || given(resource, "data")) {
    const where = paths.some(isUrl) ? "at a URL, and nothing is fetched" : "inline, which is not read";
    draft.note(resource, `the data of ${quote(table.name ?? "this resource")} is ${where}; give it as a file`);
  } else if (paths.length > 0 && paths.every((path) => isSafe(path, resource.get("path")))) table.source.files = paths;
  table.source.encoding = textOf(given(resource, "encoding"))?.replace(/-sig$/i, "");

  const dialect = readDialect((await part("dialect")) ?? standingFor(resource, {}), table);
  const schema = await part("schema");
  const isKeyed = /json/.test(formatOf(resource));
  if (schema) translateSchema(schema, table, draft, { ...dialect, resource, siblings, isKeyed });
  else {
    // Without a schema there is still the file's structure to check.
    table.rule(resource, "*", { op: "optional" });
    if (table.source.header === false) table.source.header = undefined;
  }

  const rows = given(resource, "rows") ?? given(resource.get("stats"), "rows");
  if (rows) table.check(rows, { metric: "row_count", must_be: `= ${textOf(rows)}` });
  for (const op of ["hash", "bytes"]) {
    const entry = given(resource, op);
    if (entry?.value) table.unsupported(entry, { op, reason: "rowcheck checks a file's rows, not its bytes" });
  }
}

function readDialect(dialect: Entry, table: TableDraft): { nulls: string[]; keepsBlankRows: boolean } {
  // frictionless-py keeps each format's keys apart.
  const option = (key: string): Entry | undefined =>
    given(dialect, key) ?? given(dialect.get("csv"), key) ?? given(dialect.get("excel"), key);
  const header = flagOf(option("header"));
  const [headerLine, ...furtherLines] = header === false ? [] : textsOf(option("headerRows"));
  const sheet = option("sheetName") ?? option("sheet");
  Object.assign(table.source, {
    delimiter: textOf(option("delimiter")),
    quote: textOf(option("quoteChar")),
    escape: textOf(option("escapeChar")),
    trim: flagOf(option("skipInitialSpace")),
    header: header === false ? false : undefined,
    header_line: headerLine && Number(headerLine),
    sheet: typeof sheet?.value === "string" ? sheet.value : undefined,
  });

  const refuse = (key: string, reason: string): void => table.unsupported(option(key)!, { op: key, reason });
  if (furtherLines.length > 0) refuse("headerRows", "a header can have only one row");
  for (const key of ["commentChar", "commentRows"].filter((key) => textsOf(option(key)).length > 0))
    refuse(key, "comments would be read as rows");
  for (const key of ["sheet", "sheetNumber"].filter(
    (key) => Number(option(key)?.value) > 1 && typeof option(key)?.value === "number",
  ))
    refuse(key, 'a sheet is chosen by its name; use "sheetName"');
  return { nulls: textsOf(option("nullSequence")), keepsBlankRows: flagOf(option("skipBlankRows")) !== true };
}
