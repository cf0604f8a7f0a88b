// Reads a model's fields, with their definitions folded in.
import { type Entry, isTable } from "../../config/entry.js";
import { MAX_COLUMNS, MAX_NESTING } from "../../limits.js";
import { quote } from "../../values/text.js";
import { OPTION_NAMES } from "../data-contract/demands.js";
import type { Property } from "../data-contract/model.js";
import type { Draft, TableDraft } from "../draft.js";
import { flagOf, given, nameIn, noteSlips, textOf } from "../schemas/entries.js";
import type { Located, References } from "./references.js";

const OPTIONS = OPTION_NAMES.filter((name) => !/^(required|timezone|defaultTimezone)$/.test(name));
const squeezed = (key: string): string => key.toLowerCase().replaceAll(/[_-]/g, "");

/** By the key in small letters alone. A field may have any key, so the usual runner passes over these slips. */
const MEANT = new Map([
  ...[...OPTIONS, "required", "unique", "primaryKey", "references"].map((key) => [squeezed(key), key] as const),
  ["minvalue", "minimum"],
  ["maxvalue", "maximum"],
]);

const KEYS = [...MEANT.values(), "fields", "items", "quality"];

export class FieldReader {
  #count = 0;

  constructor(
    readonly references: References,
    readonly table: TableDraft,
    readonly draft: Draft,
  ) {}

  /** A map's keys and those of its definition. Its own win. */
  async keysOf(start: Located, column?: string): Promise<Map<string, Located>> {
    const reason =
      "it leads to a URL, and nothing is fetched; save the definition beside the contract and name that file";
    const layers = await this.references.layersOf(start, (reference) =>
      this.table.unsupported(reference, { op: "$ref", column, reason }),
    );
    const keys = new Map<string, Located>();
    for (const layer of layers.filter(({ entry }) => entry.value !== null)) {
      for (const key of layer.entry.keys("a map").filter((each) => given(layer.entry, each) && !keys.has(each)))
        keys.set(key, { ...layer, entry: layer.entry.get(key) });
    }
    return keys;
  }

  async fieldsIn(fields: Located | undefined, depth = 0): Promise<Property[]> {
    const properties: Property[] = [];
    for (const name of fields?.entry.keys("a map from names to fields") ?? []) {
      const entry = fields!.entry.get(name, `the field ${quote(name)}`);
      if (nameIn(entry, name) !== undefined) properties.push(await this.#field({ ...fields!, entry }, name, depth));
    }
    return properties;
  }

  async #field(located: Located, column: string, depth: number): Promise<Property> {
    const isTooMuch = ++this.#count > MAX_COLUMNS || depth > MAX_NESTING / 4;
    if (isTooMuch && located.entry.problems.length === 0)
      located.entry.refuse(
        `a model may have ${MAX_COLUMNS} fields, nested ${MAX_NESTING / 4} deep, and this one has more`,
      );
    const keys = isTooMuch ? new Map<string, Located>() : await this.keysOf(located, column);
    for (const [key, value] of [...keys]) {
      const meant = MEANT.get(squeezed(key));
      if (meant === undefined || keys.has(meant)) continue;
      this.draft.note(value.entry, `${quote(key)} is read as ${quote(meant)}, though the Data Contract CLI ignores it`);
      keys.set(meant, value);
    }
    noteSlips(located.entry, [...KEYS, ...[...keys.keys()].filter((key) => MEANT.has(squeezed(key)))], this.draft);
    const entryOf = (key: string): Entry | undefined => keys.get(key)?.entry;
    const items = keys.get("items") ?? keys.get("values");
    const reference = entryOf("references");
    const mapKeys = entryOf("keys");
    if (mapKeys?.keys().some((key) => OPTIONS.includes(key)))
      this.table.unsupported(mapKeys, { op: "keys", column, reason: "the keys of a map cannot be checked" });
    return {
      entry: located.entry,
      column,
      aliases: [],
      type: textOf(entryOf("type")),
      isRequired: flagOf(entryOf("required")) === true,
      isUnique: flagOf(entryOf("unique")) === true,
      isKey: flagOf(entryOf("primaryKey") ?? entryOf("primary")) === true,
      options: new Map([...keys].flatMap(([key, { entry }]) => (OPTIONS.includes(key) ? [[key, entry] as const] : []))),
      members: await this.fieldsIn(keys.get("fields"), depth + 1),
      items: isTable(items?.entry.value) ? await this.#field(items, column, depth + 1) : undefined,
      quality: entryOf("quality")?.items() ?? [],
      references: reference ? [reference] : [],
    };
  }
}
