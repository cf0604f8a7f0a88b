import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { check, configOf, FAST, lines, PLAIN } from "../support/check.js";

const DATA = lines("country,x", "UK,1", "UK,", "FR,1", "DE,");
const rulesWith = (more) => `[validations]\nx = [{ op = "required", ${more} }]`;

test.each([
  ['fail_when = "> 50%"', "error", "pass"],
  ['fail_when = ">= 50 %"', "error", "fail"],
  ['fail_when = "<> 2"', "error", "pass"],
  ['fail_when = "not between 0 and 1"', "error", "fail"],
  ['fail_when = "< 2 or > 2"', "error", "pass"],
  ['warn_when = "between 1 and 2", fail_when = "> 2"', "error", "warn"],
  ['warn_when = "> 2"', "warning", "pass"],
  ['warn_when = "> 1"', "warning", "warn"],
  ['fail_when = "> 1", severity = "warning"', "warning", "warn"],
  ['fail_when = "> 1", count = "values"', "error", "pass"],
  [`fail_when = "= 50%", when = "country = 'UK'"`, "error", "fail"],
  [`fail_when = "= 50%", when = "length(country) = 2 and country like 'U%'"`, "error", "fail"],
])("with %s, findings are %ss and the status is %s", async (more, severity, status) => {
  for (const tuning of [FAST, PLAIN]) {
    const { findings, summary } = await check(rulesWith(more), DATA, { tuning });
    expect([findings[0].severity, summary.checks[0].status, summary.passed]).toEqual([
      severity,
      status,
      status !== "fail",
    ]);
  }
});

test("a threshold that is met is explained, and does not stop a fail-fast run", async () => {
  const { notes, summary } = await check(rulesWith('fail_when = "> 2%"'), DATA, { failFast: true });
  expect([notes, summary.rows]).toEqual([["x required: the share of failing rows is 50%, and must not be > 2%"], 4]);
});

test("no threshold excuses a malformed row, or a single record", async () => {
  expect((await check(rulesWith('fail_when = "> 9"'), `${DATA}x\n`)).summary.passed).toBe(false);
  expect(compile(rulesWith('fail_when = "> 9"')).validate({}).valid).toBe(false);
});

test("a condition on required or optional holds only for its rows", async () => {
  const rules = (op) =>
    `[validations]\nx = [{ op = "${op}", when = "country = 'UK'" }, { op = "min_value", value = 1 }]`;
  expect((await check(rules("required"), DATA)).brief).toEqual(["2 x required"]);
  expect((await check(rules("optional"), DATA)).brief).toEqual(["4 x min_value"]);
});

test("a predicate's unknown column is refused by name, or noted in JSON", async () => {
  const rules = rulesWith(`when = "contry = 'UK'"`);
  await expect(check(rules, DATA)).rejects.toThrow(/names "contry", which is no column here; did you mean "country"/);
  expect((await check(rules, '{"country":"UK"}')).notes).toEqual([
    expect.stringContaining('"contry", which no record has'),
  ]);
});

test.each([
  [rulesWith('fail_when = "5"'), /write it like "> 5"/],
  [rulesWith('fail_when = "> five"'), /"five" is not a number/],
  [rulesWith('fail_when = "between 5 and 1"'), /swap them/],
  [rulesWith('fail_when = "between 1 and 5%"'), /different units/],
  [rulesWith('fail_when = "> 5h"'), /must be a plain number/],
  [rulesWith('when = "x ="'), /not a usable SQL predicate/],
  ['[validations]\n"*" = [{ op = "unique" }]', /cannot be a rule of "\*"/],
  ['[validations]\nx = [{ op = "any_of", value = [{ op = "unique" }] }]', /cannot stand inside/],
  ['[validations]\nx = [{ op = "reference", target = ["a", "b"] }]', /one for each of "with"/],
  ['[tables.a.validations]\nx = [{ op = "reference", table = "b", target = "a" }]', /there is no table "b"/],
  [`${rulesWith('id = "a"')}\n[tables.a]`, /move them under/],
  ['[[checks]]\nmetric = "row_count"', /needs either "must_be"/],
  ['[[checks]]\nmetric = "mean"\nmust_be = "> 1"', /unknown metric "mean"/],
  ['[[checks]]\nmetric = "avg"\nmust_be = "> 1"', /avg needs "column"/],
  ['[[checks]]\nmetric = "freshness"\ncolumn = "x"\nmust_be = "< 24"', /line 4: .*must be a time/],
  ['[[checks]]\nmetric = "freshness"\ncolumn = "x"\nmust_be = "< 5m"', /s, min, h, d or w/],
  ['[[checks]]\nmetric = "percentile"\ncolumn = "x"\nvalue = 95\nmust_be = "< 5"', /from 0 to 1/],
])("%s is refused", (toml, message) => expect(() => configOf(toml)).toThrow(message));
