// Writes config/rowcheck.schema.json. Its source is TypeScript, and so is bundled before it is run.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { format } from "prettier";

const { outputFiles } = await build({
  entryPoints: ["scripts/rule-file-schema.ts"],
  bundle: true,
  format: "esm",
  platform: "node",
  write: false,
  logLevel: "error",
});
const code = Buffer.from(outputFiles[0]?.contents ?? []).toString("base64");
const { default: schema } = await import(`data:text/javascript;base64,${code}`);
writeFileSync("config/rowcheck.schema.json", await format(JSON.stringify(schema), { parser: "json", printWidth: 120 }));
