// rowcheck, printing every finding, beside peers that only count the bad rows.
import { compare, peer, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function race(settings) {
  for (const name of /** @type {const} */ (["registrations", "orders"])) {
    const data = table(name, settings.rows);
    const contestants = [
      rowcheck(name, data),
      peer("DuckDB", "duckdb", name, data),
      peer("uDSV + Ajv", "udsv-ajv", name, data),
      peer("csv-parse + Ajv", "csv-parse-ajv", name, data),
    ];
    compare(name, contestants, settings);
  }
}
