// One table as CSV and as Parquet with each common codec.
import { existsSync, renameSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { compare, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @type {(text: string) => string} */
const literal = (text) => `'${text.replaceAll("'", "''")}'`;

/** @param {import("../measure.js").Settings} settings */
export default async function parquet(settings) {
  const csv = table("orders", Math.round(settings.rows / 3));
  const database = await (await DuckDBInstance.create()).connect();
  const contestants = [rowcheck("orders", csv, "CSV")];
  for (const codec of ["snappy", "gzip", "zstd"]) {
    const file = `${csv.file}.${codec}.parquet`;
    if (!existsSync(file)) {
      const rows = `FROM read_csv(${literal(csv.file)}, types = {phone: 'VARCHAR', amount: 'DECIMAL(9,2)'})`;
      await database.run(`COPY (${rows}) TO ${literal(`${file}.part`)} (FORMAT parquet, COMPRESSION ${codec})`);
      renameSync(`${file}.part`, file);
    }
    contestants.push(rowcheck("orders", { ...csv, file }, `Parquet, ${codec}`));
  }
  compare("Parquet", contestants, settings);
}
