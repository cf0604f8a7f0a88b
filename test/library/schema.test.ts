import { readdirSync, readFileSync } from "node:fs";
import TOML from "@iarna/toml";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import schema from "../../scripts/rule-file-schema.js";
import { configOf } from "../support/check.js";

const ajv = new Ajv({ allowUnionTypes: true, strictTypes: false, code: { optimize: false }, inlineRefs: false });
const fits = ajv.compile(schema);
/** An editor sees dates as text. */
const accepts = (toml) => fits(JSON.parse(JSON.stringify(TOML.parse(toml))));

const examples = ["config", "bench/rules", "samples"].flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".toml") && !/node_modules|\.test\./.test(name))
    .map((name) => `${folder}/${name}`),
);

test.each(examples)("%s fits the schema", (file) => {
  expect(accepts(readFileSync(file, "utf8"))).toBe(true);
});

const rule = (body) => `[validations]\na = [{ ${body} }]`;

test.each([
  rule('op = "max_field_length", value = "20", message = { en = "long", ar = "طويل" }, fail_when = "> 2%"'),
  rule('op = "any_of", value = [{ op = "format", value = "IP_Address" }, { op = "options", value = ["", 1] }]'),
  `[meta]\nversion = 1\n[source]\ncolumns = ["b", { name = "A", alias = "a", default = 0 }]\n${rule('op = "unique", with = "b"')}`,
  '[tables.t]\noptional = true\n[[tables.t.checks]]\nmetric = "duplicate_count"\ncolumns = ["a", "b"]\nmust_be = "= 0"',
])("the schema and rowcheck both accept %s", (toml) => {
  expect(configOf(toml).tables).toHaveLength(1);
  expect(accepts(toml)).toBe(true);
});

test.each([
  rule('op = "requird"'),
  rule('op = "min_value"'),
  rule('op = "required", value = 1'),
  rule('op = "field_type", value = "float"'),
  rule('op = "max_field_length", value = -1'),
  rule('op = "required", severity = "fatal"'),
  rule('op = "required", message = { en = 1 }'),
  rule('op = "all_of", value = [{ op = "unique" }]'),
  rule('op = "all_of", value = [{ op = "required", id = "x" }]'),
  `[source]\ntrim = "yes"\n${rule('op = "required"')}`,
  '[validation]\na = [{ op = "required" }]',
  '[[checks]]\nmetric = "sum"\nmust_be = "> 0"',
  '[[checks]]\nmetric = "duplicate_count"\nmust_be = "= 0"',
  '[[checks]]\nmetric = "row_count"\ncolumn = "a"\nmust_be = "> 0"',
])("the schema and rowcheck both refuse %s", (toml) => {
  expect(() => configOf(toml)).toThrow();
  expect(accepts(toml)).toBe(false);
});

test("the package has a schema", () => {
  const { files, exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const path = exports["./config/rowcheck.schema.json"].slice(2);
  expect(files).toContain(path);
  expect(ajv.validateSchema(JSON.parse(readFileSync(path, "utf8")))).toBe(true);
});
