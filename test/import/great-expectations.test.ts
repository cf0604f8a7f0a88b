import { describe, expect, test } from "vitest";
import { lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";

const DATA = lines(
  "n,x,m,day,flag,none",
  "1,a,1,2026-06-01,True,",
  "2,a,1,2026-06-02,False,",
  "3,a,4,2026-06-02 10:00:00,True,",
  "4,b,NA,2026-06-04,True,",
  "5,b,5,2026-06-05,True,",
  "6,Çé,2.0,2026-06-06,True,",
  "7,,3,2026-06-03,True,",
  "8,NA,,2026-06-15,True,",
);
const suite = (...expectations) =>
  JSON.stringify({ name: "s", expectations: expectations.map(([type, kwargs]) => ({ type, kwargs })) }, null, 1);
const run = (type, kwargs, data = DATA, options = {}) =>
  checkImported(suite([`expect_${type}`, kwargs]), data, options);
const rowsOf = ({ findings }) => findings.map(({ row }) => row);
const [n, x, m, day, none] = ["n", "x", "m", "day", "none"].map((column) => ({ column }));
const pair = { column_A: "n", column_B: "m" };

test.each([
  ["column_values_to_not_be_null", x, [7, 8]],
  ["column_values_to_be_null", x, [1, 2, 3, 4, 5, 6]],
  ["column_values_to_be_unique", x, [1, 2, 3, 4, 5]],
  ["column_values_to_be_between", { ...m, min_value: 2, max_value: 4 }, [1, 2, 5]],
  ["column_values_to_be_between", { ...m, min_value: 2, max_value: null, strict_min: true }, [1, 2, 6]],
  ["column_values_to_be_between", { ...day, max_value: "2026-06-02" }, [3, 4, 5, 6, 7, 8]],
  ["column_values_to_be_between", { ...x, max_value: "a" }, [4, 5, 6]],
  ["column_values_to_be_between", { ...day, max_value: { $PARAMETER: "now() - timedelta(weeks=1)" } }, [8]],
  ["column_values_to_be_in_set", { ...m, value_set: [1, 2, 3, null] }, [3, 5]],
  ["column_values_to_be_in_set", { column: "flag", value_set: [true] }, [2]],
  ["column_values_to_not_be_in_set", { ...x, value_set: ["b"] }, [4, 5]],
  ["column_values_to_be_of_type", { ...m, type_: "int64" }, [6]],
  [
    "column_values_to_be_in_type_list",
    { ...x, type_list: ["DoubleType", "datetime64[ns]", "BLOB"] },
    [1, 2, 3, 4, 5, 6],
  ],
  ["column_values_to_be_increasing", day, [7]],
  ["column_values_to_be_increasing", { ...m, strictly: true }, [2, 6]],
  ["column_values_to_be_decreasing", m, [3, 5, 7]],
  ["column_value_lengths_to_equal", { ...x, value: 1 }, [6]],
  ["column_value_lengths_to_be_between", { ...day, max_value: 19, strict_max: true }, [3]],
  ["column_values_to_match_regex", { ...day, regex: "-02" }, [1, 4, 5, 6, 7, 8]],
  ["column_values_to_match_regex", { ...x, regex: String.raw`\A[\w-]\w{,3}\Z` }, []],
  ["column_values_to_not_match_regex", { ...x, regex: "(?i)B" }, [4, 5]],
  ["column_values_to_match_regex_list", { ...x, regex_list: ["a", "b"] }, [6]],
  ["column_values_to_match_regex_list", { ...x, regex_list: ["a", "."], match_on: "all" }, [4, 5, 6]],
  ["column_values_to_not_match_regex_list", { ...x, regex_list: ["a", "b"] }, [1, 2, 3, 4, 5]],
  ["column_values_to_match_like_pattern", { ...x, like_pattern: "_" }, [6]],
  ["column_values_to_not_match_like_pattern_list", { ...x, like_pattern_list: ["b%", "%é"] }, [4, 5, 6]],
  ["column_values_to_match_strftime_format", { ...day, strftime_format: "%Y-%m-%d" }, [3]],
  ["column_pair_values_a_to_be_greater_than_b", pair, [1, 3, 4, 5, 8]],
  [
    "column_pair_values_A_to_be_greater_than_B",
    { ...pair, or_equal: true, ignore_row_if: "either_value_is_missing" },
    [3],
  ],
  ["column_pair_values_to_be_equal", { column_A: "m", column_B: "none" }, [1, 2, 3, 5, 6, 7]],
  [
    "column_pair_values_to_be_in_set",
    {
      column_A: "x",
      column_B: "m",
      value_pairs_set: [
        ["a", 1],
        ["b", null],
      ],
    },
    [3, 5, 6, 7],
  ],
  ["compound_columns_to_be_unique", { column_list: ["x", "none"] }, [1, 2, 3, 4, 5]],
  ["compound_columns_to_be_unique", { column_list: ["x", "none"], ignore_row_if: "never" }, [1, 2, 3, 4, 5, 7, 8]],
  ["compound_columns_to_be_unique", { column_list: ["x", "none"], ignore_row_if: "any_value_is_missing" }, []],
  ["select_column_values_to_be_unique_within_record", { column_list: ["n", "m"] }, [1, 5]],
  ["multicolumn_sum_to_equal", { column_list: ["n", "m"], sum_total: 8 }, [1, 2, 3, 4, 5, 7]],
])("%s %j finds rows %j", async (type, kwargs, rows) => {
  const checked = await run(type, kwargs);
  expect(rowsOf(checked)).toEqual(rows);
  expect(checked.statuses).toEqual([rows.length > 0 ? "fail" : "pass"]);
});

const exactly = (value) => ({ min_value: value, max_value: value });
const quantiles = (quantile, value) => ({
  ...n,
  quantile_ranges: { quantiles: [quantile], value_ranges: [[value, value]] },
});
const COLUMNS = ["n", "x", "m", "day", "flag", "none"];

test.each([
  ["column_to_exist", x, { column: "X" }],
  ["column_to_exist", { ...x, column_index: 1 }, { column_index: 0 }],
  ["table_columns_to_match_ordered_list", { column_list: COLUMNS }, { column_list: COLUMNS.toReversed() }],
  ["table_columns_to_match_set", { column_set: ["x", "n"], exact_match: false }, { exact_match: null }],
  ["table_column_count_to_equal", { value: 6 }, { value: 5 }],
  ["table_column_count_to_be_between", { min_value: 6 }, { min_value: 7 }],
  ["table_row_count_to_equal", { value: 8 }, { value: 7 }],
  ["table_row_count_to_be_between", { minValue: 1, maxValue: 8 }, { strict_max: true }],
  ["column_min_to_be_between", { ...m, ...exactly(1) }, exactly(2)],
  ["column_max_to_be_between", { ...day, min_value: "2026-06-15" }, { strict_min: true }],
  ["column_sum_to_be_between", { ...none, max_value: 0 }, { strict_max: true }],
  ["column_mean_to_be_between", { ...m, ...exactly(2.666666666666667) }, exactly(2.6666667)],
  ["column_mean_to_be_between", { ...n, min_value: 0 }, none],
  ["column_median_to_be_between", { ...n, ...exactly(4.5) }, exactly(4)],
  ["column_stdev_to_be_between", { ...n, ...exactly(Math.sqrt(6)) }, exactly(Math.sqrt(5.25))],
  ["column_quantile_values_to_be_between", quantiles(0.5, 5), { allow_relative_error: "lower" }],
  ["column_unique_value_count_to_be_between", { ...x, ...exactly(3) }, exactly(4)],
  ["column_proportion_of_unique_values_to_be_between", { ...m, ...exactly(5 / 6) }, exactly(5 / 8)],
  ["column_proportion_of_non_null_values_to_be_between", { ...x, min_value: 0.75 }, { strict_min: true }],
  ["column_distinct_values_to_be_in_set", { ...x, value_set: ["a", "b", "Çé", "z"] }, { value_set: ["a", "b"] }],
  ["column_distinct_values_to_contain_set", { ...x, value_set: ["a", "b", "a"] }, { value_set: ["a", "z"] }],
  ["column_distinct_values_to_equal_set", { ...x, value_set: ["a", "b", "Çé"] }, { value_set: ["a", "b", "Çé", "z"] }],
  ["column_most_common_value_to_be_in_set", { ...x, value_set: ["a"] }, { value_set: ["b"] }],
  ["column_most_common_value_to_be_in_set", { ...n, value_set: [3], ties_okay: true }, { ties_okay: false }],
  [
    "column_value_z_scores_to_be_less_than",
    { ...n, threshold: 1.4, double_sided: false, mostly: 0.8 },
    { double_sided: true },
  ],
  ["column_values_to_be_json_parseable", n, x],
  [
    "column_kl_divergence_to_be_less_than",
    { ...x, threshold: 0.1, partition_object: { values: ["a", "b", "Çé"], weights: [0.4, 0.4, 0.2] } },
    { threshold: 0.01 },
  ],
  ["column_values_to_be_in_set", { ...x, value_set: ["a", "b"], mostly: 5 / 6 }, { mostly: 0.85 }],
  ["column_values_to_not_be_null", { ...x, mostly: 0.75 }, { mostly: 0.76 }],
  ["column_values_to_be_unique", { ...x, mostly: 0.16 }, { mostly: 0.17 }],
  ["column_values_to_be_in_set", { ...none, value_set: ["a"], mostly: 0.5 }, n],
  [
    "column_values_to_be_in_set",
    { ...x, value_set: ["a"], mostly: 0.75, row_condition: "n < 5" },
    { row_condition: "n < 6" },
  ],
])("%s passes with %j and fails with %j", async (type, good, change) => {
  expect((await run(type, good)).summary.passed).toBe(true);
  expect((await run(type, { ...good, ...change })).statuses).toContain("fail");
});

test("mostly is met at exactly its share", async () => {
  const data = lines("x", ...Array.from({ length: 100 }, (_, row) => (row < 7 ? "b" : "a")));
  const checked = await run("column_values_to_be_in_set", { ...x, value_set: ["a"], mostly: 0.93 }, data);
  expect([checked.statuses, checked.findings.length]).toEqual([["pass"], 7]);
});

const compared = (name, operator, parameter) => ({ type: "comparison", column: { name }, operator, parameter });

test.each([
  ['x == "a"', [1, 2, 3]],
  ["x != 'a'", [4, 5, 6, 7, 8]],
  ["~(m > 1)", [1, 2, 4, 8]],
  ["not m > 1 and n > 1", [2, 4, 8]],
  ["n > 1 & n < 4 | `x` == 'b'", [2, 3, 4, 5]],
  ["2 < n <= 4", [3, 4]],
  ["x in ['b', 'it\\'s']", [4, 5]],
  ["x not in ('a', 'b',)", [6, 7, 8]],
  ["x == ['b']", [4, 5]],
  ["m != m", [4, 8]],
  ["n - -1 * m == 7", [3]],
  ["x.isna() or flag == False", [2, 7, 8]],
  ["x.isin(['b']) & m.notnull()", [5]],
  ["x.str.len() > 1 or day.str.contains(':') or n.between(7, 8)", [3, 6, 7, 8]],
  ['col("x")=="b"', [4, 5]],
  ['col("m").notNull()', [1, 2, 3, 5, 6, 7]],
  ['col("day") > date("2026-06-05")', [6, 8]],
  [
    {
      type: "or",
      conditions: [compared("n", "in", [1, 2]), { type: "nullity", column: { name: "m" }, is_null: true }],
    },
    [1, 2, 4, 8],
  ],
  [
    { type: "and", conditions: [compared("x", "!=", "a"), { type: "pass_through", pass_through_filter: "n > 6" }] },
    [7, 8],
  ],
])("the row_condition %j picks rows %j", async (row_condition, rows) => {
  expect(rowsOf(await run("column_values_to_not_be_null", { ...none, row_condition }))).toEqual(rows);
});

test("numbers repeat by value", async () => {
  expect(rowsOf(await run("column_values_to_be_unique", x, lines("x", "1", "2", "1.0")))).toEqual([1, 3]);
});

test("cells and rows are read as pandas reads them", async () => {
  const data = lines("x,y", "N/A,1", " ,1", "", ",", "a", "na,1");
  expect(rowsOf(await run("column_values_to_not_be_null", x, data))).toEqual([1, 3]);
});

test("a 0.x suite takes parameters from --var, then from itself", async () => {
  const kwargs = { ...n, min_value: { $PARAMETER: "low" }, max_value: { $PARAMETER: "high" }, result_format: "BASIC" };
  const text = JSON.stringify({
    expectation_suite_name: "s",
    evaluation_parameters: { low: 2, high: 3 },
    expectations: [{ expectation_type: "expect_column_values_to_be_between", kwargs }],
  });
  expect(rowsOf(await checkImported(text, DATA, { vars: { high: "7" } }))).toEqual([1, 8]);
});

test("queries see the batch, and other tables go by name", async () => {
  const text = suite(
    ["unexpected_rows_expectation", { unexpected_rows_query: "select * from {batch} where n > 6;" }],
    ["expect_table_row_count_to_equal_other_table", { other_table_name: "copy" }],
  );
  const { summary } = await checkImported(
    text,
    ["data", "copy"].map((table) => ({ table, data: DATA })),
  );
  expect(summary.checks.map(({ value, status }) => [value, status])).toEqual([
    [2, "fail"],
    [0, "pass"],
  ]);
});

describe("what cannot be run", () => {
  test.each([
    ["column_values_to_be_prime", n, "no expectation that rowcheck knows"],
    ["column_values_to_be_between", n, 'needs "min_value" or "max_value"'],
    [
      "column_values_to_be_between",
      { ...n, min_value: { $PARAMETER: "low" } },
      '"low" has no value; give it with --var',
    ],
    ["column_values_to_not_be_null", { ...n, mostyl: 0.5 }, 'did you mean "mostly"'],
    ["column_values_to_not_be_null", { ...n, mostly: 95 }, "from 0 to 1"],
    ["column_values_to_not_be_null", {}, 'needs "column"'],
    ["column_values_to_not_be_null", { ...n, row_condition: "n > @limit" }, "row_condition"],
    ["column_values_to_not_be_null", { ...n, row_condition: "n.rolling(2)" }, "calls rolling"],
    ["column_values_to_not_be_null", { ...n, row_condition: "(".repeat(9000) }, "nests too deep"],
    ["column_values_to_match_regex", { ...n, regex: "(" }, "not a usable pattern"],
    ["column_values_to_be_of_type", { ...n, type_: "BLOB" }, "cannot be told from a cell"],
    ["column_values_to_be_in_set", { ...n, value_set: "abc" }, "must be a list"],
  ])("%s is refused (%#)", async (type, kwargs, words) => {
    await expect(loadImported(suite([`expect_${type}`, kwargs]))).rejects.toThrow(words);
  });

  test("it is listed with its line, or skipped if that is allowed", async () => {
    const text = suite(["expect_magic", x], ["expect_column_to_exist", x]);
    await expect(loadImported(text)).rejects.toThrow(/:4: cannot run expect_magic on x/);
    expect((await checkImported(text, DATA, { allowUnsupported: true })).statuses).toEqual(["pass", "skipped"]);
  });
});
