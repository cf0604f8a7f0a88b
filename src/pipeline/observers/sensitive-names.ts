// A name in `sensitive` that matches no column masks nothing, and so must not go unnoticed.
import { nearest } from "../../config/nearest.js";
import { namesIn } from "../../config/sensitive.js";
import { RowcheckError } from "../../errors.js";
import type { Table } from "../../model/config.js";
import { sensitivityOf } from "../../model/sensitive.js";
import type { Note } from "../../read/rows.js";
import { quote } from "../../values/text.js";
import type { Aggregate } from "../../verdict/aggregate.js";
import type { TableState } from "../../verdict/table-state.js";
import type { OpenTable } from "../opener.js";
import type { Observer } from "./observer.js";

const isAmong = (names: readonly string[], name: string, { source }: Table): boolean =>
  names.some(sensitivityOf({ ...source, sensitive: [name] }));

export class SensitiveNames implements Observer {
  /** By sensitive name: the tables that list it, each with the column names that its inputs have had. */
  readonly #listings = new Map<string, { table: Table; names: Aggregate }[]>();
  readonly #note: Note;

  constructor(tableStates: readonly TableState[], note: Note) {
    this.#note = note;
    for (const tableState of tableStates) {
      for (const name of tableState.table.source.sensitive ?? []) {
        const listing = { table: tableState.table, names: tableState.aggregateOf({ kind: "names", columns: [] }) };
        this.#listings.set(name, [...(this.#listings.get(name) ?? []), listing]);
      }
    }
  }

  /** A header settles it before any cell is shown, unless the name may be meant for another table or another file. */
  begin({ table, header }: OpenTable): void {
    if (header === undefined) return;
    for (const [name, listings] of this.#listings) {
      if (listings.some((listing) => listing.table !== table)) continue;
      if (isAmong([...header.names, ...namesIn(table)], name, table)) continue;
      const close = nearest(name, header.names);
      const remedy = close ? `did you mean ${quote(close)}?` : 'if only some files have it, list it in "columns" too';
      throw new RowcheckError(`"sensitive" lists ${quote(name)}, which is no column here; ${remedy}`);
    }
  }

  end(): void {
    for (const [name, listings] of this.#listings) {
      const isSeen = listings.some(({ table, names }) =>
        names.layouts!.some((each) => isAmong(each.names, name, table)),
      );
      if (!isSeen) this.#note(`"sensitive" lists ${quote(name)}, which no input has; check its spelling`);
    }
  }
}
