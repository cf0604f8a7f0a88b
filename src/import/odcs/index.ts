// The Open Data Contract Standard, 3.0 and 3.1.
import type { Entry } from "../../config/entry.js";
import { quote } from "../../values/text.js";
import { OPTION_NAMES } from "../data-contract/demands.js";
import { type Contract, type Model, placeIn, placeNamed, type Property } from "../data-contract/model.js";
import { useLocalFiles } from "../data-contract/servers.js";
import { translateServiceLevel } from "../data-contract/service-levels.js";
import { addReference, tableFor, translateModel } from "../data-contract/tables.js";
import type { Draft } from "../draft.js";
import type { ImportContext } from "../importer.js";
import { flagOf, given, itemsOf, nameIn, noteSlips, textOf, textsOf } from "../schemas/entries.js";
import { passOver } from "../schemas/rules.js";

const KEYS = "required unique primaryKey logicalType logicalTypeOptions properties items quality relationships".split(
  " ",
);

export async function translate(top: Entry, draft: Draft, context: ImportContext): Promise<void> {
  const version = textOf(given(top, "apiVersion")) ?? "";
  if (!/^v?3/.test(version))
    return top.get("apiVersion").refuse(`ODCS ${quote(version)} is not supported; upgrade the contract to version 3`);
  given(top, "quality")?.refuse('"quality" belongs under an object of the schema, or under a property');
  const models = itemsOf(top, "schema").flatMap(
    (entry) => readModel(entry.called("an object of the schema"), draft) ?? [],
  );
  const contract = { models, draft, context };

  for (const model of models) {
    const position = ({ entry }: Property): number => Number(entry.get("primaryKeyPosition").value ?? 0);
    const key = model.properties.filter(({ isKey }) => isKey).sort((a, b) => position(a) - position(b));
    await translateModel(
      model,
      key.map(({ column }) => column),
      contract,
    );
    for (const relationship of itemsOf(model.entry, "relationships"))
      translateRelationship(relationship, model, contract);
  }
  for (const level of itemsOf(top, "slaProperties")) translateSla(level, top, contract);
  const servers = itemsOf(top, "servers").map((server, place): [string, Entry] => [
    textOf(given(server, "server")) ?? `${place + 1}`,
    server,
  ]);
  await useLocalFiles(top, new Map(servers), contract);
}

const namesOf = (entry: Entry): string[] =>
  ["name", "id", "physicalName"].flatMap((key) => textOf(given(entry, key)) ?? []);
const physicalNameOf = (entry: Entry): string | undefined =>
  nameIn(entry, textOf(given(entry, "physicalName") ?? given(entry, "name")));

function readModel(entry: Entry, draft: Draft): Model | undefined {
  const name = physicalNameOf(entry);
  if (name === undefined) return undefined;
  noteSlips(entry, KEYS, draft);
  const table = tableFor(name, entry, draft);
  return {
    entry,
    table,
    names: namesOf(entry),
    properties: readProperties(entry, draft),
    quality: itemsOf(entry, "quality"),
  };
}

function readProperties(owner: Entry, draft: Draft): Property[] {
  return itemsOf(owner, "properties").flatMap((entry) => {
    const column = physicalNameOf(entry.called("a property"));
    return column === undefined ? [] : readProperty(entry, column, draft);
  });
}

function readProperty(entry: Entry, column: string, draft: Draft): Property {
  noteSlips(entry, KEYS, draft);
  const section = given(entry, "logicalTypeOptions");
  const options = new Map(
    section?.keys().flatMap((key) => (given(section, key) ? [[key, section.get(key)] as const] : [])),
  );
  for (const key of OPTION_NAMES.filter((name) => name !== "required" && given(entry, name) && !options.has(name))) {
    draft.note(entry.get(key), `${quote(key)} belongs under "logicalTypeOptions"; it is checked all the same`);
    options.set(key, entry.get(key));
  }
  const items = given(entry, "items");
  return {
    entry,
    column,
    aliases: namesOf(entry),
    type: textOf(given(entry, "logicalType") ?? given(entry, "physicalType")),
    isRequired: flagOf(given(entry, "required")) === true,
    isUnique: flagOf(given(entry, "unique")) === true,
    isKey: flagOf(given(entry, "primaryKey")) === true,
    options,
    members: readProperties(entry, draft),
    items: items && readProperty(items, column, draft),
    quality: itemsOf(entry, "quality"),
    references: itemsOf(entry, "relationships").flatMap(
      (each) => given(each, "to") ?? each.refuse('a relationship needs "to"') ?? [],
    ),
  };
}

function translateRelationship(relationship: Entry, model: Model, contract: Contract): void {
  const from = textsOf(given(relationship, "from")).map(
    (name) => placeNamed(name, contract.models) ?? placeIn(model, name.split(".")),
  );
  const to = given(relationship, "to");
  if (from.length === 0 || to === undefined)
    return relationship.refuse('a relationship of an object needs "from" and "to"');
  addReference(relationship, from, to, contract);
}

function translateSla(entry: Entry, top: Entry, contract: Contract): void {
  const written = textOf(given(entry, "property"))?.toLowerCase();
  const kind = written === "re" ? "retention" : written;
  const table = contract.models[0]?.table;
  if ((kind === "latency" || kind === "ly") && table)
    return passOver(
      entry,
      table,
      { op: "latency", reason: 'the standard does not say how to measure it; "freshness" is checked' },
      contract.draft,
    );
  if (kind !== "freshness" && kind !== "retention") return;
  const value = textOf(given(entry, "value")) ?? "";
  const duration = /\d$/.test(value) ? `${value} ${textOf(given(entry, "unit")) ?? "d"}` : value;
  const elements = textOf(given(entry, "element") ?? given(top, "slaDefaultElement"))?.split(",") ?? [undefined];
  for (const element of elements)
    translateServiceLevel({ entry, kind, duration, elements: [element?.trim()] }, contract);
}
