// rowcheck init: prints a rule file drafted from an input.
import { draftRules } from "../../init/draft.js";
import type { InputSettings } from "../../init/read-table.js";
import { fileInput, standardInput } from "../../pipeline/files.js";
import { EXIT } from "../exit-codes.js";
import { standardOutput } from "../output.js";
import { cleanUpOnSignals } from "../signals.js";
import { StatusLine } from "../status.js";

export async function runInit(file: string, flags: InputSettings): Promise<number> {
  const status = new StatusLine(false);
  const input = file === "-" ? standardInput() : fileInput(file);
  cleanUpOnSignals();
  await standardOutput().write(await draftRules(input, flags, (note) => status.note(note)));
  return EXIT.passed;
}
