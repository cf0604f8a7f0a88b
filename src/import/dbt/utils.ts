// The tests of dbt_utils.
import { sqlList } from "../../values/sql-text.js";
import { asText, isWithin } from "../expectations/cell-tests.js";
import { numberBound, restInPercent, sqlWithin, thresholdOf } from "../expectations/range.js";
import { BUILT_IN_TESTS, relationship } from "./built-in.js";
import type { Meaning } from "./judgement.js";
import { clause, type DbtTest, sqlOf, type TestTranslators } from "./test.js";

const FRESHNESS_UNITS: Record<string, string> = { second: "s", minute: "min", hour: "h", day: "d", week: "w" };
const GAPS = { allowed: "<=", not_allowed: "=", required: "<" };

/** `excess` is what two counts, `ours` and `theirs`, add to the test's number. */
function rowCounts(test: DbtTest, excess: string, must_be: string): Meaning {
  const [{ groups }, other] = [test, test.relation("compare_model")];
  const counts = (name: string, from: string): string =>
    `(SELECT ${groups && `${groups}, `}count(*) AS ${name} FROM ${from}${clause("GROUP BY", groups)})`;
  return {
    rows: `SELECT ${excess} AS excess FROM ${counts("ours", test.from())} a ${groups ? "NATURAL" : "CROSS"} JOIN ${counts("theirs", other.toString())} b`,
    total: "coalesce(sum(excess), 0)",
    passing: groups ? undefined : [{ metric: "row_count_difference", table: other.name, when: test.when(), must_be }],
  };
}

/** The different rows that only one of two queries has. Columns are paired by name. */
function unmatched(ours: string, theirs: string, places?: number): Meaning {
  const all = "COLUMNS(* EXCLUDE (rowcheck_side))";
  const rounded = `CASE typeof(${all}) WHEN 'DOUBLE' THEN ${asText(`round(TRY_CAST(${asText(all)} AS DOUBLE), ${places})`)} ELSE ${asText(all)} END`;
  const both = `SELECT *, 1 AS rowcheck_side FROM (${ours}) UNION ALL BY NAME SELECT *, 2 AS rowcheck_side FROM (${theirs})`;
  return {
    rows: `SELECT ${places === undefined ? all : rounded}, min(rowcheck_side) FROM (${both}) GROUP BY ALL HAVING count(DISTINCT rowcheck_side) = 1`,
  };
}

