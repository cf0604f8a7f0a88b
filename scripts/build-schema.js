// Writes config/rowcheck.schema.json. Its source is TypeScript, and so is bundled before it is run.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { format } from "prettier";
import { build } from "rolldown";

const { output } = await build({
  input: "./scripts/rule-file-schema.ts",
  platform: "node",
  tsconfig: false,
  resolve: { alias: { "#luxon": resolve("src/lazy/luxon.ts") } },
  write: false,
});
const code = Buffer.from(output[0].code).toString("base64");
const { default: schema } = await import(`data:text/javascript;base64,${code}`);
writeFileSync("config/rowcheck.schema.json", await format(JSON.stringify(schema), { parser: "json", printWidth: 120 }));
