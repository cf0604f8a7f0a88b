import { describe, expect, test } from "vitest";
import { lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";

const DATA = lines(
  "n,x,ok,day",
  "1,a,true,2026-06-14",
  "2,a,FALSE,",
  "3,a,,",
  "4,b,,",
  "5,b,,",
  "6,c,no,",
  "7,,,",
  "7,,,",
);
const WITH_CODES = [
  { file: "t.csv", data: DATA },
  { file: "codes.csv", data: "code\na\n" },
];

/** The value and status of each check but the schema. */
async function outcomes(rules, options) {
  const { summary } = await checkImported(rules, rules.includes("codes") ? WITH_CODES : DATA, options);
  return summary.checks
    .filter(({ id }) => id !== "schema")
    .map(({ value, status }) => `${value} ${status}`)
    .join(", ");
}
const briefOf = async (rules) =>
  (await checkImported(rules, DATA)).findings.map(
    ({ severity, row, message }) => `${severity} ${row ?? message.replace(/.*: /, "")}`,
  );

describe("version 3", () => {
  const contract = (column, checks) =>
    `dataset: t\nextra_columns: allowed\ncolumns:\n- name: ${column}\n  checks: [${checks}]\n`;

  test.each([
    ["x", "{type: no_missing_values}", "2 fail"],
    ["x", "{type: missing_count, must_be_between: [1, 2]}", "2 pass"],
    ["x", "{type: missing_count, must_be_not_between: [1, 2]}", "2 fail"],
    ["x", "{type: missing_percent, must_be: 66.67, filter_sql: n > 5}", "2 pass"],
    ["x", "{type: duplicate_count, must_not_be: 3}", "2 pass"],
    ["x", "{type: no_duplicate_values, columns: [x, n]}", "0 pass"],
    ["x", "{type: no_invalid_values, valid_sql_regex: '[ab]'}", "1 fail"],
    [
      "x",
      "{type: no_missing_values, missing_values: [c]}, {type: no_invalid_values, valid_regex_sql: '[ab]'}",
      "3 fail, 0 pass",
    ],
    [
      "x",
      "{type: invalid_percent, must_be_less_than: 40, valid_values_reference_data: {dataset: codes, column: code}}",
      "3 pass",
    ],
    ["n", "{type: sum, must_be_greater_than_or_equal_to: 35, must_be_less_than: 36}", "35 pass"],
    ["n", "{type: sum, must_be_less_than: 10, must_be_greater_than_or_equal_to: 35}", "35 pass"],
    ["n", "{type: sum, must_be_less_than: 10, must_be_greater_than: 35}", "35 fail"],
    ["n", "{type: rows_exist, filter_sql: n > 9}", "0 fail"],
    ["day", "{type: freshness_in_hours, must_be_less_than: 10}", "36000 pass"],
    [
      "n",
      "{type: metric_expression, metric: top, expression_sql: max(n), must_be: 7}, {type: metric_query, metric: all, query_sql: 'select count(*) from {table_name}', must_be: 7}",
      "7 pass, 8 fail",
    ],
  ])("%s: %s", async (column, checks, expected) => {
    expect(await outcomes(contract(column, checks))).toBe(expected);
  });

  test("the schema is always checked", async () => {
    const rules =
      "dataset: t\ncolumns: [{name: n, data_type: INT}, {name: ok, data_type: boolean}, {name: x, optional: true}, {name: y, data_type: date, optional: true}, {name: z}]";
    expect(await briefOf(rules)).toEqual(["error 6", 'error "z" is missing; "day" is not expected']);
  });

  test.each([
    ["{type: invalid_count, valid_values: [a], fail_when_greater_than: 1}", "early draft"],
    ["{type: missing_count}", "needs a threshold"],
    ["{type: missing_count, must_be: 0, must_not_be: 1}", "cannot be combined"],
  ])("%s is refused", async (check, reason) => {
    await expect(loadImported(contract("x", check))).rejects.toThrow(new RegExp(`:5: cannot run .*${reason}`));
  });
});

describe("version 4", () => {
  const contract = (column, checks, top = "") =>
    `dataset: pg/shop/t\ncolumns:\n- {name: ${column}, checks: [${checks}]}\n${top}`;

  test.each([
    ["x", "missing: ", "2 fail"],
    ["x", "missing: {filter: n > 5, threshold: {metric: percent, must_be_less_than_or_equal: 66.669}}", "2 pass"],
    ["x", "missing: {threshold: {level: warn}}", "2 warn"],
    ["x", "missing: {threshold: {must_be_less_than: 5, additional: {must_be: 0, level: warn}}}", "2 warn"],
    ["x", "missing: {threshold: {must_be_between: {greater_than: 2, less_than_or_equal: 4}}}", "2 fail"],
    ["x", "missing: {threshold: {must_be_not_between: {less_than_or_equal: 2, greater_than: 4}}}", "2 pass"],
    ["x", "duplicate: ", "3 fail"],
    ["x", "duplicate: {threshold: {metric: percent, must_be: 50}}", "3 pass"],
    ["x, missing_values: [a]", "duplicate: ", "1 fail"],
    ["x", "duplicate: {columns: [x, ok], threshold: {metric: percent, must_be: 25}}", "2 pass"],
    ["x, valid_values: [a], missing_values: [c]", "invalid: , invalid: {invalid_values: [a, c]}", "2 fail, 3 fail"],
    ["x", "invalid: {valid_format: {name: Letter, regex: '^[ab]$'}}", "1 fail"],
    ["ok", "invalid: {valid_values: [true, false]}", "1 fail"],
    ["x, missing_values: [c]", "invalid: {valid_reference_data: {dataset: pg/shop/codes, column: code}}", "2 fail"],
    ["n", "aggregate: {function: max, threshold: {must_be: 7}}, row_count: ", "7 pass, 8 pass"],
    [
      "day",
      "freshness: {threshold: {must_be_less_than: 34}}, freshness: {threshold: {unit: day, must_be_less_than: 1.5}}",
      "122400 fail, 122400 pass",
    ],
    ["n", "failed_rows: {expression: n > 5, threshold: {metric: percent, must_be: 37.5}}", "3 pass"],
    [
      "n",
      "failed_rows: {query: from shop.t where n = 7, threshold: {metric: percent, must_be: 25}}, metric: {expression: sum(n), threshold: {must_be: 1}}",
      "25 pass, 35 fail",
    ],
  ])("%s: %s", async (column, checks, expected) => {
    expect(await outcomes(contract(column, checks))).toBe(expected);
  });

  test("both filters apply, with variables", async () => {
    const top = "filter: n > ${var.LOW}\nvariables: {LOW: {default: 1}, NOW_AT: }";
    const rules = contract(
      "n",
      "row_count: {filter: x = 'a'}, freshness: {column: day, now_variable: NOW_AT, threshold: {must_be: 1}}",
      top,
    );
    expect(await outcomes(rules, { vars: { NOW_AT: "2026-06-14T01:00:00" } })).toBe("2 pass, null fail");
    expect(await outcomes(rules, { vars: { NOW_AT: "2026-06-14T01:00:00", LOW: "0" } })).toBe("3 pass, 3600 pass");
  });

  test("only a schema check looks at the schema", async () => {
    const rules = (check) =>
      `dataset: pg/t\ncolumns: [{name: x, data_type: text, character_maximum_length: 1}, {name: n}, {name: ok, data_type: bool}]\nchecks: [${check}]`;
    expect(await briefOf(rules("row_count: "))).toEqual([]);
    expect(await briefOf(rules("schema: "))).toEqual(["error 6", 'error "day" is not expected; "n" comes before "x"']);
    expect(await briefOf(rules("schema: {allow_extra_columns: true, allow_other_column_order: true}"))).toEqual([
      "error 6",
    ]);
  });

  test.each([
    ["x", "missing: {must_be: 2}", 'belongs under "threshold"'],
    ["x", "missing: {metric: percent, threshold: {must_be: 25}}", 'belongs under "threshold"'],
    ["x", "missing_percent: {threshold: {must_be: 25}}", "has no missing_percent"],
    ["day", "freshness: {freshness_limit: P1DT10H, fail_when_missing: true}", "freshness_limit"],
  ])("%s: %s is honoured as meant, with a note", async (column, check, note) => {
    const { statuses, ruleNotes } = await checkImported(contract(column, check), DATA);
    expect([statuses, ruleNotes]).toEqual([["pass"], [expect.stringContaining(note)]]);
  });

  test.each([
    ["x", "invalid: ", "nothing says what is valid"],
    ["x", "missing: {threshold: {must_be_les_than: 3}}", "did you mean"],
    ["x", "row_count: {threshold: {metric: percent}}", "cannot be percent"],
    ["x", "group_by: ", "no such check"],
    ["x, cheks: [missing]", "row_count: ", 'did you mean "checks"'],
    ["x, data_type: struct", "schema: ", "the type struct"],
  ])("%s: %s is refused", async (column, check, reason) => {
    await expect(loadImported(contract(column, check))).rejects.toThrow(new RegExp(`:3: cannot run .*${reason}`));
  });
});
