// Real numeric data: a sample of New York's yellow taxi trips, repeated. It is not ours to ship, so TAXI_CSV names it:
// yellow_tripdata_sample_2019-01.csv from Great Expectations' tutorials.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { compare, here, peer, rowcheck } from "../measure.js";
import { cached, writeLines } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function taxi(settings) {
  const sample = process.env.TAXI_CSV;
  if (sample === undefined) return console.log("\nThe taxi case needs TAXI_CSV; see bench/cases/taxi.js.");
  const [header = "", ...trips] = readFileSync(sample, "utf8").trimEnd().split(/\r?\n/);
  function* lines() {
    yield header;
    for (let row = 0; row < settings.rows; row++) yield trips[row % trips.length] ?? "";
  }
  // Nobody planted these faults, so the two must agree with each other.
  const data = cached(`taxi-${settings.rows}.csv`, settings.rows, (file) => {
    writeLines(file, lines());
    return Number(execFileSync(process.execPath, [here("peers/duckdb-taxi.js"), "taxi", file]));
  });
  compare("taxi trips", [rowcheck("taxi", data), peer("DuckDB", "duckdb-taxi", "taxi", data)], settings);
}
