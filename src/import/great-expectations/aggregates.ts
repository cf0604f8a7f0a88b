// The expectations that are about a column as a whole.
import * as ranges from "../expectations/range.js";
import { isTable } from "../../config/entry.js";
import { sqlAnd } from "../../values/sql-text.js";
import { ExpectationArguments, mustBe } from "../expectations/arguments.js";
import { isAmong, ruleOf } from "../expectations/cell-tests.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";
import { boundOf, type Expectation, type Translators } from "./expectation.js";

const measured = ({ column, when }: Expectation, range: ranges.ExpectedRange, metric: Fields): Fields => ({
  ...metric,
  column,
  when,
  must_be: ranges.thresholdOf(ranges.forgiving(range)),
});

const within = (metric: Fields) => (it: Expectation) => measured(it, it.range, metric);

/** Over no values, pandas makes these 0. */
const zeroIfEmpty = (metric: string, { range }: Expectation): Fields => ({
  metric,
  if_empty: ranges.admits(range, 0) ? "pass" : undefined,
});

const isTrue = (query: string, message: string): Fields => ({ metric: "sql", value: query, must_be: "= 1", message });

const extreme = (metric: "min" | "max") => (it: Expectation) => {
  if (ranges.isNumeric(it.range)) return measured(it, it.range, { metric });
  const holds = ranges.sqlWithin(`${metric}(${it.cell})`, it.range);
  return isTrue(`SELECT ${holds} FROM ${it.from()}`, `must satisfy ${holds}`);
};

function nested({ args }: Expectation, key: string): ExpectationArguments {
  const value = args.get(key);
  return new ExpectationArguments(isTable(value) ? value : mustBe(key, value, "a table"), (each) => each);
}

function staysInSet({ cell, column, when, args }: Expectation): Fields {
  return { column, ...ruleOf(isAmong(cell, args.scalars("value_set"))), skip_missing: true, when, count: "values" };
}

function coversSet({ cell, column, when, args }: Expectation): Fields {
  const values = [...new Set(args.scalars("value_set"))];
  const { holds } = isAmong(cell, values);
  return { metric: "distinct_count", column, when: sqlAnd(when, holds), must_be: `>= ${values.length}` };
}

export const AGGREGATE_EXPECTATIONS: Translators = {
  expect_column_min_to_be_between: extreme("min"),
  expect_column_max_to_be_between: extreme("max"),
  expect_column_sum_to_be_between: (it) => measured(it, it.range, zeroIfEmpty("sum", it)),
  expect_column_mean_to_be_between: within({ metric: "avg" }),
  expect_column_median_to_be_between: within({ metric: "percentile", value: 0.5 }),
  expect_column_stdev_to_be_between: within({ metric: "stddev" }),
  expect_column_unique_value_count_to_be_between: within({ metric: "distinct_count" }),
  expect_column_proportion_of_unique_values_to_be_between: (it) =>
    measured(it, ranges.inPercent(it.range), zeroIfEmpty("distinct_percent", it)),
  expect_column_proportion_of_non_null_values_to_be_between: (it) =>
    measured(it, ranges.restInPercent(it.range), { metric: "missing_percent" }),

  expect_column_quantile_values_to_be_between(it) {
    const asked = nested(it, "quantile_ranges");
    const [quantiles, ends] = [asked.scalars("quantiles"), asked.pairs("value_ranges")];
    if (quantiles.length !== ends.length) unsupported('it needs one of "value_ranges" for each of "quantiles"');
    // Only pandas takes a method here. To other engines it is a flag or a tolerance.
    const named = it.args.get("allow_relative_error");
    const method = typeof named === "string" ? named : "nearest";
    return ends.map(([min, max], place) => {
      const range = { min: boundOf("value_ranges", min), max: boundOf("value_ranges", max) };
      const percentile = { metric: "percentile", value: quantiles[place], method };
      // With both ends open there must still be a value.
      return measured(it, (range.min ?? range.max) ? range : { min: ranges.numberBound(-1e308) }, percentile);
    });
  },

  expect_column_distinct_values_to_be_in_set: staysInSet,
  expect_column_distinct_values_to_contain_set: coversSet,
  expect_column_distinct_values_to_equal_set: (it) => [staysInSet(it), coversSet(it)],

  expect_column_most_common_value_to_be_in_set(it) {
    const { cell, args } = it;
    const modes = `SELECT ${isAmong(cell, args.scalars("value_set")).holds} AS listed FROM ${it.from(`${cell} IS NOT NULL`)} GROUP BY ${cell} QUALIFY count(*) = max(count(*)) OVER ()`;
    return isTrue(
      `SELECT bool_or(listed)${args.flag("ties_okay") ? "" : " AND count(*) = 1"} FROM (${modes})`,
      `the most common value of ${it.column} must be in the set`,
    );
  },

  expect_column_kl_divergence_to_be_less_than(it) {
    const { args } = it;
    const partition = nested(it, "partition_object");
    if (partition.has("bins") || args.number("tail_weight_holdout", 0) !== 0)
      unsupported('only a partition of "values", without "tail_weight_holdout", is supported');
    args.ignore("internal_weight_holdout", "bucketize_data");
    const weights = partition.list("weights");
    const value = Object.fromEntries(partition.texts("values").map((text, place) => [text, weights[place] ?? null]));
    return measured(it, { max: ranges.numberBound(args.number("threshold")) }, { metric: "kl_divergence", value });
  },
};
