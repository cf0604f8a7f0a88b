// duckdb-taxi.js taxi FILE: counts the cells that fail rules/taxi.toml, with typed columns, on two threads.
import { DuckDBInstance } from "@duckdb/node-api";

const RULES = [
  "vendor_id in (1, 2, 4)",
  "pickup_datetime::date between '2019-01-01' and '2019-01-31'",
  "dropoff_datetime between pickup_datetime and pickup_datetime + interval 3 hour",
  "passenger_count between 1 and 6",
  "trip_distance between 0 and 100",
  "rate_code_id in (1, 2, 3, 4, 5, 6)",
  "store_and_fwd_flag in ('N', 'Y')",
  "pickup_location_id between 1 and 265",
  "dropoff_location_id between 1 and 265",
  "payment_type in (1, 2, 3, 4)",
  "fare_amount between 0 and 500",
  "tip_amount >= 0 and (payment_type <> 2 or tip_amount <= 0)",
  "total_amount between 0 and 1000",
];

const connection = await (await DuckDBInstance.create(":memory:", { threads: "2" })).connect();
const query = `select ${RULES.map((rule) => `count(*) filter (where not coalesce(${rule}, false))`).join(" + ")} from read_csv($1)`;
console.log(String((await connection.runAndReadAll(query, [process.argv[3] ?? ""])).getRows()[0]?.[0]));
