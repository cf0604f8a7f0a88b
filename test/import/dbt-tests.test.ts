import { expect, test } from "vitest";
import { lines } from "../support/check.js";
import { checkImported } from "../support/import.js";

const T = lines(
  "n,x,m,ts,g",
  "1,a,1,2026-06-01,p",
  "2,a,1,2026-06-02,p",
  "3,a,4,2026-06-02 10:00:00,p",
  "4,b,,2026-06-04,p",
  "5,b,5,2026-06-05,q",
  "6,B ,2,2026-06-06,q",
  "7,,3,2026-06-03,q",
  "9,null,,2026-06-14 10:00:00,q",
);
const U = lines("g,n,x,m", "p,1,a,1.004", "p,2,a,1", "q,3,c,4", "q,4,,");
const INPUTS = [
  { table: "t", data: T },
  { table: "u", data: U },
];
const [utils, exp] = ["dbt_utils.", "dbt_expectations.expect_"];
const [n, x, m, ts] = ["n", "x", "m", "ts"].map((column_name) => ({ column_name }));
const u = "ref('u')";
const fileOf = (tests) => JSON.stringify({ models: [{ name: "t", data_tests: tests }, { name: "u" }] });

/** Each test, its arguments, dbt's number, and the rows that are named, if it is a rule. */
const CASES = [
  ["not_null", x, 2, [7, 8]],
  ["not_null", { ...x, where: "n < 8" }, 1, [7]],
  ["not_null", { column_name: "coalesce(m, length(x))" }, 1, [8]],
  ["unique", x, 2, [2, 3, 5]],
  ["unique", { column_name: "g || x" }, 1],
  ["accepted_values", { ...x, values: ["a"] }, 2, [4, 5, 6]],
  ["accepted_values", { ...x, values: ["'a'", "'b'"], quote: false }, 1, [6]],
  ["accepted_values", { ...m, values: [1, "n"], quote: false }, 3, [3, 6, 7]],
  ["relationships", { ...x, to: u, field: "x" }, 3, [4, 5, 6]],
  ["relationships", { ...m, to: "ref('t')", field: "n", where: "n > 4" }, 0, []],
  [`${utils}relationships_where`, { ...n, to: u, field: "n", from_condition: "n < 7" }, 2, [5, 6]],
  [`${utils}relationships_where`, { ...n, to: u, field: "n", to_condition: "g = 'p'" }, 6, [3, 4, 5, 6, 7, 8]],
  [`${utils}unique_combination_of_columns`, { combination_of_columns: ["x", "g"] }, 2, [2, 3, 8]],
  [`${utils}not_accepted_values`, { ...x, values: ["a", "z"] }, 1, [1, 2, 3]],
  [`${utils}accepted_range`, { ...m, min_value: 1, max_value: 5, inclusive: false }, 3, [1, 2, 5]],
  [`${utils}accepted_range`, { ...m, max_value: "n" }, 1, [3]],
  [`${utils}accepted_range`, { ...ts, max_value: "'2026-06-02'" }, 6, [3, 4, 5, 6, 7, 8]],
  [`${utils}expression_is_true`, { expression: "n >= m" }, 1, [3]],
  [`${utils}expression_is_true`, { ...n, expression: "< 7" }, 2, [7, 8]],
  [`${utils}expression_is_true`, { expression: "n <= (select max(n) from {{ ref('u') }})" }, 4],
  [`${utils}expression_is_true`, { expression: "1 = 2" }, 8],
  [`${utils}not_empty_string`, x, 0, []],
  [`${utils}at_least_one`, { ...m, where: "n = 4" }, 1],
  [`${utils}at_least_one`, { ...m, group_by_columns: ["n"] }, 2],
  [`${utils}not_constant`, { ...x, where: "n < 4" }, 1],
  [`${utils}not_constant`, { ...x, where: "n > 6" }, 0],
  [`${utils}not_null_proportion`, { ...x, at_least: 0.75, at_most: 0.75 }, 0],
  [`${utils}not_null_proportion`, { ...x, at_least: 0.76 }, 1],
  [`${utils}recency`, { field: "ts", datepart: "day", interval: 1 }, 0],
  [`${utils}recency`, { field: "ts", datepart: "hour", interval: 23 }, 1],
  [`${utils}recency`, { field: "ts", datepart: "hour", interval: 23, ignore_time_component: true }, 0],
  [`${utils}recency`, { field: "ts", datepart: "month", interval: 1, where: "n > 9" }, 1],
  [`${utils}recency`, { field: "ts", datepart: "week", interval: 1, group_by_columns: ["g"] }, 1],
  [`${utils}equal_rowcount`, { compare_model: u }, 4],
  [`${utils}equal_rowcount`, { compare_model: u, where: "n < 5", group_by_columns: ["g"] }, 2],
  [`${utils}fewer_rows_than`, { compare_model: u, where: "n < 5" }, 1],
  [`${utils}fewer_rows_than`, { compare_model: u, where: "n < 4" }, 0],
  [`${utils}cardinality_equality`, { ...x, to: u, field: "x", where: "n in (1, 2, 7)" }, 1],
  [`${utils}equality`, { compare_model: u, where: "n < 5", compare_columns: ["n", "m"] }, 2],
  [`${utils}equality`, { compare_model: u, where: "n < 5", exclude_columns: ["TS", "g", "x"], precision: 2 }, 0],
  [`${utils}sequential_values`, n, 1],
  [`${utils}sequential_values`, { ...ts, datepart: "day", where: "n <> 3" }, 1],
  [
    `${utils}mutually_exclusive_ranges`,
    { lower_bound_column: "n", upper_bound_column: "n + 1", gaps: "not_allowed" },
    1,
  ],
  [`${utils}mutually_exclusive_ranges`, { lower_bound_column: "n", upper_bound_column: "n + 2", partition_by: "g" }, 5],

  [`${exp}column_values_to_be_null`, m, 6, [1, 2, 3, 5, 6, 7]],
  [`${exp}column_values_to_be_between`, { ...m, min_value: 1, strictly: true, row_condition: "n > 1" }, 1, [2]],
  [`${exp}column_values_to_be_in_set`, { ...x, value_set: ["a", "b"] }, 3, [6, 7, 8]],
  [`${exp}column_values_to_not_be_in_set`, { ...x, value_set: ["b"] }, 2, [4, 5]],
  [`${exp}column_value_lengths_to_equal`, { ...x, value: 1 }, 1, [6]],
  [`${exp}column_value_lengths_to_be_between`, { ...x, min_value: 1, strictly: true }, 5, [1, 2, 3, 4, 5]],
  [`${exp}column_values_to_match_regex`, { ...x, regex: "b", flags: "i", is_raw: true }, 3, [1, 2, 3]],
  [`${exp}column_values_to_match_regex`, { ...x, regex: String.raw`\A[[:alpha:][:punct:]]+\z` }, 1, [6]],
  [`${exp}column_values_to_not_match_regex_list`, { ...x, regex_list: ["a", "[ab]"] }, 3, [1, 2, 3]],
  [
    `${exp}column_values_to_not_match_regex_list`,
    { ...x, regex_list: ["a", "b"], match_on: "all" },
    5,
    [1, 2, 3, 4, 5],
  ],
  [`${exp}column_values_to_match_like_pattern_list`, { ...x, like_pattern_list: ["a", "% "] }, 2, [4, 5]],
  [`${exp}column_pair_values_A_to_be_greater_than_B`, { column_A: "n", column_B: "m+1" }, 4, [1, 2, 3, 5]],
  [`${exp}column_pair_values_to_be_equal`, { column_A: "n", column_B: "m" }, 4, [2, 3, 6, 7]],
  [
    `${exp}column_pair_values_to_be_in_set`,
    {
      column_A: "g",
      column_B: "m",
      value_pairs_set: [
        ["'p'", 1],
        ["'q'", 5],
      ],
    },
    3,
    [3, 6, 7],
  ],
  [`${exp}compound_columns_to_be_unique`, { column_list: ["x", "g"] }, 2, [2, 3, 8]],
  [
    `${exp}compound_columns_to_be_unique`,
    { column_list: ["x", "g"], ignore_row_if: "any_value_is_missing" },
    1,
    [2, 3],
  ],
  [`${exp}select_column_values_to_be_unique_within_record`, { column_list: ["n", "m"] }, 2, [1, 5]],
  ["dbt_expectations.expression_is_true", { expression: "sum(n) > 10", group_by_columns: ["g"] }, 1],
  ["dbt_expectations.expression_between", { expression: "sum(n)", max_value: 36 }, 1],
  [`${exp}column_min_to_be_between`, { ...m, min_value: 2 }, 1],
  [`${exp}column_max_to_be_between`, { ...ts, max_value: "now()" }, 0],
  [`${exp}column_sum_to_be_between`, { ...n, max_value: 10, group_by: ["g"] }, 1],
  [`${exp}column_mean_to_be_between`, { ...m, min_value: 100, row_condition: "n = 4" }, 0],
  [`${exp}column_stdev_to_be_between`, { ...m, min_value: 100, row_condition: "n = 1" }, 0],
  [`${exp}column_median_to_be_between`, { ...n, min_value: 4.5, max_value: 4.5 }, 0],
  [`${exp}column_quantile_values_to_be_between`, { ...n, quantile: 0.25, min_value: 2.76 }, 1],
  [`${exp}column_distinct_count_to_equal`, { ...x, value: 3 }, 0],
  [`${exp}column_distinct_count_to_be_greater_than`, { ...x, value: 3 }, 1],
  [`${exp}column_distinct_count_to_be_less_than`, { ...x, value: 3 }, 1],
  [`${exp}column_proportion_of_unique_values_to_be_between`, { ...x, min_value: 0.5, max_value: 0.5 }, 0],
  [`${exp}column_proportion_of_unique_values_to_be_between`, { ...x, max_value: 0.5, where: "n > 6" }, 1],
  [`${exp}column_distinct_values_to_be_in_set`, { ...x, value_set: ["a", "b"] }, 2, [6, 7, 8]],
  [`${exp}column_distinct_values_to_contain_set`, { ...x, value_set: ["a", "y", "z", "z"] }, 2],
  [`${exp}column_distinct_values_to_equal_set`, { column_name: "g", value_set: ["q", "p"] }, 0],
  [`${exp}column_most_common_value_to_be_in_set`, { ...x, value_set: ["b"], top_n: 1 }, 1],
  [`${exp}column_values_to_have_consistent_casing`, { column_name: "trim(x)" }, 1],
  [`${exp}multicolumn_sum_to_equal`, { column_list: ["n", "m"], sum_total: 53 }, 0],
  [`${exp}column_values_to_be_increasing`, { ...ts, sort_column: "n" }, 1],
  [`${exp}column_values_to_be_increasing`, { ...n, step: 1, group_by: ["g"] }, 1],
  [`${exp}column_values_to_be_decreasing`, { ...m, sort_column: "n", strictly: false }, 2],
  [`${exp}row_values_to_have_recent_data`, { ...ts, datepart: "day", interval: 1 }, 0],
  [`${exp}row_values_to_have_recent_data`, { ...ts, datepart: "hour", interval: 23 }, 1],
  [
    `${exp}grouped_row_values_to_have_recent_data`,
    { timestamp_column: "ts", group_by: ["n"], datepart: "week", interval: 1 },
    7,
  ],
  [
    `${exp}grouped_row_values_to_have_recent_data`,
    { timestamp_column: "ts", group_by: ["g"], datepart: "day", interval: 1, row_condition: "n > 9" },
    1,
  ],
  [`${exp}row_values_to_have_data_for_every_n_datepart`, { date_col: "ts" }, 7],
  [
    `${exp}row_values_to_have_data_for_every_n_datepart`,
    { date_col: "ts", interval: 2, exclusion_condition: "day(date_day) <> 7" },
    2,
  ],
  [
    `${exp}row_values_to_have_data_for_every_n_datepart`,
    { date_col: "ts", date_part: "month", test_start_date: "2026-04-01", test_end_date: "2026-08-01" },
    3,
  ],
  [`${exp}column_values_to_be_within_n_stdevs`, { ...n, sigma_threshold: 1.5 }, 1],
  [
    `${exp}column_values_to_be_within_n_moving_stdevs`,
    { ...n, date_column_name: "ts", take_logs: false, take_diffs: false, trend_periods: 2 },
    1,
  ],
  [`${exp}table_row_count_to_equal`, { value: 8 }, 0],
  [`${exp}table_row_count_to_be_between`, { min_value: 2, group_by: ["x"] }, 1],
  [`${exp}table_row_count_to_equal_other_table`, { compare_model: u }, 1],
  [`${exp}table_row_count_to_equal_other_table_times_factor`, { compare_model: u, factor: 2, group_by: ["g"] }, 0],
  [
    `${exp}table_aggregation_to_equal_other_table`,
    { expression: "sum(n)", compare_model: u, group_by: ["g"], tolerance: 7 },
    1,
  ],
  [`${exp}column_distinct_count_to_equal_other_table`, { ...x, compare_model: u, compare_column_name: "g" }, 1],
  [`${exp}table_column_count_to_equal`, { value: 5 }, 0],
  [`${exp}table_column_count_to_equal_other_table`, { compare_model: u }, 1],
];

