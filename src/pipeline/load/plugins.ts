// Loads plugins: modules whose default export is a custom op, or a list of them. Each thread loads them for itself.
import { BUILT_IN_VALIDATORS } from "../../engine/built-ins.js";
import { withCustomOps } from "../../engine/custom-ops.js";
import type { Validator } from "../../model/validator.js";

/** The known ops and those of these files. Rejects with a ConfigError. */
export async function withPlugins(
  files: readonly string[] = [],
  known = BUILT_IN_VALIDATORS,
): Promise<ReadonlyMap<string, Validator>> {
  let validators = known;
  for (const file of new Set(files)) {
    const { opsIn } = await import("./plugin-file.js");
    validators = withCustomOps(await opsIn(file), validators, file);
  }
  return validators;
}
