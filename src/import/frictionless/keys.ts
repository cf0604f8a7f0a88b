// A schema's primary, unique and foreign keys.
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";
import type { Draft, TableDraft } from "../draft.js";
import type { Fields } from "../fields.js";
import { given, textOf, textsOf } from "../schemas/entries.js";
import { keyParts, passOver, referenceRule } from "../schemas/rules.js";
import { anyPresent, type MissingValues, wherePresent } from "./missing.js";
import type { SchemaSetting } from "./schema.js";

export class SchemaKeys {
  readonly primary: string[];
  readonly #primaryEntry: Entry | undefined;

  constructor(
    readonly schema: Entry,
    readonly columns: readonly MissingValues[],
    readonly table: TableDraft,
    readonly draft: Draft,
    readonly setting: SchemaSetting,
  ) {
    this.#primaryEntry = this.#find("primaryKey", "primaryKeys");
    this.primary = this.#fieldsIn(this.#primaryEntry);
  }

  addRules(): void {
    if (this.#primaryEntry) this.unique(this.#primaryEntry, this.primary);
    if (this.primary.length > 1) {
      const message = "is part of a primary key that has no value at all";
      this.table.rule(this.#primaryEntry!, this.primary[0]!, { ...anyPresent(this.#columnsOf(this.primary)), message });
    }
    for (const key of this.#find("uniqueKeys")?.items() ?? []) this.unique(key, this.#fieldsIn(key));
    for (const key of this.#find("foreignKeys")?.items() ?? []) this.#foreign(key);
  }

  unique(origin: Entry, names: readonly string[]): void {
    if (names.length === 0) return;
    const [column, parts] = keyParts(names);
    this.table.rule(origin, column, { op: "unique", ...parts, ...this.#reading(names) });
  }

  #foreign(key: Entry): void {
    const names = this.#fieldsIn(given(key, "fields"));
    const reference = key.get("reference");
    const target = textsOf(given(reference, "fields"));
    if (names.length === 0 || names.length !== target.length)
      return key.refuse('a foreign key needs "fields", and as many under "reference"');
    const resource = textOf(given(reference, "resource")) ?? "";
    const { siblings } = this.setting;
    const isOwn =
      resource === "" || resource === this.table.name || (resource === "self" && !siblings?.includes(resource));
    const [column, rule] = referenceRule(names, isOwn ? undefined : resource, target);
    const omission = { op: "foreignKey", column };
    if (given(reference, "package") ?? given(reference, "datapackage"))
      return this.table.unsupported(key, { ...omission, reason: "it leads to another package" });
    if (isOwn || siblings !== undefined) return this.table.rule(key, column, { ...rule, ...this.#reading(names) });
    const reason = `the resource ${quote(resource)} is known only to a data package`;
    passOver(key, this.table, { ...omission, reason }, this.draft);
  }

  /** How a rule must read the cells of this key. */
  #reading(names: readonly string[]): Fields {
    const columns = this.#columnsOf(names);
    const areNumbers = columns.every(({ entry }) => /^(integer|number)$/.test(String(entry.get("type").value)));
    return { by_number: areNumbers || undefined, ...wherePresent(columns) };
  }

  #columnsOf(names: readonly string[]): MissingValues[] {
    return this.columns.filter(({ name }) => names.includes(name));
  }

  #fieldsIn(entry: Entry | undefined): string[] {
    const known = this.columns.map(({ name }) => name);
    const names = textsOf(entry);
    for (const name of names.filter((each) => !known.includes(each)))
      entry!.refuse(`there is no field ${quote(name)}; ${suggest(name, known)}`);
    return names;
  }

  /** Some files misspell a key's name, or put it beside the schema. */
  #find(key: string, ...slips: string[]): Entry | undefined {
    const proper = given(this.schema, key);
    const owners = [this.schema, ...(this.setting.resource ? [this.setting.resource] : [])];
    const found = proper ?? owners.flatMap((owner) => [key, ...slips].flatMap((each) => given(owner, each) ?? []))[0];
    if (found !== proper)
      this.draft.note(found!, `${found!.name} is read as the schema's ${quote(key)}, though Frictionless ignores it`);
    return found;
  }
}