// All run at once, since starting DuckDB costs more than any of them.
test("each test yields dbt's number, and the same verdict without DuckDB where it can", async () => {
  const run = (settings) =>
    checkImported(
      fileOf(CASES.map(([kind, args], place) => ({ [kind]: { ...args, ...settings(kind, place) } }))),
      INPUTS,
    );
  const best = await run((_, place) => ({ name: `${place}` }));
  // A number of the user's own can be had only from the query.
  const queried = await run((kind) => ({
    fail_calc: /equal_rowcount|fewer_rows/.test(kind) ? "sum(excess)" : "count(*) + 0",
  }));

  CASES.forEach(([kind, args, number, rows], place) => {
    const holds = (actual) => expect.soft(actual, `${kind} ${JSON.stringify(args)}`);
    const isOwn = ({ id }) => id === `${place}`;
    const outcomes = best.summary.checks.filter(isOwn);
    holds(queried.summary.checks[place]).toMatchObject({ op: "sql", value: number });
    holds([...new Set(outcomes.map(({ status }) => status))]).toEqual([number > 0 ? "fail" : "pass"]);
    if (rows === undefined) return;
    holds(best.findings.filter(isOwn).map(({ row }) => row)).toEqual(rows);
    holds(outcomes).toMatchObject([{ value: number }]);
  });
}, 60_000);

