// The expectations that are about each row, and so take `mostly`.
import * as cells from "../expectations/cell-tests.js";
import { sqlAnd, sqlName, sqlOr, sqlValue } from "../../values/sql-text.js";
import { isScalar, mustBe } from "../expectations/arguments.js";
import { exactly } from "../expectations/range.js";
import { typeRule } from "../expectations/types.js";
import { type Fields, unlessEmpty } from "../fields.js";
import { strptimeRule } from "../strptime.js";
import type { Expectation, Translators } from "./expectation.js";
import { fromPython } from "./pattern.js";

const ofValues =
  (test: (expectation: Expectation) => cells.CellTest) =>
  (expectation: Expectation): Fields =>
    expectation.valueRule(cells.ruleOf(test(expectation)));

type MatchBuilder = typeof cells.isLike;
const searches: MatchBuilder = (cell, pattern, isWanted) => cells.contains(cell, fromPython(pattern), isWanted);

const matching = (matcher: MatchBuilder, key: string, isWanted: boolean) =>
  ofValues(({ args, cell }) =>
    cells.join(
      isWanted && key.endsWith("_list") ? args.choice("match_on", ["any", "all"]) : "all",
      args.texts(key).map((pattern) => matcher(cell, pattern, isWanted)),
    ),
  );

const ordered =
  (op: string) =>
  (expectation: Expectation): Fields =>
    expectation.valueRule({ op, strict: expectation.args.flag("strictly") || undefined });

/** The words of `ignore_row_if` for all, any and none, the default first. */
const PAIR_WORDS = ["both_values_are_missing", "either_value_is_missing", "neither", "never"];
const LIST_WORDS = ["all_values_are_missing", "any_value_is_missing", "never"];

function acrossColumns(expectation: Expectation, columns: string[], words: string[], rule: Fields): Fields {
  const present = columns.map((column) => `${sqlName(column)} IS NOT NULL`);
  const among = [sqlOr(...present), sqlAnd(...present)][words.indexOf(expectation.args.choice("ignore_row_if", words))];
  return expectation.rowRule(columns[0]!, rule, among);
}

const ofPairs =
  (holds: (a: string, b: string, expectation: Expectation) => string) =>
  (expectation: Expectation): Fields => {
    const [a, b] = [expectation.args.text("column_A"), expectation.args.text("column_B")];
    const value = holds(sqlName(a), sqlName(b), expectation);
    return acrossColumns(expectation, [a, b], PAIR_WORDS, { op: "expression", value });
  };

const ofLists =
  (ruleFor: (columns: string[], expectation: Expectation) => Fields) =>
  (expectation: Expectation): Fields => {
    const columns = expectation.args.texts("column_list");
    return acrossColumns(expectation, columns, LIST_WORDS, ruleFor(columns, expectation));
  };

/** In pandas a comparison with a null is false, where in SQL it would pass. */
const compared = (a: string, operator: string, b: string): string =>
  `${a} ${operator} ${b} AND ${a} IS NOT NULL AND ${b} IS NOT NULL`;

function equals(cell: string, value: unknown): string {
  if (value === null) return `${cell} IS NULL`;
  if (!isScalar(value)) mustBe("value_pairs_set", value, "pairs of texts or numbers");
  return `${cell} IS NOT DISTINCT FROM ${sqlValue(value)}`;
}

const differWithinRow = ofLists((columns) => ({
  op: "expression",
  value: cells.pairwise(columns.map(sqlName), "IS DISTINCT FROM").join(" AND "),
  message: `must differ within ${columns.join(", ")}`,
}));

export const ROW_EXPECTATIONS: Translators = {
  expect_column_values_to_not_be_null: (it) => it.rowRule(it.column, cells.ruleOf(cells.isPresent(it.cell))),
  expect_column_values_to_be_null: (it) => it.rowRule(it.column, cells.ruleOf(cells.isMissing(it.cell))),
  expect_column_values_to_be_unique: (it) => it.valueRule({ op: "unique", report_first: true, by_number: true }),
  expect_column_values_to_be_between: ofValues(({ cell, range }) => cells.isWithin(cell, range)),
  expect_column_values_to_be_in_set: ofValues(({ cell, args }) => cells.isAmong(cell, args.scalars("value_set"))),
  expect_column_values_to_not_be_in_set: ofValues(({ cell, args }) =>
    cells.isAmong(cell, args.scalars("value_set"), false),
  ),
  expect_column_values_to_be_of_type: (it) => it.valueRule(typeRule([it.args.text("type_")])),
  expect_column_values_to_be_in_type_list: (it) => it.valueRule(typeRule(it.args.texts("type_list"))),
  expect_column_values_to_be_increasing: ordered("increasing"),
  expect_column_values_to_be_decreasing: ordered("decreasing"),
  expect_column_value_lengths_to_be_between: ofValues(({ cell, range }) => cells.hasLength(cell, range)),
  expect_column_value_lengths_to_equal: ofValues(({ cell, args }) =>
    cells.hasLength(cell, exactly(args.number("value"))),
  ),
  expect_column_values_to_match_regex: matching(searches, "regex", true),
  expect_column_values_to_not_match_regex: matching(searches, "regex", false),
  expect_column_values_to_match_regex_list: matching(searches, "regex_list", true),
  expect_column_values_to_not_match_regex_list: matching(searches, "regex_list", false),
  expect_column_values_to_match_like_pattern: matching(cells.isLike, "like_pattern", true),
  expect_column_values_to_not_match_like_pattern: matching(cells.isLike, "like_pattern", false),
  expect_column_values_to_match_like_pattern_list: matching(cells.isLike, "like_pattern_list", true),
  expect_column_values_to_not_match_like_pattern_list: matching(cells.isLike, "like_pattern_list", false),
  expect_column_values_to_match_strftime_format: (it) => it.valueRule(strptimeRule(it.args.text("strftime_format"))),
  expect_column_values_to_be_json_parseable: (it) => it.valueQuery(`json_valid(${cells.asText(it.cell)})`),
  expect_column_value_z_scores_to_be_less_than(it) {
    const { cell, args } = it;
    const score = `(${cell} - avg(${cell}) OVER ()) / nullif(stddev(${cell}) OVER (), 0)`;
    return it.valueQuery(`${args.flag("double_sided") ? `abs(${score})` : score} < ${args.number("threshold")}`);
  },

  expect_column_pair_values_to_be_equal: ofPairs((a, b) => compared(a, "=", b)),
  expect_column_pair_values_a_to_be_greater_than_b: ofPairs((a, b, { args }) =>
    compared(a, args.flag("or_equal") ? ">=" : ">", b),
  ),
  expect_column_pair_values_to_be_in_set: ofPairs((a, b, { args }) =>
    sqlOr(...args.pairs("value_pairs_set").map(([x, y]) => `${equals(a, x)} AND ${equals(b, y)}`))!,
  ),

  expect_compound_columns_to_be_unique: ofLists(([, ...others]) => ({
    op: "unique",
    with: unlessEmpty(others),
    report_first: true,
    by_number: true,
  })),
  expect_select_column_values_to_be_unique_within_record: differWithinRow,
  expect_multicolumn_values_to_be_unique: differWithinRow,
  expect_multicolumn_sum_to_equal: ofLists((columns, { args }) => ({
    op: "expression",
    value: `${columns.map((column) => `coalesce(${sqlName(column)}, 0)`).join(" + ")} = ${args.number("sum_total")}`,
  })),
};
