import { describe, expect, test } from "vitest";
import { check, FAST, lines } from "../support/check.js";
import { folderWith } from "../support/command.js";

const DATA = lines(
  "id,land,x,at,big",
  "1,UK,0.1,2026-06-15T08:00:00Z,9007199254740993",
  "2,UK,,2026-06-10,1",
  "2,FR,0.2,2026-06-13T23:00:00-02:00,-1e0",
  "4,Côte,0.6,2026-06-14,",
);
const checkOf = (body, mustBe = "= 0") => `[[checks]]\n${body.replaceAll("; ", "\n")}\nmust_be = "${mustBe}"`;

test.each([
  ['"row_count"', 4],
  [`"row_count"; when = "land = 'UK'"`, 2],
  ['"missing_count"; column = "x"', 1],
  ['"missing_percent"; column = "x"', 25],
  ['"distinct_count"; column = "land"', 3],
  ['"distinct_count"; columns = ["id", "land"]', 4],
  ['"duplicate_count"; column = "id"', 1],
  ['"duplicate_percent"; column = "land"', 25],
  ['"min"; column = "big"', -1],
  ['"max"; column = "x"', 0.6],
  ['"sum"; column = "x"; when = "id < 4"', 0.3],
  ['"avg"; column = "x"', 0.3],
  ['"variance"; column = "x"', 0.07],
  ['"variance"; column = "id"; population = true', 1.1875],
  ['"stddev"; column = "x"; population = true; when = "id = 1"', 0],
  ['"stddev"; column = "x"; when = "id = 1"', null],
  ['"column_count"', 5],
  ['"stddev"; column = "x"', Math.sqrt(0.07)],
  ['"percentile"; column = "x"; value = 0.75', 0.4],
  ['"percentile"; column = "x"; value = 1', 0.6],
  ['"percentile"; column = "big"; value = 0', -1],
  ['"percentile"; column = "x"; value = 0.75; method = "discrete"', 0.6],
  ['"percentile"; column = "x"; value = 0.9; method = "lower"', 0.2],
  ['"percentile"; column = "x"; value = 0.1; method = "higher"', 0.2],
  ['"percentile"; column = "x"; value = 0.25; method = "nearest"', 0.1],
  ['"percentile"; column = "x"; value = 0.3; method = "nearest"', 0.2],
  ['"percentile"; column = "x"; value = 0.75; method = "nearest"', 0.6],
  ['"distinct_percent"; column = "id"', 75],
  ['"distinct_percent"; column = "x"', 100],
  ['"min_length"; column = "land"', 2],
  ['"max_length"; column = "land"', 4],
  ['"avg_length"; column = "land"', 2.5],
  ['"freshness"; column = "at"', 7200],
  ['"freshness"; column = "at"; end_of_day = true; when = "id = 4"', 36_000],
  ['"freshness"; column = "at"; as_of = "2026-06-15T08:01:00"', 60],
  [`"row_count"; when = "has_format(x, 'decimal point')"`, 3],
  ['"missing_days"; column = "at"', 3],
  ['"kl_divergence"; column = "id"; value = { 1 = 1, 2 = 1, 4 = 2 }', 0.25 * Math.LN2],
  ['"kl_divergence"; column = "id"; value = { 1 = 1 }', null],
])("metric = %s is %d, however the rows are cut up", async (body, value) => {
  for (const tuning of [FAST, { blockBytes: 16 }]) {
    expect((await check(checkOf(`metric = ${body}`), DATA, { tuning })).summary.checks[0].value).toBe(value);
  }
});

test("sums and extremes are compared exactly", async () => {
  for (const metric of ["sum", "max"]) {
    const passes = async (mustBe) =>
      (await check(checkOf(`metric = "${metric}"; column = "big"`, mustBe), DATA)).summary.passed;
    expect([await passes("= 9007199254740993"), await passes("= 9007199254740992")]).toEqual([true, false]);
  }
});

test.each([
  [
    'metric = "freshness"; column = "at"',
    "< 1h30min",
    { column: "at", value: 7200, message: "freshness is 2h, but must be < 1h30min" },
  ],
  [
    `metric = "avg"; column = "x"; when = "id > 9"`,
    ">= 0",
    { value: null, message: "avg has no value: there are no values to measure" },
  ],
  ['metric = "sum"; column = "land"', ">= 0", { message: "sum has no value: 4 cells cannot be read as numbers" }],
  [
    'metric = "row_count"; id = "few"; severity = "warning"; message = "too few"',
    "> 4",
    { id: "few", severity: "warning", message: "too few" },
  ],
  ['metric = "max"; column = "nowhere"', "> 4", { op: "missing_column" }],
])("%s, missing %s, gives one finding", async (body, mustBe, finding) => {
  expect((await check(checkOf(body, mustBe), DATA)).findings).toMatchObject([finding]);
});

