// The tables of one property file, and the ones that its tests refer to.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Entry } from "../../config/entry.js";
import { messageOf } from "../../errors.js";
import type { Draft, Omission, Origin, TableDraft } from "../draft.js";
import { addTranslated, type Translated } from "../expectations/add.js";
import { ExpectationArguments } from "../expectations/arguments.js";
import type { Fields } from "../fields.js";
import type { ImportContext } from "../importer.js";
import { render, type Scope } from "./jinja.js";
import { macrosOf, Relation } from "./macros.js";

export interface Resource {
  entry: Entry;
  /** The source of which it is a table. */
  source?: Entry;
  table: TableDraft;
}

/** The first owner's that has it, under `config` or beside that. */
export function settingOf(owners: readonly (Entry | undefined)[], key: string): Entry {
  const places = owners.flatMap((owner) => (owner ? [owner.get("config").get(key), owner.get(key)] : []));
  return places.find(({ isAbsent }) => !isAbsent) ?? places[0]!;
}

const nameOf = (entry: Entry): string | undefined =>
  entry.get("name").isAbsent ? entry.refuse(`${entry.name} needs a "name"`) : entry.get("name").scalar("text");

export class Project {
  readonly resources: Resource[] = [];
  readonly #scope: Scope;
  /** Who has each name: a source, or "" for the models. */
  readonly #owners = new Map<string, string>();
  /** The tables that tests compare with. */
  readonly #needed = new Set<string>();
  #mentioned: Relation[] = [];

  constructor(
    top: Entry,
    readonly draft: Draft,
    { file, vars }: ImportContext,
  ) {
    this.#scope = macrosOf(vars, this.mention.bind(this));
    for (const kind of ["models", "seeds", "snapshots"]) {
      for (const entry of top.get(kind).orNone().items()) {
        const table = this.#declare(entry);
        if (kind === "seeds" && table !== undefined) Object.assign(table.source, seedSource(entry, table.name!, file));
      }
    }
    for (const source of top.get("sources").orNone().items())
      for (const entry of source.get("tables").orNone().items()) this.#declare(entry, source);
  }

  #declare(entry: Entry, source?: Entry): TableDraft | undefined {
    const name = nameOf(entry);
    if (name === undefined) return undefined;
    const table = this.draft.table(this.#tableName(name, source && nameOf(source)), entry);
    this.resources.push({ entry, source, table });
    return table;
  }

  /** A table goes by its own name, unless something else has that already. */
  #tableName(name: string, source = ""): string {
    if (!this.#owners.has(name)) this.#owners.set(name, source);
    return this.#owners.get(name) === source ? name : `${source || "model"}_${name}`;
  }

  /** A table that the test being added refers to. */
  mention(name: string, source?: string): Relation {
    const relation = new Relation(this.#tableName(name, source));
    this.#mentioned.push(relation);
    return relation;
  }

  /** Reads values that may hold Jinja. */
  argumentsOf(values: Fields, table?: TableDraft): ExpectationArguments {
    const scope = table === undefined ? this.#scope : { ...this.#scope, this: new Relation(table.name!) };
    const resolve = (value: unknown): unknown =>
      Array.isArray(value) ? value.map(resolve) : typeof value === "string" ? render(value, scope) : value;
    return new ExpectationArguments(values, resolve);
  }

  isOn(setting: Entry, fallback: boolean): boolean {
    const key = String(setting.path.at(-1));
    try {
      return this.argumentsOf({ [key]: setting.value }).flag(key, fallback);
    } catch (error) {
      return setting.refuse(messageOf(error)) ?? fallback;
    }
  }

  /** The tables that a test mentions are needed only if it can be run. */
  add(table: TableDraft, origin: Origin, original: Omit<Omission, "reason">, translate: () => Translated): void {
    this.#mentioned = [];
    addTranslated(table, origin, original, () => {
      const translated = [translate()].flat();
      for (const { name } of translated.length > 0 ? this.#mentioned : []) {
        this.#needed.add(name);
        this.draft.table(name, origin);
      }
      return translated;
    });
  }

  finish(): void {
    for (const table of this.draft.tables) {
      table.optional = (table.rules.length + table.checks.length === 0 && !this.#needed.has(table.name!)) || undefined;
      Object.assign(table.source, { ...EXPORT, ...table.source });
    }
  }
}

const EXPORT = { missing: ["null", "Null", "NULL"], white_space: "value", blank_rows: "keep_delimited" };

/** dbt's own reader trims a cell before it looks for a null. */
function seedSource(seed: Entry, name: string, ruleFile: string): Fields {
  const file = `${name}.csv`;
  return {
    files: /^[\w-]+$/.test(name) && existsSync(join(dirname(ruleFile), file)) ? [file] : undefined,
    delimiter: settingOf([seed], "delimiter").value,
    white_space: undefined,
  };
}
