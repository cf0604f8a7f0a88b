import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { check, FAST, lines, NOW, PLAIN } from "../support/check.js";

const rulesOf = (rule, options) => compile(`[validations]\na = [{ ${rule} }]`, { now: NOW, ...options });
const messageOf = (rules, row, options) => rules.validate(row, options).findings[0].message;

const GREETINGS = 'op = "required", message = { fr = "fr", en = "en", ar = "ar", pt-BR = "pt-BR", ar-MA = "ar-MA" }';

test.each([
  ["ar", "ar"],
  ["ar-EG", "ar"],
  ["AR_ma", "ar-MA"],
  ["pt", "pt-BR"],
  ["sw", "en"],
  ["constructor", "en"],
  [undefined, "en"],
  [["ar"], "en"],
])("the locale %j takes %s", (locale, expected) =>
  expect(messageOf(rulesOf(GREETINGS), {}, { locale })).toBe(expected),
);

test("without English, the first language stands in", () => {
  expect(messageOf(rulesOf('op = "required", message = { uk = "uk", ar = "ar" }'), {}, { locale: "sw" })).toBe("uk");
});

test("a call's locale holds for that call alone", () => {
  const rules = rulesOf(GREETINGS, { locale: "fr" });
  expect([{ locale: "ar" }, undefined, null].map((options) => messageOf(rules, {}, options))).toEqual([
    "ar",
    "fr",
    "fr",
  ]);
});

test.each([
  ["{}", "texts by language"],
  ['{ english = "x" }', "no language tag"],
  ["{ en = 1 }", "must be text"],
])("message = %s is refused", (message, words) => {
  expect(() => rulesOf(`op = "required", message = ${message}`)).toThrow(words);
});

test.each([
  ['op = "min_value", value = 18', "18"],
  ['op = "max_value", value = "{{currentYear}}"', "2026"],
  ['op = "min_field_length", value = 3', "3"],
  ['op = "options", value = ["A", 2]', "A, 2"],
  ['op = "regex_match", value = "a+"', "a+"],
  ['op = "format", value = "email"', "email"],
  ['op = "date_diff", value = "-1d:1d"', "2026-06-14 – 2026-06-16"],
  ['op = "date_diff", value = "-18Y"', "2008-06-15"],
  ['op = "date_field_diff", target = "b", value = "+1M"', "2020-02-29"],
  ['op = "linked_field", target = "c"', "c"],
  ['op = "any_of", value = [{ op = "min_value", value = 1 }]', "{limit}"],
])("the limit of %s is %s", (rule, limit) => {
  expect(messageOf(rulesOf(`${rule}, message = "{limit}"`), { a: "x", b: "2020-01-31" })).toBe(limit);
});

test("a cell's text is never expanded", () => {
  const rules = rulesOf('op = "min_value", value = 1, message = "{value} {other} {limit} {column}"');
  expect(messageOf(rules, { a: "{limit}{column}$&" })).toBe("{limit}{column}$& {other} 1 a");
});

test("an inner rule fails even if its message comes out empty", () => {
  const rules = rulesOf('op = "all_of", value = [{ op = "required", message = "{value}" }]');
  expect(rules.validate({}).valid).toBe(false);
});

test.each([
  { tuning: PLAIN },
  { tuning: { ...FAST, blockBytes: 40 } },
  { tuning: { ...FAST, blockBytes: 40 }, threads: 2 },
])("every kind of finding is worded alike with %j", async (options) => {
  const message = 'message = { en = "no", ar = "{column}/{value}/{limit}" }';
  const rules = `[validations]
"*" = [{ op = "max_field_length", value = 3, ${message} }]
a = [{ op = "increasing", ${message} }, { op = "unique", ${message} }]
b = [{ op = "all_of", value = [{ op = "max_value", value = 9, ${message} }] }]
[[checks]]
metric = "max"
column = "b"
must_be = "< 100"
${message}`;
  const falling = Array.from({ length: 200 }, (_, row) => 300 - row);
  const data = lines("a,b", "301,1", ...falling.map((a) => `${a},1`), "101,1000");
  const { findings } = await check(rules, data, { ...options, locale: "ar-EG" });
  expect(findings.map(({ message }) => message)).toEqual([
    ...falling.map((a) => `a/${a}/{limit}`),
    "b/1000/9",
    "b/1000/3",
    "a/101/{limit}",
    "b/1000/100",
  ]);
});
