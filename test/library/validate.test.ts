import { afterEach, expect, test, vi } from "vitest";
import { compile, ConfigError } from "../../src/index.js";
import { configOf } from "../support/check.js";

const AGE = '[validations]\nage = [{ op = "min_value", value = 18 }]';

afterEach(() => void vi.useRealTimers());

test("rules come from text, an object or a Config", () => {
  const finding = { column: "age", op: "min_value", severity: "error", value: "17", message: "must be at least 18" };
  for (const ruleFile of [AGE, { validations: { age: [{ op: "min_value", value: 18 }] } }, configOf(AGE)]) {
    const rules = compile(ruleFile);
    expect(rules.validate({ age: 17 })).toEqual({ valid: false, findings: [finding] });
    expect(rules.validate({ Age: "18" })).toEqual({ valid: true, findings: [] });
  }
});

test("a bad rule file throws a ConfigError with the line", () => {
  expect(() => compile(AGE.replace("min_", "mn_"))).toThrow(ConfigError);
  expect(() => compile(AGE.replace("min_", "mn_"))).toThrow(/^line 2: unknown op/);
});

test("a row with only warnings is valid", () => {
  expect(compile(AGE.replace("18", '18, severity = "warning"')).validate({ age: 3 })).toMatchObject({
    valid: true,
    findings: [{ severity: "warning" }],
  });
});

test("nested objects and Dates are read", () => {
  const rules = compile(
    `[source]\ndate_format = "dd/MM/yyyy"\n[validations]\n"home.since" = [{ op = "min_value", value = 2020-01-01 }]`,
  );
  expect(rules.validate({ home: { since: new Date("2020-01-01") } }).valid).toBe(true);
  expect(rules.validate({ home: { since: new Date("2019-12-31") } }).valid).toBe(false);
});

test.each([null, "age", 7, [18]])("%j is a malformed row", (row) => {
  expect(compile(AGE).validate(row)).toMatchObject({ valid: false, findings: [{ op: "malformed_row" }] });
});

test("the clock is live unless fixed", () => {
  const toml =
    '[validations]\nyear = [{ op = "max_value", value = "{{currentYear}}" }]\nday = [{ op = "date_diff", value = "0:0" }]';
  vi.useFakeTimers({ now: new Date("2030-12-31T23:59:00Z") });
  const [live, fixed] = [compile(toml), compile(toml, { now: "2030-12-31" })];
  const row = { year: 2031, day: "2031-01-01" };
  expect(live.validate(row).findings).toHaveLength(2);
  vi.advanceTimersByTime(60_000);
  expect(live.validate(row).findings).toHaveLength(0);
  expect(fixed.validate(row).findings).toHaveLength(2);
});
