import { describe, expect, test } from "vitest";
import { csvCell, lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";

const HEAD = "apiVersion: v3.1.0\nkind: DataContract\n";
const contract = (property, object = "", rest = "") =>
  `${HEAD}schema:\n  - name: t\n    properties:\n      - { name: n }\n      - { name: x, ${property} }\n    ${object}\n${rest}`;
const TABLE = lines("n,x", "1,a", "2,a", "3,a", "4,b", "5,b", "6,c", "7,", "8,");
const column = (...cells) => lines("n,x", ...cells.map((cell) => `1,${csvCell(cell)}`));
const typed = (type, options = "") => `logicalType: ${type}, logicalTypeOptions: { ${options} }`;

test.each([
  ["required: true", ["a", " ", "NA"], [""]],
  [typed("string", "minLength: 2, maxLength: 3, pattern: 'b+'"), ["ab", "abc", ""], ["b", "abcd", "aa"]],
  [typed("string", "format: email"), ["ada@example.org"], ["ada"]],
  [
    typed("integer", "minimum: 1, exclusiveMinimum: true, maximum: 3, exclusiveMaximum: false"),
    ["2", "3"],
    ["1", "4", "2.5"],
  ],
  [typed("integer", "exclusiveMaximum: 3"), ["2"], ["3"]],
  [typed("integer", "format: i8"), ["-128", "127"], ["-129", "128"]],
  [typed("integer", "format: u64"), ["18446744073709551615"], ["18446744073709551616", "-1"]],
  [typed("number", "multipleOf: 0.1, format: f32"), ["0.3", "2"], ["0.35"]],
  ["physicalType: 'NUMERIC(5, 2)'", ["1.5"], ["x"]],
  [typed("boolean", "enum: [true]"), ["TRUE"], ["false"]],
  [typed("date", "format: dd.MM.yyyy, exclusiveMinimum: 01.03.2024"), ["02.03.2024"], ["01.03.2024", "2024-03-05"]],
  [typed("date", "format: YYYY-MM-DD"), ["2024-03-02"], ["2024-02-30"]],
  [
    typed("timestamp", "format: 'yyyy-MM-ddTHH:mm:ssZ', maximum: 2024-03-02"),
    ["2024-03-02T01:00:00+02:00"],
    ["2024-03-02 00:00:01"],
  ],
  [
    typed("timestamp", "timezone: true"),
    ["2024-03-02T01:00:00Z", "2024-03-02 01:00-05"],
    ["2024-03-02T01:00:00", "2024-03-02"],
  ],
  [typed("time", "maximum: '12:00:00'"), ["12:00:00"], ["12:00:01", "noon"]],
  [typed("time", "format: 'hh:mm a'"), ["06:30 PM"], ["18:30 PM"]],
  [typed("array", "minItems: 1, maxItems: 2, uniqueItems: true"), ["[1,2]"], ["[]", "[1,2,3]", "[1,1]"]],
  [typed("object", "required: [a], maxProperties: 2"), ['{"a":0}'], ["{}", '{"a":1,"b":1,"c":1}']],
  [
    "logicalType: array, items: { properties: [{ name: k, required: true, logicalType: integer }] }",
    ['[{"k":1}]'],
    ["[{}]", '[{"k":"a"}]'],
  ],
])("%s", async (property, good, bad) => {
  const { findings } = await checkImported(contract(property), column(...good, ...bad));
  expect([...new Set(findings.map(({ value }) => value))]).toEqual(bad);
});

test.each([
  ["metric: nullValues, mustBe: 2", "pass"],
  ["metric: nullValues, mustBe: 0", "fail"],
  ["metric: nullValues, mustBe: 3", "fail"],
  ["metric: nullValues, mustNotBe: 2", "fail"],
  ["metric: nullValues, mustBeLessThan: 25, unit: percent", "fail"],
  ["metric: nullValues, mustBeLessOrEqualTo: 25, unit: percent", "pass"],
  ["metric: nullValues, mustBeGreaterThan: 2", "fail"],
  ["metric: nullValues, mustBeGreaterOrEqualTo: 2", "pass"],
  ["metric: nullValues, mustBeBetween: [2, 3]", "pass"],
  ["metric: nullValues, mustNotBeBetween: [1, 2]", "fail"],
  ["metric: nullValues, mustBeGreaterThan: 0, mustBeLessThan: 2", "fail"],
  ["metric: nullValues, mustBe: 0, severity: Minor", "warn"],
  ["metric: nullValues, mustBeLessThan: 3, severity: info", "pass"],
  ["metric: missingValues, arguments: { missingValues: [null, b] }, mustBe: 4", "pass"],
  [
    "metric: invalidValues, arguments: { validValues: [a, b, null], pattern: '[bc]' }, mustBe: 50, unit: percent",
    "pass",
  ],
  ["metric: duplicateValues, mustBe: 3", "pass"],
  ["rule: duplicateCount, mustBeLessThan: 3", "fail"],
  ["rule: validValues, validValues: [a, b]", "fail"],
  ["metric: rowCount, mustBeBetween: [8, 9]", "pass"],
  ["metric: rowCount, mustBeGreaterThan: 1, mustBeLessThan: 8", "fail"],
  ["rule: countCheck", "skipped"],
  ["type: custom, engine: soda, implementation: { type: missing_count, must_be: 2 }", "pass"],
  ['type: custom, engine: soda, implementation: "- duplicate_count(x) = 3"', "fail"],
  ["type: custom, engine: soda, implementation: { type: missing_count, missing_values: [c], must_be: 3 }", "pass"],
  ["type: text, description: Looks right", "skipped"],
  [`type: sql, query: 'SELECT count("\${property}") FROM {schema}.{object}', mustBe: 6`, "pass"],
  [
    "type: custom, engine: greatExpectations, severity: warning, implementation: { type: expect_column_values_to_not_be_null }",
    "warn",
  ],
])("%s gives %s", async (rule, status) => {
  const { summary } = await checkImported(contract(`quality: [{ id: q, ${rule} }]`), TABLE);
  const own = summary.checks.filter(({ op }) => op !== "optional");
  expect([own.map((each) => each.status), summary.passed]).toEqual([[status], status !== "fail"]);
});

test("every property must be a column, in any case, and others may be", async () => {
  expect((await checkImported(contract("required: false"), lines("N,other", "1,2"))).brief).toEqual([
    "- x missing_column",
  ]);
});

test("a missing value is a duplicate like any other", async () => {
  const quality = "quality: [{ metric: duplicateValues, arguments: { properties: [n, x] }, mustBe: 0 }]";
  const { brief } = await checkImported(contract("unique: true", quality), lines("n,x", "1,", "2,", "1,"));
  expect(brief).toEqual(["2 x unique", "3 n unique", "3 x unique"]);
});

test("keys and relationships go by physical names", async () => {
  const text = `${HEAD}schema:
  - name: Sales
    physicalName: sales
    relationships: [{ from: [Sales.Land, Sales.year], to: [schema/l1/properties/c1, Lands.year] }]
    properties:
      - { name: Land, physicalName: land, relationships: [{ to: Lands.code }, { to: "https://data.invalid/c.yaml#/Lands.code" }] }
      - { name: year }
  - { name: Lands, id: l1, physicalName: lands, properties: [{ name: code, id: c1, primaryKey: true }, { name: year, primaryKey: true }] }`;
  const { brief, statuses } = await checkImported(text, [
    { table: "sales", data: lines("land,year", "NO,1", "NO,2", "SE,1") },
    { table: "lands", data: lines("code,year", "NO,1", "NO,1", "DK,") },
  ]);
  expect(brief.toSorted()).toEqual([
    "2 code unique",
    "2 land reference",
    "3 land reference",
    "3 land reference",
    "3 year required",
  ]);
  expect(statuses.filter((status) => status === "skipped")).toHaveLength(1);
});

test("an object's members are checked where it is present", async () => {
  const property = "logicalType: object, properties: [{ name: zip, required: true, unique: true }]";
  const { findings } = await checkImported(contract(property), lines("{}", '{"x":{"zip":1}}', '{"x":{"y":1}}'));
  expect(findings).toMatchObject([
    { row: 3, column: "x", message: 'member "zip" is required' },
    { row: 3, column: "x.zip", op: "unique" },
  ]);
});

test.each([
  ["freshness, value: 34, unit: h", ["- x freshness"]],
  ["freshness, value: 2041, unit: m", []],
  ["freshness, value: 2", []],
  ["retention, value: 1, unit: m", ["1 x date_diff"]],
  ["retention, value: P1Y", []],
  ["frequency, value: 1", []],
])("the service level %s", async (level, expected) => {
  const text = contract("logicalType: date", "", `slaDefaultElement: t.x\nslaProperties: [{ property: ${level} }]`);
  expect((await checkImported(text, column("2026-05-01", "", "2026-06-14"))).brief).toEqual(expected);
});

describe("local files", () => {
  const servers = `servers:
  - { server: cloud, type: s3, location: "s3://bucket/t.csv" }
  - { server: here, type: local, path: "./{model}-*.csv" }
  - { server: one, type: local, path: t-2.csv }
  - { server: web, type: local, path: "https://data.invalid/t.csv" }`;
  const files = { "t-2.csv": "", "t-1.csv": "", "u-1.csv": "" };

  test.each([
    [undefined, ["t-1.csv", "t-2.csv"]],
    ["one", ["t-2.csv"]],
    ["cloud", []],
    ["web", []],
  ])("of the server %s", async (server, expected) => {
    const { config, path } = await loadImported(contract("", "", servers), { files, vars: server && { server } });
    expect(config.tables[0].source.files).toEqual(expected.map((name) => path(name)));
  });

  test("of a server that is not there", async () => {
    await expect(loadImported(contract("", "", servers), { vars: { server: "her" } })).rejects.toThrow(
      'did you mean "here"',
    );
  });
});

test("an option beside logicalTypeOptions is honoured, with a note", async () => {
  const { brief, ruleNotes } = await checkImported(contract("maxLength: 1"), column("ab"));
  expect([brief, ruleNotes]).toEqual([
    ["1 x max_field_length"],
    [expect.stringMatching(/:7: "maxLength" belongs under/)],
  ]);
});

test.each([
  ["quality: [{ metric: nulValues, mustBe: 0 }]", 'did you mean "nullValues"'],
  ["quality: [{ metric: nullValues, mustBeLesThan: 1 }]", 'did you mean "mustBeLessThan"'],
  ["quality: [{ metric: nullValues, mustBeBetween: [3, 1] }]", "the lesser first"],
  ["quality: [{ metric: invalidValues, mustBe: 0 }]", 'needs "validValues" or "pattern"'],
  ["quality: [{ type: custom, engine: montecarlo, implementation: x }]", "neither Soda nor"],
  ["logicalType: array, items: { unique: true }", "not a column"],
  [typed("string", "maxLenght: 3"), 'did you mean "maxLength"'],
  [typed("date", "minimum: soon"), '"soon" is not a date'],
])("%s is refused, or skipped if allowed", async (property, reason) => {
  await expect(loadImported(contract(property))).rejects.toThrow(new RegExp(`:7: cannot run .*${reason}`));
  expect((await checkImported(contract(property), column(""), { allowUnsupported: true })).statuses).toContain(
    "skipped",
  );
});

test("a misspelt key gets a note", async () => {
  const { ruleNotes } = await loadImported(contract("requierd: true, description: A code, customProperties: []"));
  expect(ruleNotes).toEqual([expect.stringContaining('"requierd" checks nothing; did you mean "required"?')]);
});

test("version 2 is refused", async () => {
  await expect(loadImported("apiVersion: v2.2.2\nkind: DataContract\ndataset: []")).rejects.toThrow(
    "upgrade the contract",
  );
});
