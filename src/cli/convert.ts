// rowcheck convert: prints a foreign rule file as TOML.
import { basename } from "node:path";
import { writeToml } from "../import/toml-writer.js";
import { loadRuleFile } from "../pipeline/load-config.js";
import { printable } from "../report/printable.js";
import { EXIT } from "./exit-codes.js";
import { standardOutput } from "./output.js";
import { loadOptionsOf, type RuleFileFlags } from "./rule-file-flags.js";
import { Status } from "./status.js";

export async function runConvert(file: string, flags: RuleFileFlags): Promise<number> {
  const { text, translation } = await loadRuleFile(file, loadOptionsOf(flags, new Status(false)));
  const heading =
    translation &&
    `# Converted from ${printable(basename(file))} (${translation.language}). Paths are relative to that file's folder.\n\n`;
  await standardOutput().write(translation ? heading + writeToml(translation.document) : text);
  return EXIT.passed;
}
