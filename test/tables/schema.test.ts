import { expect, test } from "vitest";
import { check, configOf, lines } from "../support/check.js";

const schema = (keys) => `[[checks]]\nmetric = "schema"\nmust_be = "= 0"\n${keys.replaceAll("; ", "\n")}\n`;
const departures = async (rules, data, options) =>
  (await check(rules, data, options)).findings[0]?.message.replace(/^.*?: /, "").replaceAll('"', "");

test.each([
  ['required = ["name", "ID"]', undefined],
  ['required = ["ID", "age"]; match_case = true', "ID is missing; age is missing"],
  ['forbidden = ["card", "*_n*o", "id*d"]', "card_no is forbidden"],
  ["positions = { id = 1, name = 3, age = 2 }", "age is missing; name is column 2, not 3"],
  ['required = ["id"]; optional = ["name", "age"]; exact = true', "card_no is not expected"],
  ['required = ["id", "card_no"]; ordered = true', undefined],
  ['required = ["name", "id"]; ordered = true', "id comes before name"],
])("%s", async (keys, expected) => {
  expect(await departures(schema(keys), "id,name,card_no\n")).toBe(expected);
  const records = lines('{"id":1}', '{"id":2,"name":{"first":"Ada"}}', '{"card_no":null}');
  for (const tuning of [{}, { blockBytes: 8 }])
    expect(await departures(schema(keys), records, { tuning })).toBe(expected);
});

test("a schema knows aliases and nested keys, and judges every input", async () => {
  const aliased = `[source]\ncolumns = [{ name = "Year", alias = "born" }]\n${schema('required = ["born"]; exact = true')}`;
  expect(await departures(aliased, [{ data: "Year\n1\n" }, { data: "x\n1\n" }])).toBe(
    "born is missing; x is not expected",
  );
  const nested = schema('required = ["a", "a.b"]; exact = true');
  expect(await departures(nested, '{"a":{"b":1,"c":{"d":2}}}\n')).toBe("a.c is not expected");
});

test("inputs of different widths have no column count", async () => {
  const rules = '[[checks]]\nmetric = "column_count"\nmust_be = "> 0"';
  expect(await departures(rules, [{ data: "a\n1\n" }, { data: "a,b\n1,2\n" }])).toBe(
    "the inputs differ, with 1 and 2 columns",
  );
});

test("a schema that asks for nothing is refused", () => {
  expect(() => configOf(schema("exact = true"))).toThrow('needs "required", "forbidden" or "positions"');
  expect(() => configOf(schema("positions = { id = 0 }"))).toThrow("from 1");
});

test("row_count_difference needs both tables", async () => {
  const rules = `[tables.b]\noptional = true\n[[tables.a.checks]]\nmetric = "row_count_difference"\ntable = "b"\nmust_be = "= 0"`;
  const a = { table: "a", data: "x\n1\n" };
  const outcome = async (...inputs) => (await check(rules, inputs)).summary.checks[0];
  expect(await outcome(a, { table: "b", data: "y\n1\n2\n3\n" })).toMatchObject({ value: -2, status: "fail" });
  expect(await outcome(a)).toMatchObject({ status: "skipped" });
});
