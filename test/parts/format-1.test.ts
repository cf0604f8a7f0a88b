import { expect, test } from "vitest";
import { BUILT_IN_VALIDATORS } from "../../src/engine/built-ins.js";
import { upgradeRules } from "../../src/parts/format-1/rule-file.js";
import { restoreRules } from "../../src/parts/stored-rules.js";
import { configOf } from "../support/check.js";

const tables = import.meta.glob("../ops/*.ts", { eager: true, import: "default" });
const OPS = Object.entries(tables).flatMap(([path, cases]) =>
  cases.map(({ rule, source = "" }) => {
    const keys = [`op = "${/(\w+)\.ts$/.exec(path)[1]}"`, rule].filter(Boolean).join(", ");
    return `[source]\n${source}\n[validations]\nx = [{ ${keys} }]`;
  }),
);
const REQUIRED = '[{ op = "required" }]';
const check = (keys) => `checks = [{ metric = "max", column = "x", ${keys} }]`;

// While a Config has the shape that format 1 stored, today's rule files can stand in for stored ones.
test.each([
  ...OPS,
  `[source]\ncolumns = [{ name = "a", alias = "b" }]\n[validations]\na = ${REQUIRED}\nc = ${REQUIRED}\nb = ${REQUIRED}`,
  `[source]\ncolumns = [{ name = "a", alias = "1" }]\n[validations]\nc = ${REQUIRED}\na = ${REQUIRED}`,
  `[source]\ncolumns = [{ name = "1", alias = "a" }]\n[validations]\n1 = ${REQUIRED}\n2 = ${REQUIRED}`,
  '[validations]\nx = [{ op = "options", value = [9007199254740993, 1e21, 0.1, "2024-01-01"] }]',
  'checks = [{ metric = "kl_divergence", column = "x", value = { a = 7, b = 2, c = 1 }, must_be = "< 1" }]',
  check('anomaly = "iqr", runs = 9'),
  check('change_from = "last_week", fail_when = "> 5%"'),
  check('change_from = "avg", runs = 3, warn_when = "> 5", if_empty = "skip"'),
])("the rules of format 1 come back as they were: %s", (toml) => {
  const stored = JSON.parse(JSON.stringify(configOf(toml)));
  expect(restoreRules(upgradeRules(stored), BUILT_IN_VALIDATORS)).toEqual(stored);
});
