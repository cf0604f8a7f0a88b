// The tests of dbt_expectations that are about a column as a whole, or about each group of it.
import * as ranges from "../expectations/range.js";
import { mustBe } from "../expectations/arguments.js";
import { asText, isAmong } from "../expectations/cell-tests.js";
import type { Fields } from "../fields.js";
import { isInSet } from "./expect-rows.js";
import type { Meaning } from "./judgement.js";
import type { DbtTest, TestTranslators } from "./test.js";

export const rangeOf = (test: DbtTest): ranges.ExpectedRange => test.range(test.args.flag("strictly"));

/** `check` measures natively what the SQL `aggregate` does. */
export function measured(test: DbtTest, aggregate: string, range: ranges.ExpectedRange, check: Fields): Meaning {
  const holds = ranges.sqlWithin(aggregate, range);
  if (!ranges.isNumeric(range)) return test.eachGroup(holds);
  return test.eachGroup(holds, { ...check, must_be: check.must_be ?? ranges.thresholdOf(ranges.forgiving(range)) });
}

/** Over no values these are NULL, which no test counts as false. */
const statistic = (sqlFunction: string, metric: Fields) => (test: DbtTest) =>
  measured(test, `${sqlFunction}(${test.cell})`, rangeOf(test), {
    ...metric,
    column: test.column.name,
    if_empty: "pass",
  });

const distinctCount = (rangeFor: (test: DbtTest) => ranges.ExpectedRange) => (test: DbtTest) => {
  test.args.ignore("quote_values");
  return measured(test, `count(DISTINCT ${test.cell})`, rangeFor(test), {
    metric: "distinct_count",
    column: test.column.name,
  });
};

const beyond = ({ args }: DbtTest): ranges.RangeEnd => ranges.numberBound(args.number("value"), true);

/** Counts the values of the set that no row has. */
function lacking(test: DbtTest): Meaning {
  const values = [
    ...new Set(test.constants("value_set", "quote_values") ?? mustBe("value_set", "SQL", "a list of constants")),
  ];
  const [{ holds }, { name: column }] = [isAmong(test.cell, values), test.column];
  const check = { metric: "distinct_count", column, when: test.when(holds), must_be: `>= ${values.length}` };
  return {
    rows: `SELECT unnest(range(${values.length} - count(DISTINCT ${test.cell}))) FROM ${test.from(holds)}`,
    passing: column === undefined ? undefined : [check],
  };
}

export const AGGREGATE_EXPECTATIONS: TestTranslators = {
  expect_column_min_to_be_between: statistic("min", { metric: "min" }),
  expect_column_max_to_be_between: statistic("max", { metric: "max" }),
  expect_column_sum_to_be_between: statistic("sum", { metric: "sum" }),
  expect_column_mean_to_be_between: statistic("avg", { metric: "avg" }),
  expect_column_stdev_to_be_between: statistic("stddev", { metric: "stddev" }),
  expect_column_median_to_be_between: statistic("median", { metric: "percentile", value: 0.5 }),
  expect_column_quantile_values_to_be_between(test) {
    const value = test.args.number("quantile");
    const check = { metric: "percentile", column: test.column.name, value, if_empty: "pass" };
    return measured(test, `quantile_cont(CAST(${test.cell} AS DOUBLE), ${value})`, rangeOf(test), check);
  },

  expect_column_unique_value_count_to_be_between: distinctCount(rangeOf),
  expect_column_distinct_count_to_equal: distinctCount(({ args }) => ranges.exactly(args.number("value"))),
  expect_column_distinct_count_to_be_greater_than: distinctCount((test) => ({ min: beyond(test) })),
  expect_column_distinct_count_to_be_less_than: distinctCount((test) => ({ max: beyond(test) })),
  expect_column_proportion_of_unique_values_to_be_between(test) {
    const [{ cell }, range] = [test, rangeOf(test)];
    return measured(test, `coalesce(count(DISTINCT ${cell}) / nullif(count(${cell}), 0), 1)`, range, {
      metric: "distinct_percent",
      column: test.column.name,
      must_be: ranges.thresholdOf(ranges.inPercent(range)),
      if_empty: ranges.admits(range, 1) ? "pass" : undefined,
    });
  },

  expect_column_distinct_values_to_be_in_set: (test) => test.eachValue(isInSet(test), true),
  expect_column_distinct_values_to_contain_set: lacking,
  expect_column_distinct_values_to_equal_set(test) {
    const [extra, missing] = [test.eachValue(isInSet(test), true), lacking(test)];
    return {
      rows: `SELECT 1 FROM (${extra.rows}) UNION ALL SELECT 1 FROM (${missing.rows})`,
      passing: extra.counted && missing.passing && [extra.counted, ...missing.passing],
    };
  },
  expect_column_most_common_value_to_be_in_set(test) {
    const { cell, args } = test;
    args.ignore("data_type");
    const isChosen = `row_number() OVER (ORDER BY count(*) DESC, ${cell}) = ${args.number("top_n")}`;
    const { holds } = test.among("value_set", "quote_values");
    return { rows: `SELECT ${cell} FROM ${test.from()} GROUP BY ${cell} QUALIFY ${isChosen} AND NOT (${holds})` };
  },
  expect_column_values_to_have_consistent_casing(test) {
    const text = asText(test.cell);
    const clashes = `SELECT lower(${text}) FROM ${test.from()} GROUP BY 1 HAVING count(DISTINCT ${text}) > 1`;
    return { rows: test.args.flag("display_inconsistent_columns") ? clashes : `${clashes} LIMIT 1` };
  },

  expect_multicolumn_sum_to_equal(test) {
    const total =
      typeof test.args.get("sum_total") === "number"
        ? test.args.number("sum_total")
        : `sum(${test.operand("sum_total").sql})`;
    return test.eachGroup(
      `${test
        .operands("column_list")
        .map(({ sql }) => `sum(${sql})`)
        .join(" + ")} = ${total}`,
    );
  },
  expression_between: (test) => ({
    rows: `SELECT * FROM (SELECT ${test.args.text("expression")} AS expression FROM ${test.from()}${test.groups && ` GROUP BY ${test.groups}`}) WHERE NOT (${ranges.sqlWithin("expression", rangeOf(test))})`,
  }),
};
