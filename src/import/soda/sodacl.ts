// SodaCL: the sections of a file, and the lists of checks in them.
import type { Entry } from "../../config/entry.js";
import type { Draft, TableDraft } from "../draft.js";
import type { ImportContext } from "../importer.js";

/** A whole document, with its `checks for TABLE` sections. It may lie anywhere inside another file. */
export function translate(top: Entry, draft: Draft, context: ImportContext): void {
  for (const key of top.keys()) {
    const section = top.get(key);
    translateChecks(section, draft.table(key.replace(/^checks for /, ""), section), draft, context);
  }
}

/** A list of checks on one table. */
export function translateChecks(checks: Entry, table: TableDraft, _draft: Draft, _context: ImportContext): void {
  for (const check of checks.items())
    table.unsupported(check, { op: "sodacl", reason: "SodaCL is not translated yet" });
}
