import { afterEach, expect, test, vi } from "vitest";
import { RecordBindings } from "../../src/engine/binding.js";
import { BUILT_IN_VALIDATORS } from "../../src/engine/built-ins.js";
import { Plan } from "../../src/engine/plan.js";
import { RowChecker } from "../../src/engine/row/row-checker.js";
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

const boom = () => {
  throw new Error("a secret");
};
const revoked = Proxy.revocable({}, {});
revoked.revoke();
const [cycle, listCycle] = [{}, []];
cycle.age = cycle;
listCycle.push(listCycle);
const doubled = (join) => Array.from({ length: 60 }).reduce((part) => join(part), 1);

const UNREADABLE = {
  "a symbol": Symbol("age"),
  "a function": boom,
  "a Map": new Map([["age", 20]]),
  "a promise": Promise.resolve({ age: 20 }),
  "a revoked proxy": revoked.proxy,
  "a proxy that throws": new Proxy({}, { ownKeys: boom }),
  "a getter that throws": Object.defineProperty({}, "age", { enumerable: true, get: boom }),
  "a getter that throws a revoked proxy": {
    get age() {
      throw revoked.proxy;
    },
  },
  "a false form": { [Symbol.toStringTag]: "FormData", __proto__: null },
  "a cycle": cycle,
  "a cycle of lists": { age: 20, list: listCycle },
  "an object that doubles sixty times": doubled((part) => ({ a: part, b: part })),
  "a list that doubles sixty times": { age: 20, list: doubled((part) => [part, part]) },
  "a vast, sparse list": { age: 20, list: new Array(1e8) },
  "a vast text": { age: "1".repeat(40_000_000) },
};

test.each(Object.keys(UNREADABLE))("%s gives one finding, and leaves no trace", (name) => {
  const { validate } = compile(AGE);
  validate({ age: 20 });
  const { valid, findings } = validate(UNREADABLE[name]);
  expect([valid, ...findings.map(({ op }) => op)]).toEqual([false, "malformed_row"]);
  expect(findings[0].message).not.toContain("secret");
  expect(validate({ age: 20 })).toEqual({ valid: true, findings: [] });
});

test.each([Symbol("20"), boom, NaN, Infinity, [20], { years: 20 }, new Date(NaN), new Uint8Array(1), true])(
  "odd value %# is no number",
  (age) => expect(compile(AGE).validate({ age }).findings).toMatchObject([{ op: "min_value" }]),
);

test("big integers, values with toJSON and objects without a prototype are read", () => {
  const { validate } = compile(AGE);
  for (const row of [{ age: 20n }, { age: { toJSON: () => 20 } }, { __proto__: null, age: 20 }])
    expect(validate(row).valid).toBe(true);
});

test("only a record's own keys count, whatever they are called", () => {
  const { validate } = compile(AGE);
  validate({ age: 20 });
  expect(validate(Object.create({ age: 20 })).valid).toBe(false);
  expect(validate(JSON.parse('{ "__proto__": { "age": 20 } }')).valid).toBe(false);
  expect(validate({ age: 20, constructor: "x", toJSON: "y" }).valid).toBe(true);
});

test("the record is not changed by defaults or trimming", () => {
  const rules = compile(`[source]\ntrim = true\ncolumns = [{ name = "age", default = 30 }]\n${AGE}`);
  const row = { name: " Lina ", home: { town: " Irbid " } };
  const copy = structuredClone(row);
  expect(rules.validate(row).valid).toBe(true);
  expect(row).toStrictEqual(copy);
});

test("a getter may validate another record meanwhile", () => {
  const { validate } = compile(AGE);
  const row = Object.defineProperty({}, "age", { enumerable: true, get: () => validate({ n: 1 }).findings.length });
  validate({ age: 20 });
  expect(validate(row).findings).toMatchObject([{ value: "1" }]);
});

test("a value that passed yesterday can fail today", () => {
  vi.useFakeTimers({ now: new Date("2030-12-31T12:00:00Z") });
  const { validate } = compile(
    '[validations]\nday = [{ op = "all_of", value = [{ op = "date_diff", value = "0:0" }] }]',
  );
  const validTwice = () => [1, 2].map(() => validate({ day: "2030-12-31" }).valid);
  expect(validTwice()).toEqual([true, true]);
  vi.advanceTimersByTime(86_400_000);
  expect(validTwice()).toEqual([false, false]);
});

test("good values of a repeated shape need no plain check", () => {
  const { validate } = compile(AGE);
  validate({ age: 20, name: "Lina" });
  const plainChecks = vi.spyOn(RowChecker.prototype, "check");
  expect([21, "22", 17].map((age) => validate({ age, name: "Amal" }).valid)).toEqual([true, true, false]);
  expect(plainChecks).toHaveBeenCalledOnce();
});

test("ever new keys do not fill the memory", () => {
  const plan = new Plan(configOf(AGE).tables[0], { validators: BUILT_IN_VALIDATORS, clock: () => 0 });
  const bindings = new RecordBindings(plan);
  const first = bindings.get(["age"]);
  bindings.get(["other"]);
  expect(bindings.get(["age"])).toBe(first);
  for (let count = 0; count < 500; count++) bindings.get([`${count}`.padEnd(1000)]);
  expect(bindings.get(["age"])).not.toBe(first);
});
