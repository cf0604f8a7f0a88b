// Reads the Cerberus schemas that PHES-ODM publishes, and additions to a schema.
import { type Entry, isTable } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { readOptions } from "../../config/options.js";
import { ConfigError } from "../../errors.js";
import type { Options } from "../../model/validator.js";
import { quote } from "../../values/text.js";
import type { Draft } from "../draft.js";
import type { ImportContext, Parsed } from "../importer.js";
import { type CerberusKeys, limitOf, merge, type MetaItem, type OdmColumn, type OdmSchema, tableIn } from "./schema.js";
import { fullVersion } from "./versions.js";

const FLAG = { type: "boolean", optional: true, doc: "" } as const;
const LENGTH = { type: "count", optional: true, doc: "" } as const;
const TYPE = { type: "text", optional: true, choices: ["string", "integer", "float", "datetime"], doc: "" } as const;
const SCALAR_KEYS = {
  required: FLAG,
  emptyTrimmed: FLAG,
  unique: FLAG,
  is_email: FLAG,
  type: TYPE,
  coerce: TYPE,
  maxlength: LENGTH,
} satisfies Options;
const KEYS = [...Object.keys(SCALAR_KEYS), "forbidden", "allowed", "anyof", "min", "max", "meta"];
const ANYOF_KEYS = ["allowed", "minlength", "empty"];

/** Hears of a key that is not among those that PHES-ODM uses. */
type OnForeign = (entry: Entry, reason: string) => void;

export function readCerberus(top: Entry, draft: Draft, { odmVersion }: ImportContext): OdmSchema {
  const version = top.get("schemaVersion").scalar("a version") ?? "";
  if (odmVersion !== undefined && fullVersion(odmVersion) !== fullVersion(version))
    top.get("schemaVersion").refuse(`this schema is of version ${version}, not ${odmVersion}; leave --odm-version out`);
  const schema: OdmSchema = { version, tables: new Map(), missingness: [] };

  for (const name of top.get("schema").keys()) {
    const origin = top.get("schema").get(name);
    const row = origin.get("schema", `"schema" of the table ${quote(name)}`);
    origin.refuseKeysOtherThan(["type", "schema", "meta"]);
    row.refuseKeysOtherThan(["type", "schema", "meta"]);
    const meta = row.get("meta").isAbsent ? undefined : itemsIn(row.get("meta"));
    const { columns } = tableIn(schema, name, { origin, meta });
    for (const column of row.get("schema").keys()) {
      const entry = row.get("schema").get(column);
      const keys = readKeys(entry, undefined, (foreign, reason) =>
        draft.table(name, origin).unsupported(foreign, { op: String(foreign.path.at(-1)), column, reason }),
      );
      columns.set(column, { origin: entry, keys, ...partOf(keys, textIn(meta?.[0], "partID") ?? name) });
      schema.missingness = [...new Set([...schema.missingness, ...(keys.forbidden ?? [])])];
    }
  }
  return schema;
}

/** Additions are `{table: {column: {Cerberus keys}}}`. Throws a ConfigError that points into their file. */
export function addTo(schema: OdmSchema, file: string, { top, lineOf }: Parsed, note: (message: string) => void): void {
  const nowhere = { path: [] };
  for (const table of top.called("the additions").keys("a table of tables")) {
    if (!schema.tables.has(table)) note(`${file}:${lineOf([table])}: ${quote(table)} is a new table`);
    const { columns } = tableIn(schema, table, { origin: nowhere });
    for (const name of top.get(table).keys("a table of columns")) {
      const entry = top.get(table).get(name);
      const { keys } = columns.get(name) ?? columns.set(name, { origin: nowhere, keys: {} }).get(name)!;
      const more = readKeys(entry, keys, (foreign, reason) => foreign.refuse(reason));
      // Categories stand under anyof. A second list beside them would allow only what both have.
      if (more.allowed && keys.anyof?.[0].allowed && !keys.allowed) {
        merge(keys, { anyof: [{ allowed: more.allowed }] });
        delete more.allowed;
      }
      for (const key of merge(keys, more))
        note(`${file}:${lineOf(entry.path)}: ${key} of ${name} is already set, and additions do not overwrite it`);
    }
  }
  if (top.problems.length > 0)
    throw new ConfigError(top.problems.map(({ path, message }) => ({ file, line: lineOf(path), message })));
}

/** `known` are the keys that these will be added to. */
function readKeys(entry: Entry, known: CerberusKeys | undefined, onForeign: OnForeign): CerberusKeys {
  function vet(owner: Entry, expected: readonly string[]): void {
    for (const key of owner.keys().filter((each) => !expected.includes(each)))
      onForeign(owner.get(key), `PHES-ODM has no key ${quote(key)} there; ${suggest(key, expected)}`);
  }
  vet(entry, KEYS);
  const keys: CerberusKeys = {
    ...readOptions(entry, SCALAR_KEYS),
    ...listIn(entry, "forbidden"),
    ...listIn(entry, "allowed"),
  };

  const [way, ...otherWays] = entry.get("anyof").items();
  if (otherWays.length > 0) onForeign(entry.get("anyof"), "in PHES-ODM, anyof has one entry");
  else if (way !== undefined) {
    vet(way, ANYOF_KEYS);
    keys.anyof = [{ ...listIn(way, "allowed"), ...readOptions(way, { minlength: LENGTH, empty: FLAG }) }];
  }

  const type = known?.type ?? keys.type ?? keys.coerce;
  for (const side of ["min", "max"] as const) {
    const limit = entry.get(side);
    const text = limit.isAbsent ? undefined : limit.scalar("a limit");
    if (text !== undefined)
      keys[side] = limitOf(text, type) ?? limit.mustBe(`of the column's type, ${type ?? "a number"}`);
  }
  const meta = entry.get("meta").items();
  if (meta.length > 0)
    keys.meta = meta.map((rule) => ({ ruleID: rule.get("ruleID").text() ?? "", meta: itemsIn(rule.get("meta")) }));
  return keys;
}

function listIn<Key extends string>(owner: Entry, key: Key): Partial<Record<Key, string[]>> {
  // YAML takes an unquoted TRUE or null for something other than text.
  const textOf = (item: Entry): string =>
    (typeof item.value === "boolean" ? item.text() : item.scalar("text in quotes")) ?? "";
  return owner.get(key).isAbsent ? {} : ({ [key]: owner.get(key).items().map(textOf) } as Record<Key, string[]>);
}

const itemsIn = (list: Entry): MetaItem[] =>
  list.items().flatMap((item) => (isTable(item.value) ? [item.value] : (item.mustBe("a table") ?? [])));

const textIn = (item: MetaItem | undefined, key: string): string | undefined =>
  typeof item?.[key] === "string" ? item[key] : undefined;

/** What `meta` tells of the part behind a column. */
function partOf({ meta = [] }: CerberusKeys, table: string): Pick<OdmColumn, "part" | "role" | "dataType"> {
  const first = (key: string): string | undefined => meta.map((rule) => textIn(rule.meta[0], key)).find(Boolean);
  return { part: first("partID"), role: first(table), dataType: first("dataType") };
}