describe("sql", () => {
  const valueOf = async (query, data = DATA, before = "") =>
    (
      await check(`${before}\n[[checks]]\nmetric = "sql"\nvalue = """${query}"""\nmust_be = "= 0"`, data)
    ).summary.checks.at(-1).value;

  test("types are inferred from the whole input", async () => {
    expect(await valueOf("select sum(id) + count(x) + max(day(\"at\")) from data where land like '%';")).toBe(
      9 + 3 + 15,
    );
    const late = lines("zip,n,N", ...Array(30_000).fill("12,1,a"), "007,1.5,b");
    expect(await valueOf("select sum(n) from data where zip = '007'", late)).toBe(1.5);
  });

  test("it sees the rows as rowcheck reads them", async () => {
    const source = `[source]\nmissing = ["NA"]\ndate_format = "dd.MM.yyyy"\ncolumns = [{ name = "Peso (kg)", alias = "kg" }]
[validations]\nday = [{ op = "field_type", value = "date" }]\ncode = [{ op = "field_type", value = "str" }]`;
    const data = [
      {
        file: "in/loads.csv",
        data: lines("Peso (kg);day;code", "2,5;20260614;1", "NA;14.06.2026;1", "4,0;15.06.2026;1", "8,0;soon;1", "x"),
      },
    ];
    expect(await valueOf("select sum(kg) from loads where day < current_date and length(code) = 1", data, source)).toBe(
      2.5,
    );
    expect(await valueOf("select count(*) from data where a > 1", "a,b\n")).toBe(0);
    expect(await valueOf("select hour(now()) + hour(current_timestamp)")).toBe(20);
  });

  test("it joins tables, and is skipped if one is allowed to be missing", async () => {
    const rules = `[tables.b]\n[[tables.a.checks]]\nmetric = "sql"\nvalue = "select count(*) from a join b using (id)"\nmust_be = "= 1"`;
    const a = { table: "a", data: lines("id", "1", "2") };
    expect((await check(rules, [a, { table: "b", data: '{"id":2}' }])).summary.checks).toMatchObject([
      { value: 1, status: "pass" },
    ]);
    expect((await check(rules, [a], { allowMissingTables: true })).summary.checks).toMatchObject([
      { status: "skipped" },
    ]);
  });

  test("it cannot reach files, and a faulty query gives no verdict", async () => {
    const { path, list } = folderWith({ "other.csv": "a\n1\n" });
    await expect(valueOf(`select count(*) from '${path("other.csv")}'`)).rejects.toThrow(/disabled/);
    await expect(valueOf(`copy data to '${path("out.csv")}'`)).rejects.toThrow(/must be one SELECT/);
    await expect(valueOf("select 1; select 2")).rejects.toThrow(/must be one SELECT/);
    await expect(valueOf("selec 1")).rejects.toThrow(/syntax error/);
    await expect(valueOf("select max(nope) from data")).rejects.toThrow(/"nope"/);
    await expect(valueOf("select id from data")).rejects.toThrow(/one row of one column/);
    await expect(valueOf("select max(land) from data")).rejects.toThrow(/must return a number/);
    expect(list()).toEqual(["other.csv"]);
  });
});

test("if_empty excuses too few values, but never one that cannot be read", async () => {
  const statusOf = async (outcome, cell) => {
    const rules = checkOf(`metric = "stddev"; column = "x"; if_empty = "${outcome}"`);
    return (await check(rules, lines("id,x", `1,${cell}`))).summary.checks[0].status;
  };
  expect([await statusOf("pass", ""), await statusOf("skip", "1"), await statusOf("pass", "abc")]).toEqual([
    "pass",
    "skipped",
    "fail",
  ]);
});

test("ignore_symbols reads amounts", async () => {
  const rules = checkOf('metric = "sum"; column = "x"; ignore_symbols = true');
  const { summary } = await check(rules, lines("id,x", '1,"2,5 %"', '2,"-$1,000.25"', '3,"1.000,5 EUR"', "4,1e1"));
  expect(summary.checks[0].value).toBe(12.75);
});

test.each([
  ["missing_percent", "<= 33.33", "a,b\n,1\n1,1\n1,1\n", "33.333%"],
  ["freshness", "<= 24h", "a\n2026-06-14T09:59:59Z\n", "24.0003h"],
  ["max", "<= 9007199254740992", "a\n9007199254740993\n", "9007199254740993"],
])("a message does not round %s to a value that would pass", async (metric, limit, data, shown) => {
  const { findings } = await check(`[[checks]]\nmetric = "${metric}"\ncolumn = "a"\nmust_be = "${limit}"`, data);
  expect(findings[0].message).toBe(`${metric} is ${shown}, but must be ${limit}`);
});
