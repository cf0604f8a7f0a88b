import { expect, test } from "vitest";
import { compile, defineValidator } from "../../src/index.js";
import { check, configOf, FAST, lines, NOW, PLAIN } from "../support/check.js";

const rulesOf = (sensitive, rest, source = "") =>
  `[source]\nsensitive = ${JSON.stringify(sensitive)}\n${source}\n[validations]\n${rest}`;
const said = ({ findings }) => findings.map(({ value, message }) => `${value}: ${message}`);

test.each([
  ['{ op = "max_value", value = 5, message = "{value} is over {limit}" }', ["71"], "***: *** is over 5"],
  ['{ op = "any_of", value = [{ op = "max_value", value = 5, message = "not {value}" }] }', ["71"], "***: not ***"],
  ['{ op = "unique", message = "{value} again" }', ["71", "71"], "***: *** again"],
  ['{ op = "increasing", message = "{value} falls" }', ["72", "71"], "***: *** falls"],
  ['{ op = "field_type", value = "date" }', ["31/01/1971"], "***: must be a real date in the form yyyy-MM-dd"],
  ['{ op = "field_type", value = "num" }', ['"7,100.5"'], "***: must be a number"],
  ['{ op = "expression", value = "pin > 1" }', ['"7,100.5"'], "***: needs a number in pin"],
  [
    '{ op = "json_object", value = [{ op = "max_value", value = 5, message = "is {value}" }] }',
    ['"{""k"":71}"'],
    "***: member *** is ***",
  ],
  ['{ op = "required", message = "absent" }', [""], ": absent"],
])("%s shows nothing of the cell", async (rule, cells, expected) => {
  const data = lines("pin,other", ...cells.map((cell) => `${cell},x`));
  for (const options of [{ tuning: FAST }, { tuning: PLAIN }, { tuning: { blockBytes: 1 }, chunkSize: 1 }])
    expect(said(await check(rulesOf(["pin"], `pin = [${rule}]`), data, options))).toEqual([expected]);
});

test("a range counted from a sensitive date is not given", async () => {
  const rule = 'op = "date_field_diff", target = "born", value = "0:+1Y"';
  const rules = rulesOf(["born"], `seen = [{ ${rule} }, { ${rule}, message = "within {limit}" }]`);
  expect(said(await check(rules, lines("born,seen", "1971-03-04,2020-01-01")))).toEqual([
    "2020-01-01: must be in the allowed range, going by born",
    "2020-01-01: within ***",
  ]);
});

test.each(["Tax ID", "tax", " tax id"])("%j covers the column by any name, and its twin", async (name) => {
  const source = 'columns = [{ name = "Tax ID", alias = "tax" }]';
  const rules = rulesOf([name], '"*" = [{ op = "max_field_length", value = 1 }]', source);
  const { findings } = await check(rules, lines("Tax ID,TAX ID,city", "71,72,Oslo"));
  expect(findings.map(({ value }) => value)).toEqual(["***", "***", "Oslo"]);
});

test("an object and its members cover each other, in files and in the library", async () => {
  const short = '[{ op = "max_field_length", value = 1 }]';
  const rules = rulesOf(["card", "home.zip"], `"*" = ${short}\nhome = [{ op = "required" }]`);
  const record = { card: { pin: 71 }, home: { zip: "72", town: "Oslo" } };
  for (const { findings } of [
    await check(rules, JSON.stringify(record)),
    compile(rules, { now: NOW }).validate(record),
  ])
    expect(findings.map(({ column, value }) => `${column} ${value}`)).toEqual([
      "card.pin ***",
      "home ***",
      "home.zip ***",
      "home.town Oslo",
    ]);
});

test("a custom op's words are masked too", () => {
  const compileEcho = () => ({ check: ({ text }) => `is not ${text}` });
  const validators = [defineValidator({ op: "echo", summary: "Never", options: {}, compile: compileEcho })];
  const rules = compile(rulesOf(["pin"], 'pin = [{ op = "echo" }]'), { validators });
  expect(said(rules.validate({ pin: "71" }))).toEqual(["***: is not ***"]);
});

test("thresholds still count the true values", async () => {
  const rules = rulesOf(["pin"], 'pin = [{ op = "max_value", value = 5, count = "values", fail_when = "> 1" }]');
  expect((await check(rules, lines("pin", "71", "72", "71"))).summary.checks[0]).toMatchObject({ value: 2 });
});

test("metrics that give a cell away are judged but not shown", async () => {
  const checks = ['"max"', '"percentile"\nvalue = 0.5', '"sum"\nwhen = "pay = 71"', '"sum"', '"distinct_count"'];
  const listed = checks.map((metric) => `[[checks]]\ncolumn = "pay"\nmust_be = "< 1"\nmetric = ${metric}\n`);
  const sql = '[[checks]]\nmetric = "sql"\nvalue = "SELECT max(pay) FROM data"\nmust_be = "< 1"';
  const { summary, findings } = await check(rulesOf(["pay"], listed.join("") + sql), lines("pay", "71", "73"));
  expect(summary.checks.map(({ value }) => value)).toEqual([null, null, null, 144, 2, null]);
  expect(findings).toHaveLength(6);
  expect(findings[0].message).toBe("max is ***, but must be < 1");
  expect(JSON.stringify(findings)).not.toMatch(/7[123]/);
});

test("a query's failure does not quote a cell", async () => {
  const rules = rulesOf(
    ["pin"],
    '[[checks]]\nmetric = "sql"\nvalue = "SELECT max(pin::INT) FROM data"\nmust_be = "< 1"',
  );
  await expect(check(rules, lines("pin", "x71"))).rejects.toThrow(
    /failed: Conversion Error \(the rest may quote[^7]*$/,
  );
});

const REQUIRED = 'email = [{ op = "required" }]';

test("a name that matches no column is refused, or noted where it may be meant for other data", async () => {
  expect(() => configOf(rulesOf(["emial"], REQUIRED))).toThrow('lists "emial"; did you mean "email"?');
  expect(() => configOf(rulesOf(["*"], REQUIRED))).toThrow("must be a column's name");
  await expect(check(rulesOf(["phnoe"], REQUIRED), lines("email,phone", "a,1"))).rejects.toThrow(
    'lists "phnoe", which is no column here; did you mean "phone"?',
  );
  const { notes } = await check(rulesOf(["phnoe", "phone"], REQUIRED), '{"email":"a","phone":1}');
  expect(notes).toEqual(['"sensitive" lists "phnoe", which no input has; check its spelling']);
});

test("a table's list adds to the shared one, whose names need only occur in some table", async () => {
  const table = (name) => `[tables.${name}.validations]\n"*" = [{ op = "max_field_length", value = 1 }]\n`;
  const rules = `[source]\nsensitive = ["pin"]\n[tables.a.source]\nsensitive = ["pay"]\n${table("a")}${table("b")}`;
  const { findings, notes } = await check(rules, [
    { table: "a", data: lines("pin,pay", "71,72") },
    { table: "b", data: lines("pay", "73") },
  ]);
  expect([findings.map(({ value }) => value), notes]).toEqual([["***", "***", "73"], []]);
});
