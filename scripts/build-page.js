// Builds the script of the page that `rowcheck serve` shows: one file, with the engine and Luxon inside it.
import { resolve } from "node:path";
import { build } from "rolldown";
import { licencesOf } from "./licences.js";

await build({
  input: "./src/server/page/script/main.ts",
  platform: "browser",
  tsconfig: false,
  resolve: { alias: { "#luxon": resolve("src/lazy/luxon.ts") } },
  transform: { target: "es2022" },
  output: { file: "dist/server/page.js", minify: true, comments: false, postBanner: licencesOf(["luxon"]) },
});
