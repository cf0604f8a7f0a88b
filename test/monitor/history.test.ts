import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { History } from "../../src/monitor/history.js";
import { lines } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { checkOf, day, monitored, sumCheck } from "./support.js";

const CHANGE = sumCheck("max_change = 5");

// Users hold lines like this one. It must never be edited to make a test pass.
const VERSION_1 = readFileSync(new URL("version-1.ndjson", import.meta.url), "utf8");
const VERSION_1_RULES =
  '[validations]\nn = [{ op = "max_value", value = 8, id = "small" }]\n' +
  checkOf('metric = "row_count"', "max_change = 0") +
  checkOf(
    'metric = "percentile"',
    'column = "n"',
    "value = 0.5",
    'method = "discrete"',
    'when = "n > 1"',
    "max_change = 0",
  ) +
  checkOf('metric = "kl_divergence"', 'column = "n"', "value = { 1 = 1, 5 = 1, 9 = 2 }", "max_change = 0") +
  checkOf('metric = "distinct_count"', 'columns = ["n", "m"]', "max_change = 0");
const VERSION_1_DATA = lines("n,m", "1,a", "5,a", "9,b");

test("a version 1 line is read, and its series go on", async () => {
  const { path, run, records } = monitored();
  writeFileSync(path, VERSION_1);
  const { summary, notes } = await run(VERSION_1_RULES, VERSION_1_DATA, { now: day(2) });
  expect(notes).toEqual([]);
  expect(summary.checks.map(({ status }) => status)).toEqual(["fail", "pass", "pass", "pass", "pass"]);
  expect(records()[0]).toEqual(JSON.parse(VERSION_1));
});

test("a new line has every field of version 1", async () => {
  const { run, records } = monitored();
  await run(VERSION_1_RULES, VERSION_1_DATA);
  expect(records()).toMatchObject([JSON.parse(VERSION_1)]);
});

test("a line torn anywhere costs only itself", async () => {
  const { path, run, records } = monitored();
  await run(CHANGE, 100, { config: "é.toml" });
  const whole = readFileSync(path);
  const [record] = records();
  const history = new History(path);
  for (let kept = 1; kept < whole.length - 1; kept += kept < 70 ? 1 : 25) {
    const torn = whole.subarray(0, kept);
    writeFileSync(path, torn);
    history.vet();
    history.append(record);
    expect(readFileSync(path, "utf8").split("\n")[1]).toBe(JSON.stringify(record));
    // As when the crash comes between another run's look at the last byte and its write.
    appendFileSync(path, Buffer.concat([torn, whole]));
    expect(records()).toEqual([record, record]);
  }
});

test("lines that are damaged, overlong or of a later version are noted and left out", async () => {
  const { path, run, records } = monitored();
  await run(CHANGE, 100);
  const [record] = records();
  const poisoned = { ...record, checks: [{ ...record.checks[0], value: 999 }] };
  const strays = [
    { version: 2 },
    { time: "soon" },
    { checks: [null] },
    { checks: [{ ...record.checks[0], value: "9" }] },
  ];
  appendFileSync(path, lines(...strays.map((stray) => JSON.stringify({ ...poisoned, ...stray })), "null", "\0\0", ""));
  appendFileSync(path, lines(JSON.stringify({ ...poisoned, padding: "x".repeat(17 << 20) })));
  expect(await run(CHANGE, 101)).toMatchObject({
    status: "pass",
    notes: [`${path}: skipped 6 damaged lines`, `${path}: skipped 1 line from a later rowcheck; upgrade to use them`],
  });
});

test("a history that an editor saved with CRLF and a byte-order mark is whole", async () => {
  const { path, run, records } = monitored();
  writeFileSync(path, `\ufeff${VERSION_1.repeat(2).replaceAll("\n", "\r\n")}`);
  expect((await run(VERSION_1_RULES, VERSION_1_DATA, { now: day(2) })).notes).toEqual([]);
  expect(records()).toHaveLength(3);
});

