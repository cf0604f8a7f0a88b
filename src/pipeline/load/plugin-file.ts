// Apart, and loaded on demand, because the command's own bundle cannot import() a module: see cli/launch.ts.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { ConfigError, messageOf, reasonOf } from "../../errors.js";
import type { CustomValidator } from "../../model/custom-validator.js";

export async function opsIn(file: string): Promise<CustomValidator[]> {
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
