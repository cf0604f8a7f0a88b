// rowcheck convert: prints a foreign rule file as TOML, or a PHES-ODM dictionary as a Cerberus schema.
import { basename } from "node:path";
import { writeToml } from "../../config/toml-writer.js";
import { RowcheckError } from "../../errors.js";
import { loadRuleFile } from "../../pipeline/load/load-config.js";
import { printable } from "../../report/printable.js";
import { EXIT } from "../exit-codes.js";
import { loadOptionsOf, type RuleFileFlags } from "../grammar/rule-file-flags.js";
import { standardOutput } from "../output.js";
import { StatusLine } from "../status.js";

export async function runConvert(file: string, flags: RuleFileFlags & { to?: string }): Promise<number> {
  const { text, translation } = await loadRuleFile(file, loadOptionsOf(flags, new StatusLine(false)));
  if (flags.to === "cerberus") {
    if (translation?.odm === undefined)
      throw new RowcheckError(`${file} is not PHES-ODM, so it has no Cerberus schema; leave --to out`);
    const { writeCerberus } = await import("../../import/odm/cerberus-writer.js");
    await standardOutput().write(writeCerberus(translation.odm, flags.skip));
    return EXIT.passed;
  }
  if (flags.skip !== undefined) throw new RowcheckError("the TOML keeps every rule; give --skip when checking with it");
  const heading =
    translation &&
    `# Converted from ${printable(basename(file))} (${translation.language}). Paths are relative to that file's folder.\n\n`;
  await standardOutput().write(translation ? heading + writeToml(translation.document) : text);
  return EXIT.passed;
}