export const UTILS_TESTS: TestTranslators = {
  unique_where: BUILT_IN_TESTS.unique,
  not_null_where: BUILT_IN_TESTS.not_null,
  unique_combination_of_columns: (test) => test.repeated(test.operands("combination_of_columns")),
  not_accepted_values: (test) => test.eachValue(test.among("values", "quote", false)),
  accepted_range: (test) => test.eachCell(isWithin(test.cell, test.range(!test.args.flag("inclusive", true)))),
  relationships_where(test) {
    const [child, parent] = ["from_condition", "to_condition"].map((key) => test.args.optionalText(key));
    return relationship(test, child, parent?.replaceAll(" ", "") === "1=1" ? undefined : parent);
  },
  expression_is_true(test) {
    const expression = test.args.text("expression");
    return test.eachRow(
      test.hasColumn ? `${test.cell} ${expression}` : expression,
      test.args.optionalText("condition"),
    );
  },
  not_empty_string(test) {
    const trims = test.args.flag("trim_whitespace", true);
    return test.eachCell({
      holds: `${trims ? `trim(${asText(test.cell)})` : asText(test.cell)} <> ''`,
      rule: { op: "not_regex_match", value: trims ? " *" : "", message: "must not be blank" },
    });
  },

  at_least_one: (test) =>
    test.eachGroup(`count(${test.cell}) > 0`, {
      metric: "row_count",
      when: `${test.cell} IS NOT NULL`,
      must_be: "> 0",
      message: `${test.cell} must have a value in some row`,
    }),
  not_constant: (test) =>
    test.eachGroup(`count(DISTINCT ${test.cell}) <> 1`, {
      metric: "distinct_count",
      column: test.column.name,
      must_be: "!= 1",
    }),
  not_null_proportion(test) {
    const range = { min: numberBound(test.args.number("at_least")), max: numberBound(test.args.number("at_most", 1)) };
    return test.eachGroup(sqlWithin(`count(${test.cell}) / nullif(count(*), 0)`, range), {
      metric: "missing_percent",
      column: test.column.name,
      must_be: thresholdOf(restInPercent(range)),
    });
  },
  recency(test) {
    const [field, count, unit] = [test.operand("field"), test.args.number("interval"), test.unit("datepart")];
    const type = test.args.flag("ignore_time_component") ? "DATE" : "TIMESTAMP";
    const isRecent = `CAST(${field.sql} AS ${type}) >= CAST(now() - INTERVAL (${count}) ${unit} AS ${type})`;
    const check =
      type === "TIMESTAMP" && unit in FRESHNESS_UNITS
        ? { metric: "freshness", column: field.name, must_be: `<= ${count}${FRESHNESS_UNITS[unit]}` }
        : { metric: "row_count", when: isRecent, must_be: "> 0", message: `${field.sql} is not recent in any row` };
    return test.eachGroup(`coalesce(bool_or(${isRecent}), false)`, check);
  },

  equal_rowcount: (test) => rowCounts(test, "abs(ours - theirs)", "= 0"),
  fewer_rows_than: (test) =>
    rowCounts(test, "CASE WHEN ours < theirs THEN 0 ELSE greatest(ours - theirs, 1) END", "< 0"),
  cardinality_equality(test) {
    const counts = (cell: string, from: string): string =>
      `SELECT ${cell} AS item, count(*) AS n FROM ${from} GROUP BY 1`;
    return unmatched(counts(test.cell, test.from()), counts(test.operand("field").sql, test.relation("to").toString()));
  },
  equality(test) {
    const { args } = test;
    const excluded = args.optionalTexts("exclude_columns").map((name) => name.toLowerCase());
    const others = excluded.length > 0 ? `COLUMNS(lambda name: lower(name) NOT IN ${sqlList(excluded)})` : "*";
    const columns = args.optionalTexts("compare_columns").length > 0 ? sqlOf(test.operands("compare_columns")) : others;
    const places = args.has("precision") ? args.number("precision") : undefined;
    return unmatched(
      `SELECT ${columns} FROM ${test.from()}`,
      `SELECT ${columns} FROM ${test.relation("compare_model").toString()}`,
      places,
    );
  },

  sequential_values(test) {
    const { cell, args } = test;
    const count = args.number("interval", 1);
    const step = args.has("datepart") ? `INTERVAL (${count}) ${test.unit("datepart")}` : count;
    const before = `lag(${cell}) OVER (${clause("PARTITION BY", test.groups)} ORDER BY ${cell})`;
    return { rows: `SELECT * FROM ${test.from()} QUALIFY ${cell} <> ${before} + ${step}` };
  },
  mutually_exclusive_ranges(test) {
    const { args } = test;
    const [low, high] = [test.operand("lower_bound_column").sql, test.operand("upper_bound_column").sql];
    const over = `OVER (${clause("PARTITION BY", test.groupsBy("partition_by"))} ORDER BY ${low}, ${high})`;
    const isOrdered = `coalesce(${low} ${args.flag("zero_length_range_allowed") ? "<=" : "<"} ${high}, false)`;
    const gap = GAPS[args.choice("gaps", ["allowed", "not_allowed", "required"])];
    const isApart = `coalesce(${high} ${gap} lead(${low}) ${over}, lead(1) ${over} IS NULL)`;
    return { rows: `SELECT * FROM ${test.from()} QUALIFY NOT (${isOrdered} AND ${isApart})` };
  },
};
