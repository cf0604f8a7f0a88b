// Parts keep their rules as a rule file, which unlike a checked Config is a format that every release reads.
import { readDocument } from "../config/document.js";
import { skipping } from "../config/skip.js";
import { parseWithLines } from "../config/toml.js";
import { ConfigError } from "../errors.js";
import type { Config } from "../model/config.js";
import type { OptionTypes, Validator } from "../model/validator.js";
import { withDialect } from "../pipeline/load/dialect.js";
import type { StoredRules } from "./format-2.js";

export function storeRules(
  toml: string,
  { tables }: Config,
  { skip, delimiter, encoding }: Pick<StoredRules, "skip" | "delimiter" | "encoding">,
): StoredRules {
  const files = tables.flatMap(({ rules }) =>
    rules.filter(({ op }) => op === "reference").map(({ args }) => args.file),
  );
  const paths = (files as (OptionTypes["file"] | undefined)[]).flatMap((file): StoredRules["paths"] =>
    file ? [[file.written, file.path]] : [],
  );
  return { toml, paths, skip, delimiter, encoding };
}

/** Throws a ConfigError if the rules have a custom op that is not among the `validators`. */
export function restoreRules(stored: StoredRules, validators: ReadonlyMap<string, Validator>): Config {
  const paths = new Map(stored.paths);
  const { document } = parseWithLines(stored.toml, undefined);
  const { config, problems } = readDocument(document, {
    validators,
    pathOf: (written) => paths.get(written) ?? written,
  });
  // Format 1 kept the rules that `--skip` had left, which may no longer show what a name in `sensitive` was meant for.
  const refusals = problems.filter(({ path }) => path.at(-1) !== "sensitive");
  if (refusals.length > 0) {
    const advice = "if the parts were made with --plugin, give it here too";
    throw new ConfigError(refusals.map(({ message }) => ({ message: `in the parts' rules, ${message} (${advice})` })));
  }
  // An imported rule file may have been told to skip an id of its language that it does not use.
  return withDialect(skipping(config, stored.skip ?? [], stored.skip), stored);
}
