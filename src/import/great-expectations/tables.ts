// The expectations that are about a table's shape, and queries.
import { sqlGroup } from "../../values/sql-text.js";
import { exactly, thresholdOf } from "../expectations/range.js";
import { schemaCheck } from "../fields.js";
import type { Translators } from "./expectation.js";

export const TABLE_EXPECTATIONS: Translators = {
  expect_column_to_exist: ({ column, args }) =>
    schemaCheck(
      args.has("column_index") ? { positions: { [column]: args.number("column_index") + 1 } } : { required: [column] },
    ),
  expect_table_columns_to_match_ordered_list: ({ args }) =>
    schemaCheck({ required: args.texts("column_list"), exact: true, ordered: true }),
  expect_table_columns_to_match_set: ({ args }) =>
    schemaCheck({ required: args.texts("column_set"), exact: args.flag("exact_match", true) }),
  expect_table_column_count_to_be_between: ({ range }) => ({ metric: "column_count", must_be: thresholdOf(range) }),
  expect_table_column_count_to_equal: ({ args }) => ({
    metric: "column_count",
    must_be: thresholdOf(exactly(args.number("value"))),
  }),
  expect_table_row_count_to_be_between: ({ range, when }) => ({
    metric: "row_count",
    when,
    must_be: thresholdOf(range),
  }),
  expect_table_row_count_to_equal: ({ args, when }) => ({
    metric: "row_count",
    when,
    must_be: thresholdOf(exactly(args.number("value"))),
  }),
  expect_table_row_count_to_equal_other_table({ args, when, table, draft }) {
    const other = draft.table(args.text("other_table_name"), table.origin);
    return { metric: "row_count_difference", table: other.name, when, must_be: "= 0" };
  },
  unexpected_rows_expectation(it) {
    const query = it.args.text("unexpected_rows_query").trim().replace(/;$/, "");
    const batch = it.when === undefined ? it.from() : `(SELECT * FROM ${it.from()})`;
    const rows = sqlGroup(query.replaceAll("{batch}", () => batch));
    return { metric: "sql", value: `SELECT count(*) FROM ${rows}`, must_be: "= 0" };
  },
};
