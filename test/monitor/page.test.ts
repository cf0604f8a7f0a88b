import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { History } from "../../src/monitor/history.js";
import { ticksOf } from "../../src/monitor/page/chart.js";
import { trendPage } from "../../src/monitor/page/trends.js";
import { MAX_NAMES, MAX_RUNS, offendersOf, readTimelines } from "../../src/monitor/timeline.js";
import { titleOf } from "../../src/results.js";
import { lines } from "../support/check.js";
import { day, monitored, sumCheck } from "./support.js";

const timelinesIn = (path, only, note = () => {}) => readTimelines(new History(path), only, note);

test.each([
  [[3, 97], undefined, [0, 50, 100]],
  [[99.1, 100], 100, [99, 99.5, 100]],
  [[100, 100], 100, [90, 95, 100]],
  [[0], undefined, [0, 0.5, 1]],
  [[-0.3, 0.1], undefined, [-0.3, -0.2, -0.1, 0, 0.1]],
  [[1_000_001, 1_000_004], undefined, [1_000_001, 1_000_002, 1_000_003, 1_000_004]],
])("the axis for %j", (values, ceiling, ticks) => {
  expect(ticksOf(values, ceiling)).toEqual(ticks);
});

test.each([[[0]], [[5, 5]], [[1e-30, 2e-30]], [[-1e300, 1e300]], [["n\n", 1, "n\n"]], [[""]]])(
  "the values %j are drawn with real numbers",
  async (values) => {
    const { series, path } = monitored();
    await series(sumCheck('max_change = "5%"'), values, { now: day(1) });
    const html = trendPage(timelinesIn(path));
    expect(html).toContain('class="line"');
    expect(html).not.toMatch(/NaN|undefined|Infinity|null|false/);
  },
);

test("rules are ranked by the runs in which they failed, each counted once a run", async () => {
  const rules = `[validations]\nn = [{ op = "min_value", value = 0 }, { op = "max_value", value = 5 }, { op = "max_value", value = 7 }]`;
  const { series, records } = monitored();
  await series(rules, [-1, 6, 9, 3]);
  const ranking = offendersOf(records()).map(({ misses, failures, judged }) => [
    titleOf(misses[0].entry),
    failures,
    judged,
  ]);
  expect(ranking).toEqual([
    ["n max_value", 2, 4],
    ["n min_value", 1, 4],
  ]);
});

test("only the latest runs and names are kept", async () => {
  const { run, records, path } = monitored();
  await run(sumCheck('must_be = "> 0"'), 1);
  const [record] = records();
  const many = (count, make) => Array.from({ length: count }, (_, at) => JSON.stringify({ ...record, ...make(at) }));
  const others = many(MAX_NAMES, (at) => ({ name: `other ${at}` }));
  writeFileSync(path, lines(...others, ...many(MAX_RUNS + 4, (at) => ({ time: day(400 - at) }))));

  const notes = [];
  const timelines = timelinesIn(path, undefined, (note) => notes.push(note));
  expect(timelines).toHaveLength(MAX_NAMES);
  expect(notes).toEqual([expect.stringContaining("choose another with --history-name")]);
  const { runs, omitted } = timelines.at(-1);
  expect([omitted, runs[0].time, runs.at(-1).time]).toEqual([4, day(401 - MAX_RUNS), day(400)]);
  expect(timelinesIn(path, "other 0")).toMatchObject([{ name: "other 0" }]);
});

test("rowcheck report writes the page, or nothing", async () => {
  const { run, folder } = monitored();
  await run(sumCheck('must_be = "> 0"'), 1);
  for (const [args, message] of [
    ["history.ndjson --html no/t.html", "cannot write no/t.html"],
    ["history.ndjson --html history.ndjson", "is an input"],
    ["history.ndjson --html t.html --history-name x", 'has no runs of "x"'],
    ["gone --html t.html", "cannot read gone"],
  ])
    expect(folder.run(`report ${args}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(folder.list()).toEqual(["history.ndjson"]);
  expect(folder.run("report history.ndjson --html t.html")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(folder.read("t.html")).toContain("<h1>v.toml</h1>");
});
