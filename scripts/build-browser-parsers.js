// Builds the browser's twin of the rule-file parsers, with the libraries inside it.
// As published, @iarna/toml calls eval and reads Node's `global`, and XRegExp's polyfills call Function.
// A page's Content-Security-Policy reports those even inside a try, and edge runtimes refuse them.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

await build({
  entryPoints: ["src/lazy/parsers.ts"],
  outfile: "dist/lazy/parsers.js",
  bundle: true,
  format: "esm",
  platform: "browser",
  target: "es2023",
  // XRegExp's own modules, which have no polyfills.
  alias: { xregexp: "xregexp/src/index.js" },
  external: ["@eslint-community/regexpp", "parsimmon"],
  define: { global: "globalThis" },
  banner: { js: licencesOf(["@iarna/toml", "xregexp"]) },
  plugins: [
    {
      name: "without-eval",
      setup({ onLoad }) {
        // The call only fetches the symbol by which Node's console prints big integers.
        onLoad({ filter: /toml-parser\.js$/ }, ({ path }) => ({
          contents: readFileSync(path, "utf8").replace(`eval("require('util').inspect")`, "{}"),
        }));
      },
    },
  ],
  tsconfigRaw: {},
  logLevel: "warning",
});
