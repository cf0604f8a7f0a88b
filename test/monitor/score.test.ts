import { expect, test } from "vitest";
import { gradeOf } from "../../src/report/grade.js";
import { check, configOf, lines } from "../support/check.js";

const RULES = `
[validations]
id = [{ op = "unique" }]
name = [{ op = "required" }]
age = [{ op = "optional" }, { op = "max_value", value = 120 }, { op = "min_value", value = 0 }]
`;
const DATA = lines("id,name,age", "1,Ines,30", "2,,130", "2,,140", "4,Omar,");
const summaryOf = async (rules, data = DATA, options = {}) => (await check(rules, data, options)).summary;

test("dimensions are means of their rules, weighted, and those without rules are left out", async () => {
  const { score, dimensions } = await summaryOf(RULES);
  expect(dimensions).toEqual({ completeness: 50, accuracy: 75, consistency: 75 });
  // (25 × 50 + 25 × 75 + 20 × 75) / 70
  expect(score).toBe(66.07);
});

test("[score] sets weights, and uniqueness stands alone once it has one", async () => {
  const { score, dimensions } = await summaryOf(`[score]\ncompleteness = 75\naccuracy = 0\nuniqueness = 25\n${RULES}`);
  expect(dimensions).toEqual({ completeness: 50, accuracy: 75, uniqueness: 75 });
  expect(score).toBe(56.25);
});

test("a rule or check may name its dimension; a check earns all, half or nothing", async () => {
  const checkOf = (rest) => `[[checks]]\nmetric = "row_count"\n${rest}\n`;
  const rules =
    '[validations]\nname = [{ op = "required", dimension = "validity" }]\n' +
    checkOf('must_be = "= 4"') +
    checkOf('warn_when = "< 5"\ndimension = "timeliness"') +
    checkOf('must_be = "> 5"\ndimension = "accuracy"');
  expect((await summaryOf(rules)).dimensions).toEqual({ completeness: 100, timeliness: 50, accuracy: 0, validity: 50 });
});

test("only faultless data scores 100", async () => {
  const rules = '[validations]\nn = [{ op = "max_value", value = 1 }]';
  const good = `n\n${"1\n".repeat(50_000)}`;
  expect((await summaryOf(rules, good)).score).toBe(100);
  expect((await summaryOf(rules, `${good}2\n`)).score).toBe(99.99);
});

test.each([
  ["a malformed row", lines("id,name,age", "1,Ines,30", "2,Omar"), 50],
  ["a missing column", lines("id,age", "1,30"), 52.94],
  ["an empty input", "", 0],
  ["no rows", lines("id,name,age"), 100],
])("%s", async (_, data, score) => {
  expect((await summaryOf(RULES, data)).score).toBe(score);
});

test("fail_when fails a run that its rules let pass", async () => {
  const rules = (limit) =>
    `[score]\nfail_when = "${limit}"\n[validations]\nname = [{ op = "required", severity = "warning" }]`;
  const { summary, notes } = await check(rules("< 80"), DATA);
  expect(summary).toMatchObject({ passed: false, checks: [{}, { op: "score", value: 50, status: "fail" }] });
  expect(notes).toEqual(["the score is 50, and must not be < 80"]);
  expect(await summaryOf(rules("< 50"))).toMatchObject({ passed: true, checks: [{}, { status: "pass" }] });
});

test("a run that stops early does not judge its score", async () => {
  const { checks } = await summaryOf(`[score]\nfail_when = "< 80"\n${RULES}`, DATA, { failFast: true });
  expect(checks.at(-1)).toEqual({ op: "score", value: null, status: "skipped" });
});

test.each([
  ["[score]\naccuracy = -1", "the weight of accuracy must be a number, 0 or more, not -1"],
  ["[score]\nacuracy = 1", 'did you mean "accuracy"'],
  ['[score]\nfail_when = "80"', "is not a usable threshold"],
  ["[score]\ncompleteness=0\naccuracy=0\nconsistency=0\ntimeliness=0\nvalidity=0", "every weight of [score] is 0"],
  ['[[checks]]\nmetric = "row_count"\nmust_be = "> 0"\ndimension = "valid"', 'cannot be "valid"'],
])("refuses %j", (section, message) => {
  expect(() => configOf(`${section}\n${RULES}`)).toThrow(message);
});

test("green from 95, amber from 80, else red", () => {
  expect([100, 95, 94.99, 80, 79.99].map(gradeOf)).toEqual(["pass", "pass", "warn", "warn", "fail"]);
});
