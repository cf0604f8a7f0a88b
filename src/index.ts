// "rowcheck": checks single records, wherever JavaScript runs. Nothing here may import from Node.
import { checkDocument } from "./config/document.js";
import { parseRuleFile } from "./config/toml.js";
import { withCustomOps } from "./engine/custom-ops.js";
import { compileConfig, type CompileOptions, type Rules } from "./engine/row/rules.js";
import { type Config, isConfig } from "./model/config.js";

export type { Config } from "./model/config.js";
export { type CustomValidator, defineValidator } from "./model/custom-validator.js";
export type { CompileOptions, Rules, ValidateOptions, Validation } from "./engine/row/rules.js";
export { ConfigError } from "./errors.js";
export type { Finding } from "./results.js";

/** Takes a rule file's text, the same as an object, or what `loadConfig` gave. Throws a ConfigError. */
export function compile<Row = Record<string, unknown>>(
  ruleFile: string | Config | object,
  options: CompileOptions = {},
): Rules<Row> {
  const checking = { validators: withCustomOps(options.validators) };
  const config =
    typeof ruleFile === "string"
      ? parseRuleFile(ruleFile, checking)
      : isConfig(ruleFile)
        ? ruleFile
        : checkDocument(ruleFile, checking);
  return compileConfig(config, options, checking.validators);
}
