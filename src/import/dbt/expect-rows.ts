// The tests of dbt_expectations that are about each row.
import * as cells from "../expectations/cell-tests.js";
import { sqlGroup, sqlOr } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { exactly } from "../expectations/range.js";
import { typeRule } from "../expectations/types.js";
import { fromDatabasePattern } from "../patterns.js";
import { unsupported } from "../unsupported.js";
import { BUILT_IN_TESTS } from "./built-in.js";
import type { Meaning } from "./judgement.js";
import { clause, type DbtTest, type TestTranslators } from "./test.js";

/** A database's regular expression, with the test's flags. */
function patternOf(written: string, { args }: DbtTest): string {
  args.ignore("is_raw");
  const flags = args.text("flags", "").replace(/^.*c/, "");
  if (/[^ims]/.test(flags)) unsupported(`of the flags ${quote(flags)}, only i, c, m and s are supported`);
  const [prefix = "", inline = ""] = /^\(\?([ims]+)\)/.exec(written) ?? [];
  const mode = [...new Set(flags + inline)].join("");
  return (mode && `(?${mode})`) + fromDatabasePattern(written.slice(prefix.length));
}

const matching = (key: string, isWanted: boolean) => (test: DbtTest) => {
  const each = test.args
    .texts(key)
    .map((pattern) =>
      key.startsWith("regex")
        ? cells.contains(test.cell, patternOf(pattern, test), isWanted)
        : cells.isLike(test.cell, pattern, isWanted),
    );
  return test.eachCell(cells.join(test.args.choice("match_on", ["any", "all"]), each));
};

/** Unlike in `accepted_values`, a null is not in the set. */
export function isInSet(test: DbtTest): cells.CellTest {
  const { holds, rule } = test.among("value_set", "quote_values");
  return { holds: `${holds} AND ${test.cell} IS NOT NULL`, rule };
}

/** dbt asks the database for the column's type. A file has only cells to go by. */
function ofType(test: DbtTest, types: string[]): Meaning {
  return { passing: [{ column: test.column.name ?? test.cell, ...typeRule(types), skip_missing: true }] };
}

const skipped = ({ args }: DbtTest): "all" | "any" =>
  args.choice("ignore_row_if", ["all_values_are_missing", "any_value_is_missing"]).startsWith("all") ? "all" : "any";

const pairOf = (test: DbtTest): [string, string] => [test.operand("column_A").sql, test.operand("column_B").sql];

export const ROW_EXPECTATIONS: TestTranslators = {
  expect_column_values_to_not_be_null: BUILT_IN_TESTS.not_null,
  expect_column_values_to_be_unique: BUILT_IN_TESTS.unique,
  expect_column_values_to_be_null: (test) => test.eachCell(cells.isMissing(test.cell)),
  expect_column_values_to_be_between: (test) =>
    test.eachCell(cells.isWithin(test.cell, test.range(test.args.flag("strictly")))),
  expect_column_values_to_be_in_set: (test) => test.eachCell(isInSet(test), true),
  expect_column_values_to_not_be_in_set: (test) => test.eachCell(test.among("value_set", "quote_values", false)),
  expect_column_values_to_be_of_type: (test) => ofType(test, [test.args.text("column_type")]),
  expect_column_values_to_be_in_type_list: (test) => ofType(test, test.args.texts("column_type_list")),
  expect_column_value_lengths_to_be_between: (test) =>
    test.eachCell(cells.hasLength(test.cell, test.range(test.args.flag("strictly")))),
  expect_column_value_lengths_to_equal: (test) =>
    test.eachCell(cells.hasLength(test.cell, exactly(test.args.number("value")))),
  expect_column_values_to_match_regex: matching("regex", true),
  expect_column_values_to_not_match_regex: matching("regex", false),
  expect_column_values_to_match_regex_list: matching("regex_list", true),
  expect_column_values_to_not_match_regex_list: matching("regex_list", false),
  expect_column_values_to_match_like_pattern: matching("like_pattern", true),
  expect_column_values_to_not_match_like_pattern: matching("like_pattern", false),
  expect_column_values_to_match_like_pattern_list: matching("like_pattern_list", true),
  expect_column_values_to_not_match_like_pattern_list: matching("like_pattern_list", false),

  expect_column_pair_values_to_be_equal: (test) => test.eachRow(pairOf(test).join(" = ")),
  expect_column_pair_values_A_to_be_greater_than_B: (test) =>
    test.eachRow(pairOf(test).join(test.args.flag("or_equal") ? " >= " : " > ")),
  expect_column_pair_values_to_be_in_set(test) {
    const [a, b] = pairOf(test);
    const pairs = test.args.pairs("value_pairs_set").map(([x, y]) => `${a} = ${String(x)} AND ${b} = ${String(y)}`);
    return test.eachRow(sqlOr(...pairs)!);
  },

  expect_compound_columns_to_be_unique: (test) => test.repeated(test.operands("column_list"), skipped(test)),
  expect_select_column_values_to_be_unique_within_record(test) {
    const columns = test.operands("column_list").map(({ sql }) => sql);
    const kept = columns.map((column) => `${column} IS NOT NULL`).join(skipped(test) === "all" ? " OR " : " AND ");
    return test.eachRow(cells.pairwise(columns, "IS DISTINCT FROM").join(" AND "), kept);
  },

  expression_is_true(test) {
    const [holds, { groups }] = [test.args.text("expression"), test];
    const condition = test.args.text("test_condition", "= true");
    const isUsual = groups === "" && /^\s*=\s*true\s*$/i.test(condition);
    // It may be an aggregate, which no WHERE can hold.
    const results = `SELECT ${sqlGroup(holds)} AS expression FROM ${test.from()}${clause("GROUP BY", groups)}`;
    return {
      counted: isUsual ? test.eachRow(holds).counted : undefined,
      rows: `SELECT * FROM (${results}) WHERE NOT (expression ${condition})`,
    };
  },
};
