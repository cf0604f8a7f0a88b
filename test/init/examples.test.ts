import { expect, test } from "vitest";
import { runTest } from "../../src/cli/commands/test.js";
import { check, lines } from "../support/check.js";
import { folderWith } from "../support/command.js";

const RULES = `[source]
columns = [{ name = "Age", alias = "years" }]
[validations]
"*" = [{ op = "max_field_length", value = 10 }]
years = [{ op = "optional" }, { op = "min_value", value = 18 }, { op = "unique" }]
"a.b" = [{ op = "options", value = ["x"], when = "years > 60" }]
on = [{ op = "optional" }, { op = "date_diff", value = "-1d:0" }]
`;
const withExample = (...keys) => RULES + lines("[[examples]]", ...keys);

async function run(toml) {
  let text = "";
  const config = folderWith({ "v.toml": toml }).path("v.toml");
  const code = await runTest({ config }, { write: (data) => void (text += data) });
  return { code, text: text.replaceAll(config, "v.toml") };
}

test.each([
  ["row = { Age = 18 }"],
  ['row = { Age = "17" }', 'fails = ["years.min_value"]'],
  ['row = { years = "17" }', 'fails = ["Age.min_value"]'],
  ['row = { years = 70, a = { b = "y" } }', 'fails = ["a.b.options"]'],
  ['row = { other = "far too long" }', 'fails = ["other.max_field_length"]'],
  ["row = { on = 2001-02-03 }", "now = 2001-02-04"],
  ["row = { on = 2001-02-03 }", "now = 2001-02-05", 'fails = ["on.date_diff"]'],
])("holds: %s", async (...keys) => {
  expect(await run(withExample(...keys))).toEqual({ code: 0, text: "1 of 1 example held\n" });
});

test("a miss shows what each rule said", async () => {
  expect(await run(withExample('name = "young"', "row = { Age = 17 }", 'fails = ["a.b.options"]'))).toEqual({
    code: 1,
    text: lines(
      'v.toml:8: example "young" does not hold',
      "  a.b.options should fail, but did not",
      '  years.min_value failed, but is not in "fails"',
      "  The rules said:",
      '    failed  years.min_value on "17": must be at least 18',
      '    passed  years.max_field_length on "17"',
      '    skipped a.b.options on nothing: its "when" is not true',
      "    skipped on.date_diff on nothing: the cell has no value",
      "",
      "0 of 1 example held",
    ),
  });
});

test.each([
  ['fails = ["years.min_valu"]', /:10: .*names no rule.*years\.min_value/],
  ['fails = ["years.unique"]', /:10: .*needs other rows/],
  ['fails = ["years.optional"]', /:10: .*cannot fail/],
  ['fail = ["years.min_value"]', /:10: .*unknown key "fail"/],
  ['now = "soon"', /:10: .*ISO date/],
])("refuses %s, which a check ignores", async (key, message) => {
  const toml = withExample("row = {}", key);
  await expect(run(toml)).rejects.toThrow(message);
  expect((await check(toml, '{"Age":20}\n')).summary.passed).toBe(true);
});

test("each table has its own examples", async () => {
  const table = lines("[tables.t.validations]", 'a = [{ op = "required" }]');
  expect((await run(table + lines("[[tables.t.examples]]", "row = {}", 'fails = ["a.required"]'))).code).toBe(0);
  await expect(run(table + lines("[[examples]]", "row = {}"))).rejects.toThrow("[[tables.NAME.examples]]");
});

test("the command passes the sample rules, and has no verdict without examples", () => {
  const { run } = folderWith({ "v.toml": RULES });
  expect(run("test -c config/registrations.toml", { cwd: "." })).toMatchObject({
    status: 0,
    stdout: "2 of 2 examples held\n",
  });
  expect(run("test -c v.toml")).toMatchObject({ status: 2, stderr: expect.stringContaining("has no examples") });
});
