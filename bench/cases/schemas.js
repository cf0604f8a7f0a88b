// The same rules in TOML, as a data contract and as a Table Schema.
import { compare, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function schemas(settings) {
  const data = table("orders", settings.rows);
  const native = rowcheck("orders", data, "TOML");
  const imported = (/** @type {string} */ name, /** @type {string} */ file) => ({
    ...native,
    name,
    command: native.command.replace("orders.toml", file),
  });
  compare(
    "schemas",
    [native, imported("ODCS", "orders.odcs.yaml"), imported("Table Schema", "orders.schema.yaml")],
    settings,
  );
}
