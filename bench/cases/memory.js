// Peak memory at one and ten times the rows, also when every row fails and the output is read slowly.
import { readFileSync } from "node:fs";
import { compare, here, quoted, rowcheck } from "../measure.js";
import { table } from "../tables.js";

/** @param {import("../measure.js").Settings} settings */
export default function memory(settings) {
  const sizes = [Math.round(settings.rows / 3), Math.round(settings.rows / 3) * 10];
  const ordinary = sizes.map((rows) => rowcheck("orders", table("orders", rows), `${rows} rows`));
  compare("Memory, 1% of rows failing", ordinary, settings);

  const slowlyRead = sizes.map((rows) => {
    const failing = rowcheck("orders", table("orders", rows, 1), `${rows} rows`);
    const command = `${failing.command} | ${quoted(process.execPath)} ${quoted(here("slow-reader.js"))}`;
    return { ...failing, command, count: (/** @type {string} */ output) => Number(readFileSync(output, "utf8")) };
  });
  compare("Memory, every row failing, slow reader", slowlyRead, { ...settings, runs: 1 });
}
