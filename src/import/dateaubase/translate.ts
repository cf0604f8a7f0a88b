// datEAUbase: what the database would ask of an export of each of its tables.
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { looseName, quote } from "../../values/text.js";
import type { Draft, TableDraft } from "../draft.js";
import type { Fields } from "../fields.js";
import { type DictionaryField, type DictionaryPart, idsOf, readFields, readParts, textOf } from "./parts.js";
import { rulesOfType } from "./sql-types.js";

const DEFAULT_TYPE = "nvarchar(255)";

export function translate(top: Entry, draft: Draft): void {
  const parts = readParts(top);
  const everyField = readFields(parts);
  for (const { id, entry } of parts.filter(({ type }) => type === "table")) {
    const table = draft.table(id, entry);
    const fields = everyField.filter((field) => field.table === id);
    const key = fields
      .filter(({ role }) => /^(key|compositeKey)/.test(role))
      .sort((a, b) => Number(a.role.endsWith("Second")) - Number(b.role.endsWith("Second")));
    const columns: Fields[] = [];
    table.optional = true;

    for (const field of fields) {
      const [header, ...otherHeaders] = shortNamesOf(field, fields);
      if (header !== undefined) columns.push({ name: header, alias: field.id });
      const rules = [...valueRules(field, parts, table), ...references(field, fields, everyField, table)];
      const presence = field.isRequired || key.includes(field) ? { op: "required", id: "required" } : OPTIONAL;
      const others = key.length > 1 ? key.slice(1).map((each) => each.id) : undefined;
      const unique = field === key[0] ? [{ op: "unique", with: others, trim: true, id: "primary_key" }] : [];
      for (const rule of [presence, ...rules, ...unique]) table.rule(field.entry, field.id, rule);
      for (const name of otherHeaders) for (const rule of [OPTIONAL, ...rules]) table.rule(field.entry, name, rule);
    }
    Object.assign(table.source, {
      missing: ["NULL"],
      white_space: "value",
      columns: columns.length > 0 ? columns : undefined,
    });
  }
}

const OPTIONAL = { op: "optional", absent: true };

/** `site_City` is `City` in the database. Its generator cuts at the first underscore, even within the table's name. */
function shortNamesOf({ id, table }: DictionaryField, fields: readonly DictionaryField[]): string[] {
  if (!id.startsWith(`${table}_`)) return [];
  const names = new Set([id.slice(table.length + 1), id.slice(id.indexOf("_") + 1)]);
  return [...names].filter((name) => name !== "" && !fields.some((other) => looseName(other.id) === looseName(name)));
}

function* valueRules(
  { id, entry }: DictionaryField,
  parts: readonly DictionaryPart[],
  table: TableDraft,
): Generator<Fields> {
  const type = textOf(entry, "SQL_data_type") ?? DEFAULT_TYPE;
  const rules = rulesOfType(type);
  if (rules === undefined)
    table.unsupported(entry.get("SQL_data_type"), {
      op: "sql_type",
      column: id,
      reason: `the type ${quote(type)} is not known`,
    });
  yield* rules ?? [];

  const set = textOf(entry, "Value_set_part_ID");
  if (set === undefined) return;
  const members = idsOf(
    parts.filter((part) => textOf(part.entry, "Member_of_set_part_ID") === set),
    "valueSetMember",
  );
  if (members.length > 0) yield { op: "options", value: members, id: "value_set" };
  else {
    const sets = idsOf(parts, "valueSet");
    const remedy = sets.includes(set) || sets.length === 0 ? "add some" : suggest(set, sets);
    entry.get("Value_set_part_ID").refuse(`the value set ${quote(set)} has no members; ${remedy}`);
  }
}

function* references(
  field: DictionaryField,
  neighbours: readonly DictionaryField[],
  everyField: readonly DictionaryField[],
  table: TableDraft,
): Generator<Fields> {
  const { id, entry } = field;
  if (field.type === "parentKey") {
    const target = textOf(entry, "Ancestor_part_ID") ?? "";
    const ids = neighbours.flatMap((each) => (each === field ? [] : each.id));
    if (ids.includes(target)) yield { op: "reference", target, id: "parent_key" };
    else
      entry
        .get("Ancestor_part_ID")
        .refuse(`"Ancestor_part_ID" of ${entry.name} must be a field of ${field.table}; ${suggest(target, ids)}`);
    return;
  }
  // The owner's name cannot be told from the field's, and some foreign keys lack their relationship_type.
  const owners = everyField.filter((each) => each.id === id && each.role === "key" && !each.isRelated);
  if (owners.includes(field)) return;
  if (owners.length === 1) yield { op: "reference", table: owners[0]!.table, target: id, id: "foreign_key" };
  else if (field.isRelated && id.endsWith("_ID")) {
    const reason = `${owners.length === 0 ? "no table has" : "several tables have"} it as a key of their own`;
    table.unsupported(entry, { op: "reference", id: "foreign_key", column: id, reason });
  }
}
