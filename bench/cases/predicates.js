// The orders rules, with some of them said in SQL.
import { compare, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function predicates(settings) {
  const orders = table("orders", settings.rows);
  const contestants = [
    rowcheck("orders", orders, "ops only"),
    rowcheck("orders-predicates", orders, "three simple predicates"),
    rowcheck("orders-arithmetic", orders, "arithmetic in every row"),
  ];
  compare("SQL predicates", contestants, settings);
}
