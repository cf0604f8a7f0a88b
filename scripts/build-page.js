// Builds the script of the page that `rowcheck serve` shows: one file, with the engine and Luxon inside it.
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

await build({
  entryPoints: ["src/server/page/script/main.ts"],
  outfile: "dist/server/page.js",
  bundle: true,
  minify: true,
  format: "esm",
  platform: "browser",
  target: "es2022",
  banner: { js: licencesOf(["luxon"]) },
  logLevel: "warning",
});
