// Reads the parts of a datEAUbase dictionary: its tables, and the fields that stand in each.
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";

const ROLES = ["key", "compositeKeyFirst", "compositeKeySecond", "property"];
const FIELD_TYPES = [...ROLES, "parentKey"];
const PART_TYPES = ["table", ...FIELD_TYPES, "valueSet", "valueSetMember", "view", "viewColumn"];

export interface DictionaryPart {
  id: string;
  type: string;
  entry: Entry;
}

/** A field in one table. Its role there says whether it is a key; the part's own type does not. */
export interface DictionaryField extends DictionaryPart {
  table: string;
  role: string;
  isRequired: boolean;
  isRelated: boolean;
}

/** The dictionary writes null for what a part does not have. */
export function textOf(owner: Entry, key: string): string | undefined {
  const entry = owner.get(key);
  return entry.isAbsent || entry.value === null || entry.value === "" ? undefined : entry.text();
}

function needed(owner: Entry, key: string, choices?: readonly string[]): string | undefined {
  const text = textOf(owner, key);
  if (text === undefined)
    return owner.refuse(`${owner.name} needs ${quote(key)}${choices ? `, one of ${choices.join(", ")}` : ""}`);
  if (choices === undefined || choices.includes(text)) return text;
  return owner.get(key).refuse(`${quote(key)} of ${owner.name} cannot be ${quote(text)}; ${suggest(text, choices)}`);
}

export function readParts(top: Entry): DictionaryPart[] {
  const seen = new Set<string>();
  return top
    .get("parts")
    .items("a list", "a part")
    .flatMap((item) => {
      const id = needed(item, "Part_ID");
      if (id === undefined) return [];
      const entry = item.called(`the part ${quote(id)}`);
      if (seen.size === seen.add(id).size) entry.refuse(`two parts are called ${quote(id)}; keep one`);
      const type = needed(entry, "Part_type", PART_TYPES);
      return type === undefined ? [] : { id, type, entry };
    });
}

export const idsOf = (parts: readonly DictionaryPart[], type: string): string[] =>
  parts.flatMap((part) => (part.type === type ? part.id : []));

export function readFields(parts: readonly DictionaryPart[]): DictionaryField[] {
  const tables = idsOf(parts, "table");
  return parts
    .filter(({ type }) => FIELD_TYPES.includes(type))
    .flatMap((part) => {
      const presence = part.entry.get("table_presence");
      if (presence.isAbsent)
        part.entry.refuse(`${part.entry.name} needs "table_presence", to say which tables have it`);
      return presence.keys().flatMap((table): DictionaryField[] => {
        const entry = presence.get(table, `${part.id} in ${table}`);
        if (!tables.includes(table))
          return entry.refuse(`there is no table ${quote(table)}; ${suggest(table, tables)}`) ?? [];
        const required = entry.get("required");
        if (typeof (required.value ?? false) !== "boolean") required.mustBe("true or false");
        const role = needed(entry, "role", FIELD_TYPES) ?? "";
        const isRelated = textOf(entry, "relationship_type") !== undefined;
        return [{ ...part, table, role, isRequired: required.value === true, isRelated }];
      });
    });
}
