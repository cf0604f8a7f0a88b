// The orders rules in TOML and in SodaCL. Imported checks should take the same fast path.
import { compare, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function soda(settings) {
  const orders = table("orders", settings.rows);
  compare(
    "Imported rules",
    [rowcheck("orders", orders, "TOML"), rowcheck("orders-soda.yml", orders, "SodaCL")],
    settings,
  );
}
