// Metrics, keys and rules about order must come out the same on batches as row by row, however the work is cut up.
import { expect, test } from "vitest";
import { check, csvCell, FAST, lines, PLAIN } from "../support/check.js";
import { DATES, NUMBERS, randomCell, randomNumber, SOURCES, TEXTS } from "../support/edges.js";
import { rounds, seeded } from "../support/random.js";

const WHENS = ["", "", ', when = "y > 1"', ', when = "t is not null or x * 2 < y"', `, when = "reverse(t) < 'b'"`];
const COLUMNS = ["x", "y", "d", "t"];

/** Either format. In JSON some keys are left out, and numbers may be bare. */
function spell(rows, random) {
  if (random.chance(0.6)) return lines(`${COLUMNS}`, ...rows.map((row) => `${row.map(csvCell)}`));
  const valueOf = (cell) =>
    /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(cell) && random.chance(0.7) ? cell : JSON.stringify(cell);
  const members = (row) =>
    row.flatMap((cell, place) => (cell === "" && random.chance(0.7) ? [] : `"${COLUMNS[place]}":${valueOf(cell)}`));
  const records = rows.map((row) => `{${random.chance(0.2) ? members(row).reverse() : members(row)}}`);
  return random.chance(0.5) ? lines(...records) : `[${records.join(",\n")}]`;
}

async function expectSameEverywhere(rules, data, random) {
  const outcome = async (options) => {
    const { findings, summary, notes } = await check(rules, data, options);
    return { findings, summary, notes };
  };
  const tuning = { ...FAST, blockBytes: random.pick([300, 4000, 1 << 20]) };
  const options = {
    tuning,
    threads: random.chance(0.1) ? 3 : 1,
    chunkSize: random.int(100, 9000),
    memory: random.pick([2000, 1e8]),
  };
  expect(await outcome(options), rules).toEqual(await outcome({ tuning: PLAIN }));
}

test("metrics", async () => {
  const random = seeded(41);
  // One cell that cannot be read leaves a metric without a value, so most tables have none.
  const sound = { x: NUMBERS.slice(0, -1), d: DATES.filter((date) => !/02-30|\//.test(date)) };
  for (let round = rounds(80); round > 0; round--) {
    const isSound = random.chance(0.8);
    const few = random.list(1, 8, () => random.pick(sound.x));
    const number = random.pick([
      () => random.pick(few),
      () => randomNumber(random),
      () => random.pick([...sound.x, ""]),
    ]);
    const rows = random.list(1, 400, () => [
      isSound ? number() : randomCell(random, NUMBERS),
      randomCell(random, NUMBERS),
      isSound ? random.pick(sound.d) : randomCell(random, DATES),
      randomCell(random, TEXTS),
    ]);
    const metrics = [
      ...["min", "max", "sum", "avg", "variance", "stddev", "missing_count"].map(
        (metric) => `"${metric}", column = "x"`,
      ),
      ...[0, 0.37, 0.5, 1].map((share) => `"percentile", column = "x", value = ${share}`),
      ...["min_length", "max_length", "avg_length", "distinct_count"].map((metric) => `"${metric}", column = "t"`),
      '"sum", column = "y", ignore_symbols = true',
      `"freshness", column = "d", end_of_day = ${random.chance(0.5)}`,
      '"missing_days", column = "d"',
      '"duplicate_count", columns = ["t", "d"]',
      `"kl_divergence", column = "t", value = { ${[...TEXTS, "e\u0301"].map((text) => `${JSON.stringify(text)} = 1`)} }`,
      '"row_count"',
    ];
    const checks = metrics.map((metric) =>
      `{ metric = ${metric}${random.pick(WHENS)}, must_be = "= -1e-300" }`.replace(/(freshness.*)-1e-300/, "$10"),
    );
    const rules = `checks = [${checks}, { metric = "schema", required = ["t", "d", "x"], ordered = true, must_be = "= 0" }]\n[source]\n${random.pick(SOURCES)}`;
    await expectSameEverywhere(rules, spell(rows, random), random);
  }
});

test("a sum is exact to its last digit", async () => {
  const random = seeded(42);
  const cents = random.list(
    5000,
    5000,
    () => BigInt(random.text([..."0123456789"], 3, 18)) * BigInt(random.pick([1, 1, -1])),
  );
  const written = (units) => `${units}e-2`;
  const rules = `checks = [{ metric = "sum", column = "x", must_be = "= ${written(cents.reduce((a, b) => a + b))}" }]`;
  expect((await check(rules, lines("x", ...cents.map(written)))).findings).toEqual([]);
  expect((await check(rules, lines("x", ...cents.map(written), "1e-30"))).findings).toHaveLength(1);
});

test("keys", async () => {
  const random = seeded(43);
  const flags = (...names) => names.map((name) => `, ${name} = ${random.chance(0.4)}`).join("");
  for (let round = rounds(80); round > 0; round--) {
    const rows = random.list(1, 400, () => [NUMBERS, NUMBERS, DATES, TEXTS].map((pool) => randomCell(random, pool)));
    const unique = (others) =>
      `{ op = "unique"${others}${flags("by_number", "trim", "skip_partial", "report_first", "skip_missing")}${random.pick(WHENS)} }`;
    const rules = `[source]\n${random.pick(SOURCES)}\n[validations]
x = [${unique("")}, { op = "reference", target = "y"${flags("by_number", "forbid", "skip_missing")}${random.pick(WHENS)} }]
t = [${unique(', with = ["y"]')}, { op = "max_field_length", value = 1, count = "values", warn_when = "> 1" }]
d = [${unique(', with = ["t", "x"]')}]`;
    await expectSameEverywhere(rules, spell(rows, random), random);
  }
});

test("a key that is longer than the kernels' room is compared whole", async () => {
  const long = "k".repeat(200_000);
  const { brief } = await check(
    '[validations]\nx = [{ op = "unique" }]',
    lines("x", "a", `${long}1`, `${long}2`, "b", `${long}1`, "a"),
  );
  expect(brief).toEqual(["5 x unique", "6 x unique"]);
});

test("rules about order", async () => {
  const random = seeded(44);
  for (let round = rounds(120); round > 0; round--) {
    const sorted = (pool, order) => random.list(200, 200, () => random.pick(pool)).sort(order);
    const [numbers, dates] = [sorted(NUMBERS, (a, b) => a - b), sorted(DATES)];
    const nearly = (cell, pool) => (random.chance(0.1) ? randomCell(random, random.pick([pool, [""]])) : cell);
    const rows = numbers.map((number, row) => [
      nearly(number, NUMBERS),
      randomCell(random, NUMBERS),
      nearly(dates[row], DATES),
      randomCell(random, TEXTS),
    ]);
    const rule = () =>
      `{ op = "${random.pick(["increasing", "increasing", "decreasing"])}", strict = ${random.chance(0.3)}, skip_missing = ${random.chance(0.7)}${random.pick(WHENS)}${random.pick(["", "", "", ', format = "yyyyMMdd"'])} }`;
    const rules = `[source]\n${random.pick(SOURCES)}\n[validations]
x = [{ op = "max_field_length", value = 18 }, ${rule()}]\nd = [${rule()}, ${rule()}]\n${random.chance(0.3) ? `"*" = [${rule()}]` : ""}`;
    await expectSameEverywhere(rules, spell(rows, random), random);
  }
});
