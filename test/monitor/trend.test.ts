import { describe, expect, test } from "vitest";
import { compare } from "../../src/verdict/trend.js";
import { check, configOf } from "../support/check.js";
import { checkOf, day, monitored, sumCheck } from "./support.js";

const ZSCORE = sumCheck('anomaly = "zscore"');
/** Its mean is 100 and its sample deviation 2; its quartiles are 98 and 102. */
const WEEK = [98, 102, 98, 102, 98, 102, 100];
const compared = (keys, past, value) => compare(configOf(sumCheck(keys)).tables[0].checks[0], value, past);

describe.each([
  ['anomaly = "zscore"', WEEK, 94, 106],
  ['anomaly = "moving_average"', WEEK, 96, 104],
  ['anomaly = "iqr"', WEEK, 92, 108],
  ['anomaly = "iqr"', [1, 2, 3, 4, 5, 6, 7, 1000], -2.5, 11.5],
  ['max_change = "20%"', [100], 80, 120],
  ['max_change = "20%"', [0.1], 0.08, 0.12],
  ['max_change = "20%"', [-50], -60, -40],
  ['max_change = "20%"', [0], 0, 0],
  ["max_change = 0.2", [0.1], -0.1, 0.3],
  ['change_from = "last"\nmust_be = "between -20 and +50"', [100], 80, 150],
  ['change_from = "avg"\nfail_when = "not between -10% and 5%"', WEEK, 90, 105],
  ['change_from = "min"\nmust_be = "between 0 and 1"', WEEK, 98, 99],
  ['change_from = "max"\nmust_be = "between 0 and 1"', WEEK, 102, 103],
  ...["zscore", "iqr", "moving_average"].map((method) => [`anomaly = "${method}"`, Array(7).fill(0.1), 0.1, 0.1]),
])("%j after %j", (keys, past, low, high) => {
  test(`passes ${low} to ${high} and nothing else`, () => {
    const statuses = [low - 1e-6, low + (high - low) * 1e-9, high - (high - low) * 1e-9, high + 1e-6, Infinity].map(
      (value) => compared(keys, past, value).miss?.status,
    );
    expect(statuses).toEqual(["fail", undefined, undefined, "fail", "fail"]);
  });
});

test("a change of exactly the limit passes", () => {
  expect(compared('max_change = "20%"', [0.1], 0.12).miss).toBeUndefined();
  expect(compared("max_change = 0.1", [0.7], 0.8).miss).toBeUndefined();
});

test("without a history it is skipped, with a note; its own threshold still holds", async () => {
  const { summary, notes } = await check(ZSCORE + sumCheck('anomaly = "iqr"', 'must_be = "< 3"'), "n\n5\n");
  expect(summary.checks).toMatchObject([{ value: 5, status: "skipped" }, { status: "fail" }]);
  expect(notes[0]).toBe("n sum is not compared with earlier runs: there is no history; give --history FILE");
});

test("it is skipped until there are seven runs, and then finds an anomaly", async () => {
  const { series, run, records } = monitored();
  expect(await series(ZSCORE, WEEK)).toMatchObject({
    status: "skipped",
    notes: ["n sum is not compared with earlier runs: that takes 7 earlier runs, and the history has 6"],
  });
  const { summary, findings } = await run(ZSCORE, 107);
  expect(summary.passed).toBe(false);
  const message = "sum is 107, an anomaly: zscore expects 94 to 106 from the last 7 runs";
  expect(findings).toEqual([{ column: "n", op: "sum", severity: "error", value: 107, message }]);
  expect(records().at(-1).checks[0]).toMatchObject({ anomaly: true, expected: [94, 106] });
});

