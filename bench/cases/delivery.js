// The orders table as it may arrive: on a pipe, gzipped, in other dialects, with every row failing.
// Beside them stands the limit: reading the same bytes and doing nothing.
import { execSync } from "node:child_process";
import { createReadStream } from "node:fs";
import { parse } from "csv-parse";
import { compare, countLines, here, NODE, peer, quoted, rowcheck, rowcheckCommand } from "../measure.js";
import { rewritten, table } from "../tables.js";

/** @type {(cell: string) => string} */
const inQuotes = (cell) => `"${cell.replaceAll('"', '""')}"`;
/** @type {(delimiter: string) => (cells: string[]) => string} */
const joinedBy = (delimiter) => (cells) =>
  cells.map((cell) => (/["\n,]/.test(cell) ? inQuotes(cell) : cell)).join(delimiter);

/** @param {import("../measure.js").Settings} settings */
export default async function delivery(settings) {
  const orders = table("orders", settings.rows);
  const file = rowcheck("orders", orders, "a file");
  const idle = {
    name: "reading it and doing nothing",
    table: orders,
    command: `${NODE} ${quoted(here("peers/read-only.js"))} ${quoted(orders.file)}`,
    count: undefined,
  };
  const piped = {
    name: "a pipe",
    table: orders,
    command: `cat ${quoted(orders.file)} | ${rowcheckCommand("orders")}`,
    count: countLines,
  };
  const idlePipe = {
    ...idle,
    name: "the pipe alone, from cat to cat",
    command: `cat ${quoted(orders.file)} | cat > /dev/null`,
  };
  /** @type {(name: string, spell: (cells: string[], row: number) => string | undefined) => Promise<typeof orders>} */
  const respelt = (name, spell) => rewritten(orders, name, () => createReadStream(orders.file).pipe(parse()), spell);
  const dialects = [
    rowcheck("orders", await respelt("crlf.csv", (cells) => `${joinedBy(",")(cells)}\r`), "CRLF"),
    rowcheck("orders", await respelt("semicolons.csv", joinedBy(";")), "semicolons"),
    rowcheck("orders", await respelt("quoted.csv", (cells) => cells.map(inQuotes).join()), "every cell quoted"),
  ];
  compare("orders, delivered in other ways", [file, idle, piped, idlePipe, ...dialects], settings);

  const [clean, failing] = [0, 1].map((share) => table("orders", settings.rows, share));
  if (clean && failing)
    compare(
      "orders, failing or not",
      [rowcheck("orders", clean, "no row fails"), rowcheck("orders", failing, "every row fails")],
      settings,
    );

  const gzipped = { ...orders, file: `${orders.file}.gz` };
  execSync(`test -f ${quoted(gzipped.file)} || gzip -k ${quoted(orders.file)}`);
  const unpacking = {
    name: "gzip -dc",
    table: gzipped,
    command: `gzip -dc ${quoted(gzipped.file)} > /dev/null`,
    count: undefined,
  };
  compare("orders, gzipped", [unpacking, rowcheck("orders", gzipped)], settings);

  /** @type {string[]} */
  let keys = [];
  const json = await respelt("ndjson", (cells, row) => {
    if (row === 0) return void (keys = cells);
    const values = cells.map((cell, place) =>
      ["quantity", "amount"].includes(keys[place] ?? "") ? cell : JSON.stringify(cell),
    );
    return `{${values.map((value, place) => `"${keys[place]}":${value}`).join()}}`;
  });
  compare("orders, as NDJSON", [rowcheck("orders", json), peer("DuckDB", "duckdb", "orders", json)], settings);
}
