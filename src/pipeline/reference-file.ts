import { RowcheckError } from "../errors.js";
import type { Note } from "../read/rows.js";
import type { Account } from "../verdict/accounts.js";
import { Tally } from "../verdict/tally.js";
import { blame } from "./content.js";
import { fileInput } from "./files.js";
import { takeIn } from "./intake.js";
import type { TableOpener } from "./opener.js";

/** Gathers the keys of a file that `reference` rules name. They count only if all of it can be read. */
export async function readReferenceFile(
  path: string,
  account: Account,
  opener: TableOpener,
  note: Note,
): Promise<void> {
  const input = fileInput(path);
  const tally = new Tally([], true, account.spill);
  try {
    for await (const opened of opener.open(input, [account.table], note)) {
      for await (const [fault] of takeIn(opened, tally.begin(account, path, opened.linesBefore), tally, [], note)) {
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
