// Builds the browser's twin of the rule-file parsers, with the libraries inside it.
// As published, @iarna/toml calls eval and reads Node's `global`, and XRegExp's polyfills call Function.
// A page's Content-Security-Policy reports those even inside a try, and edge runtimes refuse them.
import { build } from "rolldown";
import { licencesOf } from "./licences.js";

/** @type {import("rolldown").Plugin} */
const WITHOUT_EVAL = {
  name: "without-eval",
  // The call only fetches the symbol by which Node's console prints big integers.
  transform: (code, id) =>
    id.endsWith("toml-parser.js") ? code.replace(`eval("require('util').inspect")`, "{}") : null,
};

await build({
  input: "./src/lazy/parsers.ts",
  external: ["@eslint-community/regexpp", "parsimmon"],
  platform: "browser",
  tsconfig: false,
  // XRegExp's own modules, which have no polyfills.
  resolve: { alias: { xregexp: "xregexp/src/index.js" } },
  transform: { target: "es2023", define: { global: "globalThis" } },
  plugins: [WITHOUT_EVAL],
  output: { file: "dist/lazy/parsers.js", comments: false, postBanner: licencesOf(["@iarna/toml", "xregexp"]) },
});