test("only the last 30 runs count, or 7 for a moving average", async () => {
  const { series, run } = monitored();
  await series(ZSCORE, [1e6, ...Array(23).fill(50), ...Array(7).fill(100)]);
  const { summary } = await run(
    ZSCORE + sumCheck('anomaly = "moving_average"') + sumCheck('anomaly = "zscore"', "runs = 31"),
    130,
  );
  expect(summary.checks.map(({ status }) => status)).toEqual(["fail", "fail", "pass"]);
});

test("max_change looks at the last run, and may only warn", async () => {
  expect(await monitored().series(sumCheck('max_change = "20%"', 'severity = "warning"'), [10, 100, 75])).toMatchObject(
    {
      status: "warn",
      summary: { passed: true },
      message: "sum is 75, a change of -25% from the last run (100), but may change by 20% at most",
    },
  );
});

test("last_week is the latest run seven days before, in the table's zone", async () => {
  const rules = `[source]\ntimezone = "Asia/Tokyo"\n${sumCheck('change_from = "last_week"', 'must_be = "= 0"')}`;
  const { run } = monitored();
  await run(rules, 1, { now: "2026-06-01T01:00" });
  await run(rules, 2, { now: "2026-06-01T23:00" });
  expect((await run(rules, 3, { now: "2026-06-02T01:00" })).status).toBe("skipped");
  const { message } = await run(rules, 9, { now: "2026-06-08T03:00" });
  expect(message).toBe("sum is 9, a change of +7 from a week ago (2), but must be = 0");
});

test("a backfill sees only the runs before it, and a retry not its own anomaly", async () => {
  const rules = sumCheck("max_change = 5");
  const { run } = monitored();
  await run(rules, 500, { now: day(9) });
  await run(rules, 100, { now: day(1) });
  expect((await run(rules, 101, { now: day(2) })).status).toBe("pass");
  for (const attempt of [1, 2]) expect((await run(rules, 200, { now: day(3) })).status, `${attempt}`).toBe("fail");
  expect((await run(rules, 500, { now: day(10) })).status).toBe("pass");
});

test("a series survives reordering, renaming and new limits, but not a change in what is measured", async () => {
  const { run } = monitored();
  const rowCount = checkOf('metric = "row_count"', 'must_be = "> 0"');
  await run(sumCheck('must_be = "> 0"') + rowCount, 100);
  expect((await run(rowCount + sumCheck('id = "total"', "max_change = 1"), 200)).status).toBe("fail");
  expect((await run(sumCheck('when = "n > 0"', "max_change = 1"), 300)).status).toBe("skipped");
});

test("another rule file's runs are not its past, unless --history-name says so", async () => {
  const rules = sumCheck("max_change = 5");
  const { run } = monitored();
  await run(rules, 100, { config: "north/v.toml" });
  const other = await run(rules, 900, { config: "south/v.toml" });
  expect(other.status).toBe("skipped");
  expect(other.notes[0]).toContain('has no run of "south/v.toml", but has "north/v.toml"');
  expect((await run(rules, 101, { config: "moved.toml", historyName: "north/v.toml" })).status).toBe("pass");
});

test("a metric without a value fails, and leaves no mark on the series", async () => {
  const rules = sumCheck("max_change = 5");
  const { series, run } = monitored();
  expect((await series(rules, [100, "n\n"])).status).toBe("fail");
  expect((await run(rules, 101)).status).toBe("pass");
});

test.each([
  ['anomaly = "z-score"', 'did you mean "zscore"'],
  ['anomaly = "iqr"\nmax_change = 1', 'takes "anomaly" or "max_change", not both'],
  ['anomaly = "iqr"\nruns = 6', "must be from 7 to 1000"],
  ["max_change = 1\nruns = 6", '"runs" goes with "anomaly"'],
  ['change_from = "last"', 'needs either "must_be"'],
  ...["-5%", "2h", "> 5", "1 or > 2"].map((limit) => [`max_change = "${limit}"`, 'must be a percentage like "20%"']),
])("refuses %j", (keys, message) => {
  expect(() => configOf(sumCheck(keys))).toThrow(message);
});
