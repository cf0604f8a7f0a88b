// Builds the script of the page that `rowcheck serve` shows: one file, with the engine and Luxon inside it.
import { readFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: ["src/server/page/script/main.ts"],
  outfile: "dist/server/page.js",
  bundle: true,
  minify: true,
  format: "esm",
  platform: "browser",
  target: "es2022",
  banner: { js: `/*! luxon\n\n${readFileSync("node_modules/luxon/LICENSE.md", "utf8")}*/` },
  logLevel: "warning",
});
