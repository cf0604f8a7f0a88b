// Races rowcheck against DuckDB, and against Polars where the Python named by PYTHON has it, on a table that DuckDB writes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { compare, here, NODE, quoted } from "./measure.js";
import { CACHE, NOW } from "./tables.js";

/**
 * @typedef {object} Contest
 * @property {string} name
 * @property {Record<string, [query: string, options: string]>} files What DuckDB copies to each. The first is checked.
 * @property {number} rows
 * @property {string} rules
 * @property {string} duckdb A query whose first value is the number of bad rows.
 * @property {string} [polars] Python statements that leave that number in `bad`.
 */

const PYTHON = process.env.PYTHON ?? "python3";
const POLARS =
  "import polars as pl\nfrom polars import col\nfrom datetime import date, datetime, timedelta, timezone\n";

/** A seeded whole number below `limit` for row `i`, in DuckDB's SQL. @type {(salt: number, limit: number) => string} */
export const draw = (salt, limit) => `(hash(i, ${salt}) % ${limit})::int`;
/** @type {(salt: number, words: string[]) => string} */
export const pick = (salt, words) => `[${words.map((word) => `'${word}'`)}][1 + ${draw(salt, words.length)}]`;
/** True in one row of a hundred, shared out among so many kinds of fault. @type {(kind: number, kinds: number) => string} */
export const fault = (kind, kinds) => `${draw(999, 100 * kinds)} = ${kind}`;

/** @type {(folder: string, files: Contest["files"]) => Promise<void>} */
async function writeTables(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, [query, options]] of Object.entries(files)) {
    if (existsSync(join(folder, name))) continue;
    const database = await DuckDBInstance.create(":memory:");
    const connection = await database.connect();
    await connection.run(`copy (${query}) to '${join(folder, "draft").replaceAll("'", "''")}' (${options})`);
    connection.closeSync();
    database.closeSync();
    renameSync(join(folder, "draft"), join(folder, name));
    spawnSync("sync");
  }
}

/** The peers only count. rowcheck also writes every finding. @type {(contest: Contest, settings: import("./measure.js").Settings) => Promise<void>} */
export async function runContest({ name, files, rows, rules, duckdb, polars }, settings) {
  if (settings.only !== undefined && !settings.only.includes(name)) return;
  const folder = join(CACHE, `contests-${settings.rows}`);
  await writeTables(folder, files);
  writeFileSync(join(folder, "rules.toml"), rules);
  writeFileSync(join(folder, "query.sql"), duckdb);
  const file = join(folder, Object.keys(files)[0] ?? "");
  const inFolder = `cd ${quoted(folder)} &&`;
  const query = `${inFolder} ${NODE} ${quoted(here("peers/duckdb-query.js"))} query.sql`;
  const bad = Number(spawnSync(query, { shell: true, stdio: ["ignore", "pipe", "inherit", "pipe"] }).stdout);
  if (!(bad > 0)) throw new Error(`DuckDB finds no bad rows in ${name}`);

  const table = { file, rows, bad };
  /** @type {(output: string) => number} */
  const printed = (output) => Number(readFileSync(output, "utf8"));
  const flags = `--config rules.toml --now ${NOW} --threads 2 --quiet --summary summary.json`;
  const contestants = [
    {
      name: "rowcheck",
      table,
      command: `${inFolder} rm -f summary.json && ${NODE} ${quoted(here("../dist/cli.cjs"))} ${flags} ${quoted(file)}`,
      count: () => Number(JSON.parse(readFileSync(join(folder, "summary.json"), "utf8")).invalid_rows),
    },
    { name: "DuckDB", table, command: query, count: printed },
  ];
  if (polars !== undefined && spawnSync(PYTHON, ["-c", "import polars"]).status === 0) {
    const script = quoted(`${POLARS}${polars}\nprint(bad)`);
    contestants.push({
      name: "Polars",
      table,
      command: `${inFolder} POLARS_MAX_THREADS=2 ${quoted(PYTHON)} -c ${script}`,
      count: printed,
    });
  }
  compare(name, contestants, settings);
}
