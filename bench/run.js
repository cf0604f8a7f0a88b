// npm run bench -- [CASE…] [--rows 3000000] [--runs 3] [--only csv-cells,long-text]
// Runs the named cases of cases/, or all of them, and prints Markdown tables. `--only` picks among the tables of
// the cases `league` and `spellings`.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { here } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: "string", default: "3000000" },
    runs: { type: "string", default: "3" },
    only: { type: "string" },
  },
});
const known = readdirSync(here("cases")).map((file) => file.replace(/\.js$/, ""));
const unknown = positionals.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no case "${unknown}"; choose from ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}; medians of ${values.runs} runs.`);
for (const name of positionals.length > 0 ? positionals : known) {
  const { default: run } = await import(`./cases/${name}.js`);
  await run({ rows: Number(values.rows), runs: Number(values.runs), only: values.only?.split(",") });
}
