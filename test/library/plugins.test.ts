import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { compile as compileChecked } from "../../src/engine.js";
import { compile, ConfigError, defineValidator } from "../../src/index.js";
import { loadConfig } from "../../src/node.js";
import { check, FAST, lines } from "../support/check.js";
import { folderWith } from "../support/command.js";

const MULTIPLE = `{
  op: "multiple_of",
  summary: "The number is a multiple",
  options: { value: { type: "count", doc: "the factor" } },
  compile: ({ value }) => ({
    check({ text }) {
      if (text === "boom") throw new Error("no number");
      return text % value === 0 ? undefined : "must be a multiple of " + value;
    },
    shortcut: { kind: "all", of: [] },
  }),
}`;
const FILES = {
  "ops.mjs": `export default [${MULTIPLE}]`,
  "v.toml": '[validations]\nn = [{ op = "multiple_of", value = 5 }]',
};
const opWith = (more) => defineValidator({ op: "mine", summary: "", options: {}, ...more });
const checking = (check) => opWith({ compile: () => ({ check }) });
const rulesWith = (validator, rule = {}) =>
  compile({ validations: { a: [{ op: "mine", ...rule }] } }, { validators: [validator] });

test("a custom op reads its options and other columns, and takes what every rule takes", () => {
  const same = opWith({
    options: { target: { type: "column", doc: "the other column" } },
    compile({ target }, { slotOf }) {
      const slot = slotOf(target);
      return { check: ({ text }, row) => (text === row.cell(slot).text ? undefined : "differs") };
    },
  });
  const rules = rulesWith(same, { target: "b", message: "{value} is not {limit}" });
  expect(rules.validate({ a: 1, b: "1" }).valid).toBe(true);
  expect(rules.validate({ a: 1, b: 2 }).findings).toMatchObject([{ column: "a", op: "mine", message: "1 is not b" }]);
  expect(() => rulesWith(same)).toThrow('mine needs "target": the other column');
});

test("a Config names its custom ops, which must be given again", async () => {
  const validators = [checking(() => "is wrong")];
  const folder = folderWith({ "v.toml": '[validations]\na = [{ op = "mine" }]' });
  const config = await loadConfig(folder.path("v.toml"), { validators });
  expect(compileChecked(config, { validators }).validate({}).valid).toBe(false);
  expect(() => compileChecked(config)).toThrow('unknown op "mine"');
  await expect(check(config, "a\n1\n")).rejects.toThrow('unknown op "mine"');
});

const boom = () => {
  throw new Error("boom");
};

test.each([
  [boom, 'threw "boom"'],
  [async () => undefined, "async check"],
  [async () => boom(), "async check"],
  [() => false, "type boolean"],
  [() => null, "returned null"],
  [() => "", "an empty text"],
])("a check that gives no verdict fails the record, even as a warning: %#", (check, words) => {
  expect(rulesWith(checking(check), { severity: "warning" }).validate({ a: 1 })).toMatchObject({
    valid: false,
    findings: [{ op: "mine", severity: "error", message: expect.stringContaining(words) }],
  });
});

test("what a check throws at a sensitive cell is not repeated", () => {
  const ruleFile = { source: { sensitive: ["a"] }, validations: { a: [{ op: "mine" }] } };
  const { findings } = compile(ruleFile, { validators: [checking(({ text }) => BigInt(text))] }).validate({ a: "4x7" });
  expect(findings).toMatchObject([{ op: "mine", message: expect.not.stringContaining("4x7") }]);
});

test("a check never sees the cells that its rule's condition excludes", () => {
  expect(rulesWith(checking(boom), { when: "a > 5" }).validate({ a: 1 }).valid).toBe(true);
});

test("a check cannot change the cells that others see", () => {
  rulesWith(checking((cell) => void (cell.text = "x"))).validate({});
  expect(compile({ validations: { a: [{ op: "required" }] } }).validate({}).valid).toBe(false);
});

test.each([
  [{ op: "required" }, "name of a built-in"],
  [{ op: "malformed_row" }, "name of a built-in"],
  [{ op: "my op" }, "cannot be called"],
  [{ compile: undefined }, "made by defineValidator"],
  [{ compile: boom }, "cannot be compiled: boom"],
  [{ compile: async () => boom() }, "async compile"],
  [{ compile: () => () => undefined }, "has no check"],
  [{ options: { value: { type: "rules" } } }, "needs a type"],
  [{ options: { id: { type: "text" } } }, "which every rule has"],
])("a faulty op is refused: %#", (fault, words) => {
  const attempt = () => rulesWith({ ...checking(() => undefined), ...fault });
  expect(attempt).toThrow(ConfigError);
  expect(attempt).toThrow(words);
});

describe.each([1, 2])("on %i threads", (threads) => {
  async function run(data) {
    const folder = folderWith(FILES);
    const plugins = [folder.path("ops.mjs")];
    const config = await loadConfig(folder.path("v.toml"), { plugins });
    return check(config, data, { plugins, threads, tuning: { ...FAST, blockBytes: 500 } });
  }
  const many = (row) => Array(3000).fill(row);

  test("a plugin sees every cell, whatever shortcut it claims", async () => {
    const { brief, run: done } = await run(lines("n", ...many(10), 7, ...many(10)));
    expect(brief).toEqual(["3001 n multiple_of"]);
    expect(done.threads.blocksChecked > 0).toBe(threads > 1);
  });

  test.each([lines("n", ...many(10), "boom"), lines(...many('{"n":10}'), '{"n":"boom"}'), '[{"n":10},{"n":"boom"}]'])(
    "a plugin that throws leaves no verdict: %#",
    async (data) => {
      await expect(run(data)).rejects.toThrow('the custom op "multiple_of" threw "no number"');
    },
  );
});

test.each([
  ["gone.mjs", "cannot read the plugin: no such file"],
  ["broken.mjs", "cannot load the plugin"],
  ["named.mjs", "no default export"],
  ["again.cjs", 'two custom ops are called "multiple_of"'],
])("%s is refused", async (name, words) => {
  const { path } = folderWith({
    ...FILES,
    "broken.mjs": "export default {",
    "named.mjs": "export const op = 1",
    "again.cjs": `module.exports = ${MULTIPLE}`,
  });
  await expect(loadConfig(path("v.toml"), { plugins: [path("ops.mjs"), path(name)] })).rejects.toThrow(words);
});

test("the command takes --plugin more than once, and --locale", () => {
  const folder = folderWith({
    ...FILES,
    "never.mjs": `import { defineValidator } from "${pathToFileURL("dist/index.js")}";
      export default defineValidator({ op: "never", summary: "", options: {}, compile: () => ({ check: () => "no" }) });`,
    "v.toml": `${FILES["v.toml"]}\nm = [{ op = "never", message = { en = "no", fr = "non" } }]`,
  });
  const { status, findings } = folder.run("-c v.toml --plugin ops.mjs --plugin never.mjs --locale fr-CA", {
    input: "n,m\n7,1\n",
  });
  expect([status, ...findings.map(({ message }) => message)]).toEqual([1, "must be a multiple of 5", "non"]);
});
