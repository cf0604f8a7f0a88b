import { expect, test } from "vitest";
import { check, lines } from "../support/check.js";

const brief = async (rules, data) => (await check(rules, data)).brief;
const SHORT = '{ op = "max_field_length", value = 1 }';

test("findings follow the file's column order, and a column's own rules come before the star's", async () => {
  const rules = `[validations]\n"*" = [${SHORT}]\nb = [{ op = "options", value = ["x"] }]\na = [{ op = "field_type", value = "int" }]`;
  const expected = [
    "1 a field_type",
    "1 a max_field_length",
    "1 c max_field_length",
    "1 b options",
    "1 b max_field_length",
  ];
  expect(await brief(rules, lines("a,c,b", "aa,cc,bb"))).toEqual(expected);
  expect(await brief(rules, lines('{"a":"aa","c":"cc","b":"bb"}'))).toEqual(expected);
});

test.each(["Year of Birth", "born", " YEAR OF BIRTH ", "Born", "Year\u00a0of Birth"])(
  "the header %j finds its alias",
  async (name) => {
    const rules = `[source]\ncolumns = [{ name = "Year of Birth", alias = "born" }]\n[validations]\n"Year of Birth" = [${SHORT}]`;
    expect(await brief(rules, lines(`n,${name}`, "1,1990"))).toEqual(["1 born max_field_length"]);
  },
);

test("an exact name wins, and two loose ones are duplicates", async () => {
  const rules = `[validations]\nkg = [${SHORT}]`;
  expect(await brief(rules, lines("KG,kg", "10,1"))).toEqual([]);
  expect(await brief(rules, lines("KG,Kg", "1,10"))).toEqual(["- kg duplicate_column", "1 kg max_field_length"]);
});

test("an absent column is reported once, and rules that need it are skipped", async () => {
  const rules = `[validations]\nemail = [{ op = "required" }]\na = [{ op = "linked_field", target = "b" }, ${SHORT}]`;
  const { brief, findings, summary } = await check(rules, lines("a,emial", "xx,1"));
  expect(brief).toEqual(["- email missing_column", "- b missing_column", "1 a max_field_length"]);
  expect(findings[0]).toMatchObject({ line: 1, message: expect.stringContaining('"emial"') });
  expect(summary.checks.map(({ status }) => status)).toEqual(["skipped", "skipped", "fail"]);
});

test("a default or absent = true stands in for an absent column", async () => {
  const rules = `[source]\ncolumns = [{ name = "b", default = "long" }, { name = "c", default = "" }]
[validations]\nb = [${SHORT}]\nc = [${SHORT}]\nd = [{ op = "optional", absent = true }, { op = "min_value", value = 1 }]
a = [{ op = "linked_field", target = "c" }]`;
  expect(await brief(rules, lines("a,n", "1,1"))).toEqual(["1 a linked_field", "1 b max_field_length"]);
});

test("required reports a missing cell once, and a column's optional overrules the star's required", async () => {
  const rules = `[validations]\n"*" = [{ op = "required" }, { op = "min_value", value = 1 }]\na = [{ op = "required" }]\nb = [{ op = "optional" }]`;
  expect(await brief(rules, lines("a,b,c,n", ",,,1", "1,0,1,1"))).toEqual([
    "1 a required",
    "1 c required",
    "2 b min_value",
  ]);
});

test("extra columns can be forbidden", async () => {
  const rules = `[source]\nextra_columns = "forbid"\ncolumns = [{ name = "n" }]\n[validations]\na = [${SHORT}]`;
  expect(await brief(rules, lines("a,z,n,,", "1,2,3,,"))).toEqual(["- z unexpected_column"]);
  expect(await brief(rules, lines('{"a":1}', '{"a":1,"z":2}'))).toEqual(["2 z unexpected_column"]);
});

test("names that JavaScript objects treat specially are ordinary", async () => {
  const rules = `[validations]\n__proto__ = [${SHORT}]\nconstructor = [{ op = "required" }]`;
  const expected = ["1 __proto__ max_field_length", "1 constructor required"];
  expect(await brief(rules, lines("__proto__,constructor", "xx,"))).toEqual(expected);
  expect(await brief(rules, lines('{"__proto__":"xx"}'))).toEqual(expected);
});

test("a finding carries the rule's id, message and severity, and at most 200 characters of the cell", async () => {
  const rules =
    '[validations]\na = [{ op = "max_field_length", value = 1, id = "short", message = "too long", severity = "warning" }]';
  const { findings, summary } = await check(rules, [{ file: "t.csv", data: lines("a", "😀".repeat(300)) }]);
  const shared = { column: "a", op: "max_field_length", id: "short" };
  expect(findings).toEqual([
    { file: "t.csv", row: 1, line: 2, ...shared, severity: "warning", value: "😀".repeat(200), message: "too long" },
  ]);
  expect(summary).toMatchObject({
    passed: true,
    rows: 1,
    invalid_rows: 0,
    errors: 0,
    warnings: 1,
    checks: [{ ...shared, value: 1, status: "warn" }],
  });
});

test("a star rule counts a row once, and each input has its own first row", async () => {
  const rules = '[validations]\n"*" = [{ op = "same_value_for_all_rows" }]';
  const { brief, summary } = await check(rules, [
    { data: lines("a,b", "1,1", "2,2") },
    { data: lines("a,b", "x", "2,2", "2,1") },
  ]);
  expect(brief).toEqual([
    "2 a same_value_for_all_rows",
    "2 b same_value_for_all_rows",
    "1 - malformed_row",
    "3 b same_value_for_all_rows",
  ]);
  expect(summary).toMatchObject({ rows: 5, invalid_rows: 3, errors: 4, checks: [{ column: "*", value: 2 }] });
});
