import { RowcheckError } from "../errors.js";
import type { Note } from "../read/rows.js";
import { RunState } from "../verdict/run-state.js";
import type { TableState } from "../verdict/table-state.js";
import { blame } from "./content.js";
import { fileInput } from "./files.js";
import { takeIn } from "./intake.js";
import type { TableOpener } from "./opener.js";

/** Gathers the keys of a file that `reference` rules name. They count only if all of it can be read. */
export async function readReferenceFile(
  path: string,
  tableState: TableState,
  opener: TableOpener,
  note: Note,
): Promise<void> {
  const input = fileInput(path);
  const runState = new RunState([], true, tableState.spill);
  try {
    for await (const opened of opener.open(input, [tableState.table], note)) {
      for await (const [fault] of takeIn(
        opened,
        runState.begin(tableState, path, opened.linesBefore),
        runState,
        [],
        note,
      )) {
        if (fault === undefined) continue;
        const place = fault.line === undefined ? path : `${path}:${fault.line}`;
        throw new RowcheckError(
          `${place}: ${fault.column ?? (fault.row ? "the row" : "it")} ${fault.message}; mend this reference file`,
        );
      }
    }
  } catch (error) {
    throw blame(path, error);
  }
}
