// Turns a contract's models into rules: types, options, keys, references and quality rules.
import type { Entry } from "../../config/entry.js";
import { quote } from "../../values/text.js";
import type { Draft, TableDraft } from "../draft.js";
import { textsOf } from "../schemas/entries.js";
import { addDemands, passOver, referenceRule } from "../schemas/rules.js";
import { demandsOf, unknownFormatOf } from "./demands.js";
import { areNumbers, duplicatesRule } from "./keys.js";
import { type Contract, type ContractPlace, type Model, placeNamed, type Property } from "./model.js";
import { translateQuality } from "./quality.js";
import { kindOf } from "./types.js";

/** A table whose cells are read as DuckDB reads them. */
export function tableFor(name: string, entry: Entry, draft: Draft): TableDraft {
  if (draft.tables.some((table) => table.name === name))
    entry.refuse(`two tables are called ${quote(name)}; give each its own name`);
  const table = draft.table(name, entry);
  Object.assign(table.source, { white_space: "value", decimal: "." });
  return table;
}

/** `key` lists the columns of the primary key. */
export async function translateModel(model: Model, key: readonly string[], contract: Contract): Promise<void> {
  const { table, properties } = model;
  for (const property of properties) {
    const { entry, column } = property;
    table.rule(entry, column, { op: property.isRequired || key.includes(column) ? "required" : "optional" });
    addDemands(table, column, demandsOf(property));
    await translateColumn({ model, column, property }, key, contract);
  }
  for (const column of key.filter((name) => !properties.some((each) => each.column === name)))
    table.rule(model.entry, column, { op: "required" });
  if (key.length > 0)
    table.rule(
      model.entry,
      ...duplicatesRule(
        key.map((column) => ({ model, column, property: properties.find((each) => each.column === column) })),
      ),
    );
  for (const rule of model.quality) await translateQuality(rule, model, undefined, contract);
}

/** What is asked of a column as a whole. The members of an object are columns too. */
async function translateColumn(
  place: ContractPlace & { property: Property },
  key: readonly string[],
  contract: Contract,
): Promise<void> {
  const { model, column, property } = place;
  noteUnknowns(property, column, model.table, contract.draft);
  if (property.isUnique && !(key.length === 1 && key[0] === column))
    model.table.rule(property.entry, ...duplicatesRule([place]));
  for (const reference of property.references) addReference(reference, [place], reference, contract);
  for (const rule of property.quality) await translateQuality(rule, model, place, contract);
  for (const member of property.members)
    await translateColumn({ model, column: `${column}.${member.column}`, property: member }, key, contract);
  if (property.items) refuseInsideArray(property.items, column, model.table, contract.draft);
}

function refuseInsideArray(property: Property, column: string, table: TableDraft, draft: Draft): void {
  const { entry, isUnique, quality, references, members, items } = property;
  const reason = "the items of an array are not a column";
  noteUnknowns(property, column, table, draft);
  if (isUnique) table.unsupported(entry, { op: "unique", column, reason });
  for (const reference of references) table.unsupported(reference, { op: "reference", column, reason });
  for (const rule of quality)
    table[rule.get("type").value === "text" ? "skipped" : "unsupported"](rule, { op: "quality", column, reason });
  for (const part of items ? [...members, items] : members) refuseInsideArray(part, column, table, draft);
}

function noteUnknowns(property: Property, column: string, table: TableDraft, draft: Draft): void {
  const format = unknownFormatOf(property);
  if (format)
    passOver(
      format,
      table,
      { op: "format", column, reason: `${quote(String(format.value))} has no agreed meaning` },
      draft,
    );
  if (kindOf(property) === undefined)
    passOver(
      property.entry,
      table,
      { op: "type", column, reason: `${quote(property.type!)} is no type of the standard's` },
      draft,
    );
}

/** `to` names one property for each of `from`. */
export function addReference(
  origin: Entry,
  from: readonly ContractPlace[],
  to: Entry,
  { models, draft }: Contract,
): void {
  const { model, column } = from[0]!;
  const names = textsOf(to);
  if (names.length !== from.length)
    return origin.refuse("a relationship must lead to as many properties as it comes from");
  const targets = names.flatMap((name) => placeNamed(name, models) ?? []);
  if (targets.length < names.length) {
    const reason = `${names.map(quote).join(", ")} is not in this contract`;
    return passOver(origin, model.table, { op: "reference", column, reason }, draft);
  }
  const parent = targets[0]!.model;
  if (targets.some((each) => each.model !== parent) || from.some((each) => each.model !== model))
    return origin.refuse("each end of a relationship must lie in one table");
  const columnsOf = (places: readonly ContractPlace[]): string[] => places.map((each) => each.column);
  const [, rule] = referenceRule(columnsOf(from), parent === model ? undefined : parent.table.name, columnsOf(targets));
  model.table.rule(origin, column, { ...rule, by_number: areNumbers(from) });
}
