// Soda's data contracts, version 3.
import type { Entry } from "../../config/entry.js";
import type { Draft, TableDraft } from "../draft.js";
import type { ImportContext } from "../importer.js";

/** One check, a map with a `type`, on a table or on one of its columns. */
export function translateContractCheck(
  check: Entry,
  column: string | undefined,
  table: TableDraft,
  _draft: Draft,
  _context: ImportContext,
): void {
  table.unsupported(check, { op: "soda", column, reason: "Soda contracts are not translated yet" });
}
