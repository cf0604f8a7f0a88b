// Times whole processes, in turn, and checks what each one counted.
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CACHE, NOW } from "./tables.js";

/** @typedef {{ rows: number, runs: number, only?: string[] }} Settings */
/**
 * @typedef {object} Contestant
 * @property {string} name
 * @property {string} command A shell command, whose output goes to a file.
 * @property {import("./tables.js").TableFile} table
 * @property {((output: string) => number) | undefined} count Reads the number of bad rows from that file, if it is a validator.
 */

/** @type {(path: string) => string} */
export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
/** @type {(text: string) => string} */
export const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
/** @type {(values: number[]) => number} */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

export const NODE = `${quoted(process.execPath)} -r ${quoted(here("peak-memory.cjs"))}`;

/** @type {(file: string) => number} */
export function countLines(file) {
  const descriptor = openSync(file, "r");
  const buffer = Buffer.alloc(1 << 20);
  let lines = 0;
  for (let size; (size = readSync(descriptor, buffer)) > 0;) {
    for (let at = 0; at < size; at++) if (buffer[at] === 0x0a) lines++;
  }
  closeSync(descriptor);
  return lines;
}

/** @type {(rules: string) => string} */
export const rowcheckCommand = (rules) =>
  `${NODE} ${quoted(here("../dist/cli.cjs"))} --config ${quoted(here(`rules/${rules.includes(".") ? rules : `${rules}.toml`}`))} --now ${NOW} --threads 2 --quiet`;

/** @type {(rules: string, table: Contestant["table"], name?: string, flags?: string) => Contestant} */
export const rowcheck = (rules, table, name = "rowcheck", flags = "") => ({
  name,
  table,
  command: `${rowcheckCommand(rules)} ${flags} ${quoted(table.file)}`,
  count: countLines,
});

/** A script in peers/ that prints its count. @type {(name: string, script: string, workload: string, table: Contestant["table"]) => Contestant} */
export const peer = (name, script, workload, table) => ({
  name,
  table,
  command: `${NODE} ${quoted(here(`peers/${script}.js`))} ${workload} ${quoted(table.file)}`,
  count: (output) => Number(readFileSync(output, "utf8")),
});

/** @type {(contestant: Contestant) => { seconds: number, peak: number }} */
function runOnce({ name, command, table, count }) {
  const output = join(CACHE, "output");
  const descriptor = openSync(output, "w");
  const start = performance.now();
  const run = spawnSync(command, { shell: true, stdio: ["ignore", descriptor, "inherit", "pipe"] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(descriptor);
  if (run.status === null || run.status > 1) throw new Error(`${name} ended with ${run.status ?? run.signal}`);
  const counted = count?.(output) ?? table.bad;
  if (counted !== table.bad) throw new Error(`${name} counted ${counted} bad rows, not ${table.bad}`);
  return { seconds, peak: Math.max(...String(run.output[3]).split("\n").map(Number)) };
}

/**
 * Prints a table of medians. A ratio is the median, over the rounds, of a contestant's time over the first one's.
 * @type {(title: string, contestants: Contestant[], settings: Settings) => void}
 */
export function compare(title, contestants, { runs }) {
  const rounds = Array.from({ length: runs }, () => contestants.map(runOnce));
  console.log(`\n### ${title}\n\n| | Seconds | Rows/s | MB/s | Peak MB | Time ratio |\n|---|--:|--:|--:|--:|--:|`);
  contestants.forEach(({ name, table }, place) => {
    const own = rounds.flatMap((round) => round[place] ?? []);
    const seconds = median(own.map((run) => run.seconds));
    const peak = Math.max(...own.map((run) => run.peak));
    const cells = [
      name,
      seconds.toFixed(2),
      Number((table.rows / seconds).toPrecision(3)).toLocaleString("en-US"),
      Math.round(statSync(table.file).size / 1e6 / seconds),
      peak > 0 ? Math.round(peak / 1e6) : "",
      median(own.map((run, round) => run.seconds / (rounds[round]?.[0]?.seconds ?? NaN))).toFixed(2),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  });
}