test("no cell is stored, and nothing that gives away a sensitive one", async () => {
  const rules =
    '[source]\nsensitive = ["pay"]\n[validations]\nname = [{ op = "max_field_length", value = 2 }]\n' +
    checkOf('metric = "row_count"', 'when = "pay = 73519"', 'must_be = "> 0"') +
    checkOf('metric = "sum"', 'column = "pay"', 'must_be = "> 0"') +
    checkOf('metric = "max"', 'column = "pay"', "max_change = 1");
  const { path, series } = monitored();
  const data = lines("name,pay", "Ines,73519", "Omar,0");
  const { status, notes } = await series(rules, [data, data]);
  expect(readFileSync(path, "utf8")).not.toMatch(/Ines|73519/);
  expect(status).toBe("skipped");
  expect(notes).toEqual(["pay max is not compared with earlier runs: its value is sensitive, and is never stored"]);
});

test("a run that stopped early says so", async () => {
  const { run, records } = monitored();
  await run(VERSION_1_RULES, VERSION_1_DATA, { failFast: true });
  expect(records()[0]).toMatchObject({ stopped: true, passed: false });
});

const FILES = { "v.toml": CHANGE, "d.csv": "n\n1\n", "notes.ndjson": '{"version":1,"passed":true}\n', "old/x": "" };

test.each([
  ["--history no/h.ndjson", "cannot write no/h.ndjson: no such file or folder"],
  ["--history old", "old is not a history file"],
  ["--history notes.ndjson", "notes.ndjson is not a history file"],
  ["--history d.csv", "d.csv is an input"],
  ["--history h --summary ./h", "is named for two outputs"],
  ["--history -", "--history needs a file"],
])("%s is refused, and nothing is written", (flags, message) => {
  const folder = folderWith(FILES);
  const { status, stderr } = folder.run(`-c v.toml d.csv ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(folder.list()).toEqual(["d.csv", "notes.ndjson", "old", "v.toml"]);
  expect(folder.read("notes.ndjson")).toBe(FILES["notes.ndjson"]);
});

test("the refusal does not wait for the input, and a run without a verdict adds no line", async () => {
  const folder = folderWith({ ...FILES, "cut.csv.gz": Buffer.from([0x1f, 0x8b, 8, 0]) });
  expect(await folder.start("-c v.toml --history no/h").closed).toEqual([2, null]);
  expect(folder.run("-c v.toml cut.csv.gz --history h").status).toBe(2);
  expect(folder.list()).not.toContain("h");
});

test("parallel runs each add one whole line", async () => {
  // Lines far longer than a pipe's atomic write or a page.
  const rule = (at) => `{ op = "required", id = "${at}${"x".repeat(2000)}" }`;
  const rules = `[validations]\nn = [${Array.from({ length: 100 }, (_, at) => rule(at))}]`;
  const folder = folderWith({ "v.toml": rules });
  const runs = [1, 2, 3, 4].map((at) => folder.start(`-c v.toml --history h --now ${day(at)}`));
  for (const { stdin } of runs) stdin.end("n\n1\n");
  await Promise.all(runs.map(({ closed }) => closed));
  const written = folder.read("h").split("\n").filter(Boolean);
  expect(written.map((line) => JSON.parse(line).time).sort()).toEqual([1, 2, 3, 4].map(day));
});

test("a run made in parts is recorded as the whole run is", () => {
  const folder = folderWith({ "v.toml": `[score]\naccuracy = 1\n${VERSION_1_RULES}`, "d.csv": `${VERSION_1_DATA}7\n` });
  const main = `-c v.toml d.csv --now ${day(1)}`;
  folder.run(`${main} --history whole`);
  folder.run(`${main} --part 1/1 --state-dir state`);
  folder.run("merge state --history merged");
  expect(folder.read("merged")).toBe(folder.read("whole"));
});
