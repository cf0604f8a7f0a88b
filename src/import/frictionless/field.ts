// One field's type and constraints.
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";
import type { Draft } from "../draft.js";
import type { Fields } from "../fields.js";
import { flagOf, given, textOf } from "../schemas/entries.js";
import { type Demand, LIMITS, within } from "../schemas/rules.js";
import { unsupported } from "../unsupported.js";
import { enumRule, type FieldType, TYPES } from "./types.js";

const CONSTRAINTS = ["required", "unique", "minLength", "maxLength", ...LIMITS.keys(), "pattern", "enum"];

/** By key. Some files put them beside "constraints" instead of under it. */
export function constraintsOf(field: Entry, draft: Draft): Map<string, Entry> {
  const section = field.get("constraints");
  const found = new Map<string, Entry>();
  for (const key of [...(given(field, "constraints")?.keys() ?? []), ...CONSTRAINTS]) {
    const entry = given(section, key) ?? given(field, key);
    if (entry === undefined || found.has(key)) continue;
    if (!given(section, key))
      draft.note(entry, `${quote(key)} belongs under "constraints"; it is checked all the same`);
    found.set(key, entry);
  }
  return found;
}

/** All but `required` and `unique`, which depend on the table. */
export function demandsOf(
  entry: Entry,
  name: string,
  constraints: ReadonlyMap<string, Entry>,
  decimal: string,
  draft: Draft,
): Demand[] {
  const typeName = textOf(given(entry, "type")) ?? "any";
  const format = (textOf(given(entry, "format")) ?? "default").replace(/^fmt:/, "");
  const type = TYPES.get(typeName)?.({ entry, name, format, decimal });
  if (type === undefined) {
    entry.get("type").refuse(`unknown type ${quote(typeName)}; ${suggest(typeName, [...TYPES.keys()])}`);
    return [];
  }
  if (format === "any" && /^(date|time)/.test(typeName))
    draft.note(entry, `the format "any" of ${quote(name)} is read as ISO 8601 or one of the common spellings`);

  const demands: Demand[] = type.rule ? [{ origin: entry, key: typeName, rule: type.rule }] : [];
  for (const [key, origin] of constraints) {
    if (key !== "required" && key !== "unique")
      demands.push({ origin, key, rule: () => constraintRule(key, origin, type, typeName) });
  }
  const categories = given(entry, "categories");
  if (categories) demands.push({ origin: categories, key: "categories", rule: () => enumRule(categories, type) });

  const item = given(entry, "arrayItem");
  if (item === undefined) return demands;
  const ofItem = constraintsOf(item, draft);
  const onItems = demandsOf(item, name, ofItem, decimal, draft);
  if (flagOf(ofItem.get("required")))
    onItems.unshift({ origin: item, key: "required", rule: () => ({ op: "required" }) });
  if (flagOf(ofItem.get("unique")))
    demands.push({ origin: item, key: "unique", rule: () => ({ op: "json_array", unique: true }) });
  return [...demands, ...within({ op: "json_array" }, onItems)];
}

function constraintRule(key: string, entry: Entry, type: FieldType, typeName: string): Fields {
  const { value } = entry;
  const limit = LIMITS.get(key);
  if (limit) return type.limit?.(limit, entry) ?? unsupported(`values of this ${typeName} field cannot be compared`);
  switch (key) {
    case "minLength":
    case "maxLength": {
      const side = key.slice(0, 3);
      if (typeName === "list") unsupported("the items of a list cannot be counted");
      return type.container ? { op: type.container, [side]: value } : { op: `${side}_field_length`, value };
    }
    case "pattern":
      return { op: "regex_match", value };
    case "enum":
      return enumRule(entry, type);
    case "jsonSchema":
      return unsupported("JSON Schema is not supported");
    default:
      return unsupported(`there is no such constraint; ${suggest(key, CONSTRAINTS)}`);
  }
}
