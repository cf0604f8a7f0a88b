import { expect, test } from "vitest";
import { lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";

const HEAD = "dataContractSpecification: 1.2.0\n";
const contract = (field, rest = "") => `${HEAD}models:\n  t:\n    fields:\n      n:\n      x: { ${field} }\n${rest}`;
const column = (...cells) => lines("n,x", ...cells.map((cell) => `1,${cell}`));

test.each([
  ["type: long, exclusiveMinimum: 0, maximum: 9", ["1", "9", ""], ["0", "10", "x"]],
  ["type: text, enum: [a, b], required: true", ["a"], ["c", ""]],
  ["type: varchar, format: uuid", ["243c25e5-0000-43a9-aeab-6d5d5b6cb5e2"], ["243c25e5"]],
  ["type: decimal, precision: 4, scale: 2", ["-12.50", "0.12", "012.500"], ["123", "1.255"]],
  ["type: timestamp_ntz", ["2024-03-27 06:30:00"], ["2024-03-27 25:00:00"]],
  ["type: map, values: { type: int }", ['{"a":1}'], ['{"a":1.5}']],
  ["type: integer, minValue: 2", ["2"], ["1"]],
  ["type: int, unique: true", ["01", "2"], ["1"]],
  ["type: text, unique: true", ["01", "1"], []],
  ["primary: true", ["a"], ["", "a"]],
])("%s", async (field, good, bad) => {
  const { findings } = await checkImported(contract(field), column(...good, ...bad));
  expect([...new Set(findings.map(({ value }) => value))]).toEqual(bad);
});

test("a field's own keys win over its definition's, which may lie in another file", async () => {
  const text = contract(
    "$ref: '#/definitions/code', maxLength: 3",
    "definitions:\n  code: { $ref: 'more.yaml#/a', maxLength: 1, required: true }",
  );
  const files = { "more.yaml": "a: { $ref: '#/b' }\nb: { pattern: '^k' }" };
  const { brief } = await checkImported(text, column("key", "keys", "a", ""), { files });
  expect(brief).toEqual(["2 x max_field_length", "3 x regex_match", "4 x required"]);
});

const doubling = Array.from(
  { length: 40 },
  (_, at) => `d${at}: { fields: { a: &r${at} { $ref: '#/definitions/d${at + 1}' }, b: *r${at} } }`,
);

test.each([
  ["d0: { $ref: '#/definitions/d1' }, d1: { $ref: '#/definitions/d0' }", /:7: this \$ref goes round in a circle/],
  ["d0: { fields: { child: { $ref: '#/definitions/d0' } } }", /circle/],
  ["d0: { items: { $ref: 'rules.yml#/definitions/d0' } }", /circle/],
  [`${doubling.join(", ")}, d40: {}`, /unfold more than/],
  ["d1: {}", /:6: the \$ref "#\/definitions\/d0" leads to no definition/],
  ["d0: { $ref: gone.yaml }", /"gone.yaml" cannot be followed/],
  ["d0: { $ref: 'https://data.invalid/d.yaml' }", /cannot run \$ref on x: it leads to a URL, and nothing is fetched/],
])("bad definitions %# are refused", async (definitions, message) => {
  await expect(loadImported(contract("$ref: '#/definitions/d0'", `definitions: { ${definitions} }`))).rejects.toThrow(
    message,
  );
});

test("keys, references and extra fields", async () => {
  const text = `${HEAD}models:
  lines: { primaryKey: [order, n], additionalFields: false, fields: { order: { references: orders.id }, n: { references: elsewhere.n } } }
  orders: { fields: { id: { type: int } } }`;
  const { brief, ruleNotes } = await checkImported(text, [
    { table: "lines", data: lines("order,n,note", "1,1,", "1,1,", "2,1,") },
    { table: "orders", data: lines("id,note", "1,") },
  ]);
  expect(brief).toEqual(["2 order unique", "3 order reference", "- - schema"]);
  expect(ruleNotes).toEqual([expect.stringContaining('"elsewhere.n" is not in this contract')]);
});

test("service levels", async () => {
  const levels = `servicelevels:
  availability: { percentage: 99.9% }
  freshness: { threshold: PT1H, timestampField: t.x }
  retention: { period: 30 days, timestampField: t.n }
  latency: { threshold: 2h, sourceTimestampField: t.n, processedTimestampField: t.x }`;
  const data = lines(
    "n,x",
    "2026-06-15T07:00,2026-06-15T09:00",
    "2026-06-15T06:59,2026-06-15T09:00",
    "2026-05-01T00:00,",
    ",2026-06-01T00:00",
  );
  expect((await checkImported(contract("type: timestamp", levels), data)).brief).toEqual([
    "2 x date_field_diff",
    "3 n date_diff",
    "- x freshness",
  ]);
});

test.each([
  "quality:\n  type: SodaCL\n  specification: |\n    checks for t:\n      - missing_count(x) = 0",
  "quality: { type: SodaCL, specification: { $ref: checks.yml } }",
  "    quality: { type: SodaCL, specification: { checks for t: [missing_count(x) = 0] } }",
  `quality:\n  type: great-expectations\n  specification:\n    t: '[{"expectation_type": "expect_column_values_to_not_be_null", "kwargs": {"column": "x"}}]'`,
])("embedded checks %# name their offenders", async (quality) => {
  const files = { "checks.yml": "checks for t:\n  - missing_count(x) = 0" };
  const { findings, summary } = await checkImported(contract("type: text", quality), column("a", "", " "), { files });
  expect([findings.map(({ row }) => row), summary.passed]).toEqual([[2], false]);
});

test("SQL under a field", async () => {
  const field =
    "type: int, quality: [{ type: sql, query: 'SELECT sum({field}) FROM {model}', mustBeLessThanOrEqualTo: 2 }]";
  expect((await checkImported(contract(field), column("1", "2"))).findings).toMatchObject([{ op: "sql", value: 3 }]);
});

test("another engine is refused", async () => {
  await expect(loadImported(contract("", "quality: { type: montecarlo, specification: x }"))).rejects.toThrow(
    /:7: cannot run quality/,
  );
});
