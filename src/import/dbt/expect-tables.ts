// The tests of dbt_expectations that are about a table's shape, or compare two tables.
import { sqlGroup, sqlName } from "../../values/sql-text.js";
import { exactly, type ExpectedRange, sqlWithin, thresholdOf } from "../expectations/range.js";
import type { Fields } from "../fields.js";
import { measured, rangeOf } from "./expect-aggregates.js";
import type { Meaning } from "./judgement.js";
import { clause, type DbtTest, type TestTranslators } from "./test.js";

/** `transform` sets the case in which names are compared, and here it never counts. */
function schema({ args }: DbtTest, asked: Fields): Meaning {
  args.ignore("transform");
  return { counted: { metric: "schema", ...asked } };
}

const listed = (test: DbtTest): string[] => test.operands("column_list").map(({ name, sql }) => name ?? sql);
const columnsIn = (table: string): string => `(SELECT count(*) FROM (DESCRIBE SELECT * FROM ${table}))`;
const rowCount = (test: DbtTest, range: ExpectedRange): Meaning =>
  measured(test, "count(*)", range, { metric: "row_count" });

const columnCount = ({ table }: DbtTest, range: ExpectedRange): Meaning => ({
  rows: `SELECT 1 WHERE NOT (${sqlWithin(columnsIn(sqlName(table)), range)})`,
  passing: [{ metric: "column_count", must_be: thresholdOf(range) }],
});

/** Counts the groups in which two aggregates differ. What is not said of the other side is as on this one. */
function differences(test: DbtTest, ours: string, theirs: string): Meaning {
  const { args, groups } = test;
  const condition = args.optionalText("compare_row_condition") ?? args.optionalText("row_condition");
  const other = args.has("compare_model") ? test.relation("compare_model").toString() : test.model;
  const side = (aggregate: string, from: string, by: string): string =>
    `(SELECT row(${by || 1}) AS key, ${sqlGroup(aggregate)} AS amount FROM ${from}${clause("GROUP BY", by)})`;
  const a = side(ours, test.from(), groups);
  const b = side(
    theirs,
    other + clause("WHERE", condition && sqlGroup(condition)),
    test.groupsBy("compare_group_by") || groups,
  );

  const difference = "abs(coalesce(a.amount, 0) - coalesce(b.amount, 0))";
  const [share, tolerance] = [args.number("tolerance_percent", 0), args.number("tolerance", 0)];
  const differs = share > 0 ? `${difference} / nullif(a.amount, 0) > ${share}` : `${difference} > ${tolerance}`;
  args.ignore("return_difference");
  return { rows: `SELECT * FROM ${a} a FULL JOIN ${b} b USING (key) WHERE ${differs}` };
}

function equalExpression(test: DbtTest): Meaning {
  const expression = test.args.text("expression");
  return differences(test, expression, test.args.text("compare_expression", expression));
}

function equalRowCount(test: DbtTest): Meaning {
  const { args } = test;
  const [factor, { name: table }] = [args.number("factor", 1), test.relation("compare_model")];
  const isPlain =
    factor === 1 &&
    !["group_by", "compare_group_by", "row_condition", "compare_row_condition", "tolerance", "tolerance_percent"].some(
      (key) => args.has(key),
    );
  return {
    ...differences(test, "count(*)", `count(*) * ${factor}`),
    passing: isPlain ? [{ metric: "row_count_difference", table, when: test.when(), must_be: "= 0" }] : undefined,
  };
}

export const TABLE_EXPECTATIONS: TestTranslators = {
  expect_column_to_exist(test) {
    const [name, place] = [test.column.name ?? test.cell, test.args.number("column_index", 0)];
    return schema(test, place > 0 ? { positions: { [name]: place } } : { required: [name] });
  },
  expect_table_columns_to_contain_set: (test) => schema(test, { required: listed(test) }),
  expect_table_columns_to_not_contain_set: (test) => schema(test, { forbidden: listed(test) }),
  expect_table_columns_to_match_set: (test) => schema(test, { required: listed(test), exact: true }),
  expect_table_columns_to_match_ordered_list: (test) =>
    schema(test, { required: listed(test), exact: true, ordered: true }),
  expect_table_column_count_to_equal: (test) => columnCount(test, exactly(test.args.number("value"))),
  expect_table_column_count_to_be_between: (test) => columnCount(test, rangeOf(test)),
  expect_table_column_count_to_equal_other_table: (test) => ({
    rows: `SELECT 1 WHERE ${columnsIn(sqlName(test.table))} <> ${columnsIn(test.relation("compare_model").toString())}`,
  }),

  expect_table_row_count_to_equal: (test) => rowCount(test, exactly(test.args.number("value"))),
  expect_table_row_count_to_be_between: (test) => rowCount(test, rangeOf(test)),
  expect_table_row_count_to_equal_other_table: equalRowCount,
  expect_table_row_count_to_equal_other_table_times_factor: equalRowCount,
  expect_table_aggregation_to_equal_other_table: equalExpression,
  equal_expression: equalExpression,
  expect_column_distinct_count_to_equal_other_table(test) {
    const theirs = test.args.has("compare_column_name") ? test.operand("compare_column_name").sql : test.cell;
    return differences(test, `count(DISTINCT ${test.cell})`, `count(DISTINCT ${theirs})`);
  },
};
