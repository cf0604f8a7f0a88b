// What the reports add to the orders table, and their memory at one and five times the rows when every row fails.
import { join } from "node:path";
import { compare, quoted, rowcheck } from "../measure.js";
import { CACHE, table } from "../tables.js";

/** @type {(flag: string, name: string) => string} */
const writing = (flag, name) => `--${flag} ${quoted(join(CACHE, name))}`;
const PAGES = `${writing("html", "report.html")} ${writing("junit", "report.xml")}`;
const WORKBOOK = writing("annotated", "annotated.xlsx");

/** @param {import("../measure.js").Settings} settings */
export default function reports(settings) {
  const orders = table("orders", settings.rows);
  compare(
    "orders, with reports",
    [
      rowcheck("orders", orders, "none"),
      rowcheck("orders", orders, "--html and --junit", PAGES),
      rowcheck("orders", orders, "--annotated, as a workbook", WORKBOOK),
    ],
    settings,
  );

  const sizes = [Math.round(settings.rows / 15), Math.round(settings.rows / 3)];
  const failing = sizes.map((rows) =>
    rowcheck("orders", table("orders", rows, 1), `${rows} rows`, `${PAGES} ${WORKBOOK}`),
  );
  compare("Memory with all reports, every row failing", failing, { ...settings, runs: 1 });
}
