import { describe, expect, test, vi } from "vitest";
import { lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";

const DATA = lines("n,x", "1,a", "2,a", "3,a", "4,b", "5,b", "6,c", "7,", "8,NULL");
const onX = (...tests) =>
  `version: 2\nmodels:\n  - name: t\n    columns:\n      - name: x\n        data_tests:\n${tests.map((each) => `          - ${each}\n`).join("")}`;
const rowsOf = ({ findings }) => findings.map(({ row }) => row);

test.each([
  "accepted_values: { values: [a, b], where: n < 7 }",
  "accepted_values: { arguments: { values: [a, b] }, config: { where: n < 7, store_failures: true } }",
  "{ test_name: accepted_values, name: mine, values: [a, b], tags: [daily] }",
  "{ accepted_values: null, values: [a, b] }",
  `accepted_values: { values: "{{ var('kinds', ['a', 'b']) }}" }`,
])("a test may be written as %s", async (written) => {
  expect(rowsOf(await checkImported(onX(written), DATA))).toEqual([6]);
});

test.each([
  ["", "fail"],
  ["severity: WARN", "warn"],
  ["severity: warn, error_if: '>0', warn_if: '>2'", "pass"],
  ["error_if: '>2'", "warn"],
  ["error_if: '>= 2'", "fail"],
  ["error_if: '>5', warn_if: '>2'", "pass"],
  ["error_if: '=0', warn_if: '<2'", "pass"],
  ["error_if: '>1', limit: 1", "warn"],
  ["error_if: '>1', limit: 100", "fail"],
  ["error_if: '>1', fail_calc: 'max(n) - 8'", "pass"],
  [`severity: "{{ 'warn' if target.type in ['spark'] else 'error' }}"`, "fail"],
])("two nulls under { %s } %s", async (config, status) => {
  expect((await checkImported(onX(`not_null: { config: { ${config} } }`), DATA)).statuses).toEqual([status]);
});

test.each([
  ["severity: warn", "warn"],
  ["error_if: '>1'", "warn"],
  ["error_if: '<1', warn_if: '<0'", "pass"],
])("an aggregate that misses under { %s } is a %s", async (config, status) => {
  const text = onX(`dbt_utils.not_null_proportion: { at_least: 0.9, ${config} }`);
  expect((await checkImported(text, DATA)).statuses).toEqual([status]);
});

test("a column that is tested for timestamps keeps its times in queries", async () => {
  const text = onX(
    "dbt_expectations.expect_column_values_to_be_in_type_list: { column_type_list: [date, timestamp] }",
    "dbt_utils.sequential_values: { datepart: hour }",
  );
  const { statuses } = await checkImported(text, lines("x", "2026-06-01 01:00:00", "2026-06-01 02:00:00"));
  expect(statuses).toEqual(["pass", "pass"]);
});

test("DuckDB is left out unless the SQL needs it", async () => {
  const isQuery = async (settings) => (await loadImported(onX(`unique: { ${settings} }`))).toml.includes('"sql"');
  expect(await isQuery("where: n > 1, limit: 10, error_if: '>3', fail_calc: COUNT(*)")).toBe(false);
  expect(await isQuery(`where: "n = (select max(n) from {{ this }})"`)).toBe(true);
});

test.each([
  ["{{ var('n') }}", 3],
  ["{{ var('n') | int * 2 - 1 }}", 5],
  ["{{ var('other', default=4) }}", 4],
  ["{{- env_var('DBT_LEAST') | as_number -}}", 6],
  ["{{ 1 if target.name != 'prod' or not true else 2 }}", 2],
  ["{{ 1 ~ ' + ' ~ 1 }} + 5", 7],
  ["{{ dbt.datediff(dbt_date.n_days_ago(3), dbt.dateadd('day', 1, dbt_date.today()), 'day') }}", 4],
])("the Jinja %s gives %i", async (jinja, value) => {
  vi.stubEnv("DBT_LEAST", "6");
  const text = onX(`not_null: { column_name: "nullif(1, 1) + n", where: "n = ${jinja}" }`);
  expect(rowsOf(await checkImported(text, DATA, { vars: { n: "3", "target.name": "prod" } }))).toEqual([value]);
  vi.unstubAllEnvs();
});

describe("tables", () => {
  test("a model without tests may be absent, and one that a test refers to may not", async () => {
    const text = `${onX("relationships: { to: \"ref('shop', 'kinds', v=2)\", field: id }")}  - name: bare\n    columns:\n`;
    const { config } = await loadImported(text);
    expect(config.tables.map(({ name, optional }) => [name, optional])).toEqual([
      ["t", undefined],
      ["bare", true],
      ["kinds", undefined],
    ]);
  });

  test("a source's table keeps apart from a model of its name", async () => {
    const text = `${onX("relationships: { to: \"source('raw', 't')\", field: x }")}sources:\n  - { name: raw, tables: [{ name: t }] }`;
    const inputs = [
      { table: "t", data: DATA },
      { table: "raw_t", data: lines("x", "a", "b") },
    ];
    expect(rowsOf(await checkImported(text, inputs))).toEqual([6]);
  });

  test("a seed's file is the one beside the rule file, and white space in it is null", async () => {
    const text = onX("not_null").replace("models", "seeds");
    const { config, path } = await loadImported(text, { files: { "t.csv": DATA } });
    expect(config.tables[0].source.files).toEqual([path("t.csv")]);
    expect(rowsOf(await checkImported(text, lines("n,x", "1, ", ",", "3,NA")))).toEqual([1, 2]);
  });

  test("white space in a model is a value", async () => {
    const checked = await checkImported(onX("not_null", "dbt_utils.not_empty_string"), lines("n,x", "1, ", "2,"));
    expect(checked.brief).toEqual(["1 x not_regex_match", "2 x required"]);
  });
});

describe("contracts", () => {
  const contract = (enforced) => `
models:
  - name: t
    config: { contract: { enforced: ${enforced} } }
    constraints:
      - { type: unique, columns: [x, ts] }
      - { type: check, expression: "id < 5" }
    columns:
      - { name: id, data_type: bigint, constraints: [{ type: primary_key }] }
      - { name: x, data_type: varchar(2), constraints: [{ type: foreign_key, expression: "{{ target.type }}.t (x)" }] }
      - { name: ts, data_type: timestamp(3) with time zone }
`;
  const rows = lines("ts,x,id,more", ",a,1,", ",a,1,", "soon,abc,5,", "2026-06-01,b,,");

  test("an enforced one checks columns, types and constraints", async () => {
    expect((await checkImported(contract(true), rows)).brief).toEqual([
      "3 ts field_type",
      "3 x max_field_length",
      "3 id expression",
      "4 id required",
      "2 id unique",
      "- - schema",
    ]);
  });

  test("without enforcement only the constraints count, with a note", async () => {
    const { brief, ruleNotes } = await checkImported(contract(false), rows);
    expect(brief).toEqual(["3 id expression", "4 id required", "2 id unique"]);
    expect(ruleNotes[0]).toMatch(/:9: dbt ignores constraints/);
  });
});

test.each([
  ["", ["warn"]],
  ["freshness: { warn_after: { count: 2, period: day } }", ["pass"]],
  ["config: { freshness: { error_after: { count: 1439, period: minute } } }", ["fail"]],
  ["freshness: { filter: n = 1 }", ["fail"]],
  ["loaded_at_field: cast(ts as timestamp)", ["warn"]],
  ['loaded_at_field: "coalesce(ts, now())"', ["warn"]],
  ['loaded_at_query: "select min(ts) from {{ this }}"', ["fail"]],
  ["freshness: null", []],
])("source freshness with { %s } gives %j", async (own, statuses) => {
  const text = `
sources:
  - name: raw
    loaded_at_field: ts
    freshness: { warn_after: { count: 12, period: hour }, error_after: { count: 1, period: day } }
    tables: [{ name: t, columns: [{ name: n, tests: [not_null] }], ${own} }]
`;
  const checked = await checkImported(text, lines("n,ts", "1,2026-06-01 00:00:00", "2,2026-06-14 10:00:00"));
  expect(checked.statuses).toEqual(["pass", ...statuses]);
});

describe("nothing is dropped silently", () => {
  test.each([
    ["my_macro", /:7: cannot run my_macro on x/],
    ["dbt_utils.not_constnt", /the nearest is dbt_utils.not_constant/],
    ["accepted_values", /needs "values"/],
    ["not_null: { severty: warn }", /did you mean "severity"/],
    ["not_null: { error_if: '> 5%' }", /comparison with a number/],
    ["relationships: { to: customers, field: id }", /a call of ref or source/],
    [`not_null: { where: "n > {{ var('least') }}" }`, /"least" has no value; give it with --var/],
    [`not_null: { where: "{{ my_filter() }}" }`, /uses my_filter/],
    [`not_null: { where: "{{ var.constructor('1') }}" }`, /uses var.constructor/],
    [`not_null: { where: "{% if a %} n > 1 {% endif %}" }`, /Jinja .* is not supported/],
    ["dbt_expectations.expect_column_values_to_be_of_type: { column_type: int, error_if: '>5' }", /only pass or fail/],
    ["7", /a test must be a name/],
  ])("%s is refused", async (written, words) => {
    await expect(loadImported(onX(written))).rejects.toThrow(words);
  });

  test("so are freshness without a column, and a file without tests", async () => {
    const source =
      "sources: [{ name: s, tables: [{ name: t, freshness: { warn_after: { count: 1, period: day } } }] }]";
    await expect(loadImported(source)).rejects.toThrow('without "loaded_at_field"');
    await expect(loadImported("models: [{ name: t }]")).rejects.toThrow("has no tests");
  });

  test("disabled and unsupported tests are listed as skipped, and need no tables", async () => {
    const text = onX("unique: { config: { enabled: false } }", "relationships: { to: \"ref('u')\" }", "not_null");
    expect((await checkImported(text, DATA, { allowUnsupported: true })).statuses).toEqual([
      "fail",
      "skipped",
      "skipped",
    ]);
  });

  test("tests under a misspelt key are run, with a note", async () => {
    const { statuses, ruleNotes } = await checkImported(onX("not_null").replace("data_tests", "test"), DATA);
    expect([statuses, ruleNotes]).toEqual([["fail"], [expect.stringContaining('dbt ignores "test"')]]);
  });
});
