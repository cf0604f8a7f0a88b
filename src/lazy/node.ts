// Large libraries that synchronous code needs only now and then. In Node each loads on first use;
// package.json's "imports" gives browsers the static twins beside this file instead.
import { createRequire } from "node:module";
import type * as Luxon from "./luxon.js";
import type * as Parsers from "./parsers.js";

const load = createRequire(import.meta.url);

export function onFirstUse<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= load(name) as Library);
}

export const luxon: typeof Luxon.luxon = onFirstUse("luxon");
export const tomlParser: typeof Parsers.tomlParser = onFirstUse("@iarna/toml/parse-string.js");
export const regexpp: typeof Parsers.regexpp = onFirstUse("@eslint-community/regexpp");
export const parsimmon: typeof Parsers.parsimmon = onFirstUse("parsimmon");
export const xregexp: typeof Parsers.xregexp = onFirstUse("xregexp");
