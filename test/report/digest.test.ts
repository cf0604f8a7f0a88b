import { expect, test } from "vitest";
import { Digester } from "../../src/pipeline/observers/digest/digester.js";
import { FrequentValues } from "../../src/pipeline/observers/digest/frequent-values.js";
import { Spread } from "../../src/pipeline/observers/digest/spread.js";
import { check, FAST, lines, PLAIN } from "../support/check.js";
import { report } from "../support/reports.js";

async function entriesOf(rules, data, options) {
  let digester;
  const { summary } = await check(rules, data, {
    observe: (run) => (digester = new Digester(run, 2, true)),
    ...options,
  });
  return digester.digest(summary).tables.flatMap(({ entries }) => entries);
}

const RULES = `[source]
missing = ["NA"]
columns = [{ name = "grade", default = "1" }]
[validations]
age = [{ op = "required" }, { op = "max_value", value = 90 }, { op = "min_value", value = 18, when = "kind = 'adult'" }]
grade = [{ op = "max_value", value = 3 }]
kind = [{ op = "unique" }]
"*" = [{ op = "not_options", value = ["99"] }]`;
const ROWS = ["30,adult,", ",adult,1", "NA,child,", " ,child,2", "99,adult,99", "9,adult,1", "9,,1", "ragged"];

test.each([FAST, PLAIN])("each rule's rows are shared out: %j", async (tuning) => {
  const entries = await entriesOf(RULES, lines("age,kind,grade", ...ROWS, ...ROWS, ...ROWS), { tuning });
  const shares = entries.map(({ op, shares }) => [op, ...Object.values(shares ?? {})]);
  // Valid, missing, missing and failing, invalid.
  expect(shares).toEqual([
    ["malformed_row"],
    ["required", 12, 0, 9, 0],
    ["max_value", 9, 9, 0, 3],
    ["min_value", 6, 3, 0, 3],
    ["max_value", 18, 0, 0, 3],
    ["unique", 2, 3, 0, 16],
    ["not_options", 18, 0, 0, 3],
  ]);
  expect(entries[5].failures.commonest).toEqual([
    ["adult", 11],
    ["child", 5],
  ]);
  expect(entries[6].failures).toMatchObject({ rows: 3, findings: 6, samples: { length: 2 } });
  expect([...entries[2].failures.samples[0].cells.values()]).toEqual(["99", "adult", "99"]);
});

test.each([
  '{ op = "required" }',
  '{ op = "min_value", value = 0 }',
  '{ op = "min_value", value = 0, skip_missing = true }',
  '{ op = "min_value", value = 0, when = "kind = 1" }',
  '{ op = "field_type", value = "date" }',
  '{ op = "regex_match", value = "[^x]+" }',
  '{ op = "regex_match", value = "[0-9]*" }',
  '{ op = "options", value = ["7", "\u3000"] }',
  '{ op = "min_field_length", value = 1 }',
  '{ op = "linked_field", target = "kind" }',
])("the kernels count the missing cells under %s as the plain path does", async (rule) => {
  const cells = ["7", "", " ", "\u3000", "\xa0\t", "x", " 7", "2026-01-01"];
  const data = lines("n,kind", ...Array.from({ length: 700 }, (_, at) => `${cells[at % 8]},${at % 3}`));
  for (const source of ["", 'missing = ["7"]', "trim = true", 'columns = [{ name = "n", default = "1" }]']) {
    const sharesOn = async (tuning) =>
      (await entriesOf(`[source]\n${source}\n[validations]\nn = [${rule}]`, data, { tuning }))[0].shares;
    expect(await sharesOn(FAST), source).toEqual(await sharesOn(PLAIN));
  }
});

test("rows are placed by their own table, across its files", async () => {
  const rules = ["a", "b"]
    .map((name) => `[tables.${name}.validations]\nn = [{ op = "max_value", value = 5 }]\n`)
    .join("");
  const inputs = [
    ["a", "n\n9\n1"],
    ["b", "n\n1\n9"],
    ["a", "n\n1\n9"],
  ].map(([table, data]) => ({ table, data }));
  const entries = await entriesOf(rules, inputs);
  expect(entries.map(({ failures }) => failures.spread.counts.join(""))).toEqual(["1001", "01"]);
});

test("every report is the same however the input is cut, and whoever checks it", async () => {
  const rows = Array.from(
    { length: 3000 },
    (_, at) => `${at % 3 ? 91 + ((at * at) % 1999) : ""},k${at % 2900},${at % 5}`,
  );
  const flags = { html: "r.html", junit: "r.xml", annotated: "r.xlsx" };
  const write = async (options) => (await report(RULES, lines("age,kind,grade", ...rows), flags, options)).written;
  const whole = await write({ tuning: PLAIN });
  expect(String(whole["r.html"])).toContain("this is approximate");
  const cut = await write({ tuning: { ...FAST, blockBytes: 999, threadsFromBytes: 0 }, threads: 2, memory: 20_000 });
  for (const path of Object.values(flags)) expect(cut[path].equals(whole[path]), path).toBe(true);
});

test("a value that turns common late is found, and never overcounted", () => {
  const values = new FrequentValues();
  for (let at = 0; at < 50_000; at++) values.add(at >= 40_000 && at % 10 === 0 ? "late" : `once ${at}`);
  const [[value, count]] = values.top(1);
  expect([value, values.isExact]).toEqual(["late", false]);
  expect(count).toBeLessThanOrEqual(1000);
  expect(count).toBeGreaterThanOrEqual(1000 - 50_000 / 500);
});

test("bins merge as the table grows", () => {
  const spread = new Spread();
  for (const row of [1, 8, 9, 300, 1000]) spread.add(row);
  const { rowsPerBin, counts } = spread.over(1001);
  expect([rowsPerBin, counts.length, counts[0], counts[1], counts[37], counts[124]]).toEqual([8, 126, 2, 1, 1, 1]);
});