test.each([
  ["column_to_exist", { column_name: "X", column_index: 2 }, { column_index: 1 }],
  ["table_columns_to_contain_set", { column_list: ["m", "n"], transform: "lower" }, { column_list: ["z"] }],
  ["table_columns_to_not_contain_set", { column_list: ["z"] }, { column_list: ["z", "n"] }],
  ["table_columns_to_match_set", { column_list: ["g", "ts", "m", "x", "n"] }, { column_list: ["n"] }],
  [
    "table_columns_to_match_ordered_list",
    { column_list: ["n", "x", "m", "ts", "g"] },
    { column_list: ["x", "n", "m", "ts", "g"] },
  ],
  ["column_values_to_be_of_type", { ...ts, column_type: "{{ dbt.type_timestamp() }}" }, { column_type: "bigint" }],
  ["column_values_to_be_in_type_list", { ...m, column_type_list: ["date", "numeric(9, 2)"] }, x],
])("expect_%s passes with %j and fails with %j", async (kind, good, change) => {
  const text = fileOf([{ [exp + kind]: { ...good, name: "good" } }, { [exp + kind]: { ...good, ...change } }]);
  const { summary } = await checkImported(text, INPUTS);
  expect(summary.checks.map(({ status }) => status)).toEqual(["pass", "fail"]);
});
