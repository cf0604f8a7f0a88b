// "rowcheck/engine": checks single records against rules that were checked elsewhere, and so needs no parser.
import { compileConfig, type CompileOptions, type Rules } from "./engine/row/rules.js";
import { ConfigError } from "./errors.js";
import { type Config, isConfig } from "./model/config.js";

export type { Config } from "./model/config.js";
export { type CustomValidator, defineValidator } from "./model/custom-validator.js";
export type { CompileOptions, Rules, ValidateOptions, Validation } from "./engine/row/rules.js";
export { ConfigError } from "./errors.js";
export type { Finding } from "./results.js";

/** Takes what `loadConfig` gave, which may have travelled as JSON. Throws a ConfigError. */
export function compile<Row = Record<string, unknown>>(config: Config, options: CompileOptions = {}): Rules<Row> {
  if (isConfig(config)) return compileConfig(config, options);
  const message = 'rowcheck/engine takes only the Config that loadConfig gives; for a rule file, import "rowcheck"';
  throw new ConfigError([{ message }]);
}
