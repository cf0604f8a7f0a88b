// What an importer builds: an ordinary rule file, as an object, that remembers where each part came from.
import type { Entry, Path } from "../config/entry.js";
import { type Fields, unlessEmpty } from "./fields.js";
import type { OdmSchema } from "./odm/schema.js";

/** A check of the original that is not run. */
export interface Omission {
  /** What the original calls this kind of check. */
  op: string;
  id?: string;
  column?: string;
  reason: string;
}

/** Where in the original something stands. */
export type Origin = Pick<Entry, "path">;

export class TableDraft {
  /** The `[source]` section. */
  readonly source: Fields = {};
  optional: boolean | undefined;
  readonly rules: { origin: Origin; column: string; fields: Fields }[] = [];
  readonly checks: { origin: Origin; fields: Fields }[] = [];
  readonly omissions: (Omission & { origin: Origin; isRefused: boolean })[] = [];

  constructor(
    readonly name: string | undefined,
    readonly origin: Origin,
  ) {}

  /** One that turns out to be unusable, say for its pattern or its SQL, becomes unsupported. So does a check. */
  rule(origin: Origin, column: string, fields: Fields): void {
    this.rules.push({ origin, column, fields });
  }

  check(origin: Origin, fields: Fields): void {
    this.checks.push({ origin, fields });
  }

  /** For a check that the original tool would run and rowcheck cannot. The user must allow it to be skipped. */
  unsupported(origin: Origin, omission: Omission): void {
    this.omissions.push({ ...omission, origin, isRefused: true });
  }

  /** For something that no tool could run, such as a rule in prose. It is listed in the summary. */
  skipped(origin: Origin, omission: Omission): void {
    this.omissions.push({ ...omission, origin, isRefused: false });
  }
}

export class Draft {
  /** For PHES-ODM, whose own report and schema need more than the rules. */
  odm: OdmSchema | undefined;
  /** The ids that the language itself defines. Each may be switched off, whether or not this file has such a rule. */
  standardIds: readonly string[] = [];
  readonly tables: TableDraft[] = [];
  readonly notes: { origin: Origin; message: string }[] = [];

  /** The table of this name, made on first use. A language that names no table has one without a name. */
  table(name: string | undefined, origin: Origin): TableDraft {
    const known = this.tables.find((table) => table.name === name);
    return known ?? this.tables[this.tables.push(new TableDraft(name, origin)) - 1]!;
  }

  /** Tells the user how something doubtful was understood. */
  note(origin: Origin, message: string): void {
    this.notes.push({ origin, message });
  }

  /** The rule file, and for each path in it the part that is responsible. */
  toDocument(): { document: Fields; itemAt: (path: Path) => DraftedItem | undefined } {
    const parts = new Map<string, DraftedItem>();
    const sections = this.tables.map((table): [string | undefined, Fields] => {
      const top = table.name === undefined ? [] : ["tables", table.name];
      const validations = new Map<string, Fields[]>();
      parts.set(JSON.stringify(top), { table });
      for (const rule of table.rules) {
        const list = validations.get(rule.column) ?? [];
        validations.set(rule.column, list);
        parts.set(JSON.stringify([...top, "validations", rule.column, list.push(defined(rule.fields)) - 1]), {
          table,
          item: rule,
        });
      }
      table.checks.forEach((item, place) => parts.set(JSON.stringify([...top, "checks", place]), { table, item }));
      const section = {
        optional: table.name === undefined ? undefined : table.optional,
        source: unlessEmpty(defined(table.source)),
        validations: unlessEmpty(Object.fromEntries(validations)),
        checks: unlessEmpty(table.checks.map(({ fields }) => defined(fields))),
        skipped: unlessEmpty(table.omissions.map(({ op, id, column, reason }) => defined({ op, id, column, reason }))),
      };
      return [table.name, defined(section)];
    });

    const itemAt = (path: Path): DraftedItem | undefined =>
      parts.get(JSON.stringify(path)) ?? (path.length > 0 ? itemAt(path.slice(0, -1)) : undefined);
    const [[name, section] = [undefined, {}]] = sections;
    return {
      document: name === undefined ? section : { tables: Object.fromEntries(sections as [string, Fields][]) },
      itemAt,
    };
  }
}

export interface DraftedItem {
  table: TableDraft;
  item?: { origin: Origin; column?: string; fields: Fields };
}

const defined = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
