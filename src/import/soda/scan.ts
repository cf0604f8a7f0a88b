// What all the checks of one Soda file share: its tables, and the way a check becomes unsupported.
import { looseName } from "../../values/text.js";
import type { Draft, Omission, Origin, TableDraft } from "../draft.js";
import type { Fields } from "../fields.js";
import { Unsupported } from "../unsupported.js";

export const unquoted = (name: string): string =>
  name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name.replace(/^[`[](.*)[`\]]$/s, "$1");

/** `raw."Order Lines"` has two parts. So has a dotted name in BigQuery's backticks. */
const partsOf = (written: string): string[] =>
  (written.replaceAll("`", "").match(/"(?:[^"]|"")*"|[^."]+/g) ?? [written]).map((part) => unquoted(part.trim()));

export class Scan {
  /** The schema under which each table was first named. */
  readonly #schemas = new Map<TableDraft, string>();
  #dispensable: { table: TableDraft; column: string; origin: Origin }[] = [];

  constructor(readonly draft: Draft) {}

  /** A table goes by the last part of its name, unless one of another schema already does. */
  table(written: string, origin: Origin): TableDraft {
    const parts = partsOf(written);
    const schema = parts.length > 1 ? looseName(parts.at(-2)!) : undefined;
    const namesake = this.#known(parts.at(-1)!);
    const isTaken = namesake && schema !== undefined && (this.#schemas.get(namesake) ?? schema) !== schema;
    const name = parts.slice(isTaken ? -2 : -1).join(".");
    const table = this.#known(parts.join(".")) ?? this.#known(name) ?? this.addTable(name, origin);
    if (schema !== undefined) this.#schemas.set(table, schema);
    return table;
  }

  /** Its cells are read as DuckDB reads them. */
  addTable(name: string, origin: Origin): TableDraft {
    const table = this.draft.table(name, origin);
    table.source.white_space ??= "value";
    table.source.blank_rows ??= "keep_delimited";
    return table;
  }

  #known(name: string): TableDraft | undefined {
    return this.draft.tables.find((table) => looseName(table.name ?? "") === looseName(name));
  }

  /** Translates one check. If that throws Unsupported, what it had drafted is taken back. It may fill in `label`. */
  attempt(table: TableDraft, origin: Origin, label: Omit<Omission, "reason">, translate: () => void): void {
    const lists = [table.rules, table.checks, this.draft.tables, this.draft.notes, this.#dispensable];
    const lengths = lists.map(({ length }) => length);
    try {
      translate();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      lists.forEach((list, at) => (list.length = lengths[at]!));
      table.unsupported(origin, { ...label, reason: error.message });
    }
  }

  /** For a column whose type is checked, but whose absence is no failure. */
  mayLack(table: TableDraft, column: string, origin: Origin): void {
    this.#dispensable.push({ table, column, origin });
  }

  /** A column that some other check reads must be there all the same. */
  finish(): void {
    for (const { table, column, origin } of this.#dispensable.splice(0)) {
      const rules = table.rules.filter((rule) => rule.column === column);
      const isMeasured = table.checks.some(
        ({ fields }) => looseName((fields.column as string) ?? "") === looseName(column),
      );
      if (!isMeasured && rules.every((rule) => rule.origin === origin && rule.fields.op !== "optional"))
        table.rule(origin, column, { op: "optional", absent: true });
    }
  }
}

/** SQL ignores the case of names, so `ID` in one check is `id` in another. Returns the spelling in use. */
export function addRule(table: TableDraft, origin: Origin, written: string, fields: Fields): string {
  const column = table.rules.find((rule) => looseName(rule.column) === looseName(written))?.column ?? written;
  table.rule(origin, column, fields);
  return column;
}
