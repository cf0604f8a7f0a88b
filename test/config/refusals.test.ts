import { expect, test } from "vitest";
import { ConfigError } from "../../src/index.js";
import { configOf } from "../support/check.js";

function problemsOf(toml) {
  try {
    configOf(toml);
  } catch (error) {
    expect(error).toBeInstanceOf(ConfigError);
    return error.problems.map(({ line, message }) => `${line}: ${message}`);
  }
  return [];
}

test.each([
  ['op = "max_field_lenght", value = 1', /unknown op "max_field_lenght"; did you mean "max_field_length"/],
  ['op = "required", mesage = "x"', /unknown key "mesage"; did you mean "message"/],
  ['op = "min_value"', /min_value needs "value": the limit/],
  ['op = "min_value", value = "ten"', /must be a number, an ISO date/],
  ['op = "min_value", value = 2026-02-30', /an ISO date/],
  ['op = "min_value", value = nan', /must be a number/],
  ['op = "min_value", value = "{{currentDay}}"', /{{currentYear}}/],
  ['op = "max_field_length", value = -1', /whole number, 0 or more/],
  ['op = "options", value = "A"', /a list like/],
  ['op = "options", value = []', /not an empty list/],
  ['op = "field_type", value = "strng"', /did you mean "string"/],
  ['op = "field_type", value = "date", format = "YYYY-MM-DD"', /Luxon tokens/],
  ['op = "field_type", value = "date", format = "dd/mm/yyyy"', /Luxon tokens/],
  ['op = "language_check", value = "Arabik"', /did you mean "arabic"/],
  ["op = 'regex_match', value = '(a'", /"\(a", is not a usable pattern: unterminated group/],
  ["op = 'regex_match', value = '(a{1000}){1000}'", /max_field_length/],
  ['op = "date_diff", value = "-3m:0"', /M for months or min for minutes/],
  ['op = "date_diff", value = "1y"', /unit \(min, h, d, w, M, Y\)/],
  ['op = "date_diff", value = ""', /no direction/],
  ['op = "required", severity = "warn"', /did you mean "warning"/],
  ['op = "constructor"', /unknown op/],
  ["value = 1", /needs "op"/],
])("{ %s } is refused", (rule, message) => {
  const problems = problemsOf(`[validations]\n\nx = [{ ${rule} }]\n`);
  expect(problems).toEqual([expect.stringMatching(message)]);
  expect(problems[0]).toMatch(/^3: /);
});

test.each([
  ['timezone = "Mars/Olympus"', /a zone like/],
  ['timezone = "local"', /a zone like/],
  ['encoding = "klingon"', /an encoding like/],
  ['thousands = "."', /set decimal = ","/],
  ['delimiter = ""', /one or more characters/],
  ["header = false", /"columns" must name them/],
  ['columns = [{ name = "a" }, { name = "b", alias = "a" }]', /two columns are called "a"/],
  ['delimeter = ";"', /did you mean "delimiter"/],
])("[source] %s is refused", (setting, message) => {
  expect(problemsOf(`[source]\n${setting}\n[validations]\nx = [{ op = "required" }]`)).toEqual([
    expect.stringMatching(message),
  ]);
});

test("every problem is reported at once, each on its own line of the file", () => {
  const toml = `# x = [{ op = "nope" }]
[meta]
note = """
[validations]
x = 1 """
[validations]
"a.b" = [
  { op = "min_value", value = 2026-01-01 00:00:00 }, # ] }
  { op = "options", value = [
    "]", {} ] },
]
b = 3
[[validations.c]]
op = "required"
[[validations.c]]
op = "min_value"
value = "x"
[validatons]
`;
  expect(problemsOf(toml).map((problem) => parseInt(problem))).toEqual([10, 12, 17, 18]);
});

test.each([
  ["", /checks nothing/],
  ["[validations]\nx = []", /checks nothing/],
  ['[validations]\nx = [{ op = "regex_match", value = "\\d" }]', /^2: this is not valid TOML.*single quotes/],
  ["[validations]\nx = [{ op = “required” }]", /^2: .*curly quotes/],
  ['[validations]\nx = [{ op = "required" }]\nx = []\n', /^3: .*under one key/],
  [`x = ${"[".repeat(5000)}${"]".repeat(5000)}`, /nests more than/],
])("the rule file %#, as a whole, is refused", (toml, message) => {
  expect(problemsOf(toml)).toEqual([expect.stringMatching(message)]);
});

test("a Config is plain JSON, and the sections of a Common Identifier file are ignored", () => {
  const config = configOf(`[meta]\nid = "X"\n[algorithm.hash]\nstrategy = "SHA256"\n[destination]\ncolumns = []
[validations]\nx = [{ op = "regex_match", value = 'a+' }, { op = "date_diff", value = "-1Y" }, { op = "options", value = [9007199254740993] }]`);
  expect(JSON.parse(JSON.stringify(config))).toEqual(config);
});
