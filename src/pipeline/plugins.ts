// Loads plugins: modules whose default export is a custom op, or a list of them. Each thread loads them for itself.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { CustomValidator } from "../custom-validator.js";
import { BUILT_IN_VALIDATORS } from "../engine/built-ins.js";
import { withCustomOps } from "../engine/custom-ops.js";
import { ConfigError, messageOf, reasonOf } from "../errors.js";
import type { Validator } from "../validator.js";

/** The known ops and those of these files. Rejects with a ConfigError. */
export async function withPlugins(
  files: readonly string[] = [],
  known = BUILT_IN_VALIDATORS,
): Promise<ReadonlyMap<string, Validator>> {
  let validators = known;
  for (const file of new Set(files)) validators = withCustomOps(await opsIn(file), validators, file);
  return validators;
}

async function opsIn(file: string): Promise<CustomValidator[]> {
  const refusal = (message: string) => new ConfigError([{ file, message }]);
  try {
    statSync(file);
  } catch (error) {
    throw refusal(`cannot read the plugin: ${reasonOf(error)}`);
  }
  const module = (await import(pathToFileURL(file).href).catch((error: unknown) => {
    throw refusal(`cannot load the plugin: ${messageOf(error).split("\n")[0]}`);
  })) as { default?: CustomValidator | CustomValidator[] };
  if (module.default === undefined)
    throw refusal("the plugin has no default export; export default defineValidator({ … }), or a list of them");
  return [module.default].flat();
}
