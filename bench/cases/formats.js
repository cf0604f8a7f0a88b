// Named formats beside the simpler patterns that they replace.
import { compare, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function formats(settings) {
  const data = table("orders", settings.rows);
  compare("formats", [rowcheck("orders", data, "regex_match"), rowcheck("orders-formats", data, "format")], settings);
}
