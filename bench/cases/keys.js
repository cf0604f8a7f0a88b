// unique on the orders table beside DuckDB, and on ten times more keys than fit in memory.
import { readFileSync } from "node:fs";
import { compare, peer, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function keys(settings) {
  const orders = table("orders", settings.rows);
  // Every bad id but the first also repeats it.
  const bytes = readFileSync(orders.file);
  let repeats = -1;
  for (let at = bytes.indexOf("\nnot-an-id,"); at >= 0; at = bytes.indexOf("\nnot-an-id,", at + 1)) repeats++;
  const data = { ...orders, bad: orders.bad + Math.max(0, repeats) };
  compare(
    "orders, with unique",
    [rowcheck("orders-unique", data), peer("DuckDB", "duckdb", "orders:order_id", data)],
    settings,
  );

  const sizes = [settings.rows, 10 * settings.rows];
  const spilling = sizes.map((rows) => rowcheck("keys", table("keys", rows, 0), `${rows} UUIDs`, "--memory 128MB"));
  compare("Distinct keys with --memory 128MB", spilling, settings);
}
