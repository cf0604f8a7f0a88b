import { describe, expect, test } from "vitest";
import { csvCell, lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";

const run = (descriptor, data, options) => checkImported(JSON.stringify(descriptor, null, 1), data, options);
const load = (descriptor, options) => loadImported(JSON.stringify(descriptor, null, 1), options);
const fields = (...names) => names.map((name) => ({ name, type: "string" }));

describe.each([
  [{ type: "string", constraints: { required: true } }, ["a", " "], [""]],
  [{ type: "string", constraints: { pattern: "a|b+", maxLength: 2 } }, ["a", "bb", ""], ["ab", "bbb", " "]],
  [{ type: "string", format: "uri" }, ["urn:x:1", "https://example.org"], ["example.org"]],
  [{ type: "string", format: "binary" }, ["YQ=="], ["YQ="]],
  [{ type: "string", categories: [{ value: "a", label: "A" }, "b"] }, ["a", "b"], ["A"]],
  [{ type: "integer", constraints: { enum: ["1", 2] } }, ["01", " 2"], ["3", "1.0"]],
  [{ type: "integer", constraints: { exclusiveMinimum: 1, maximum: "3" } }, ["2", "3"], ["1", "4"]],
  [{ type: "integer", bareNumber: false }, ["€95", "95%"], ["none", "9.5%"]],
  [{ type: "number" }, ["1e3", "NaN", "-INF"], ["1,5", "x"]],
  [{ type: "number", decimalChar: ",", constraints: { minimum: "1,5" } }, ["1,5"], ["1,4", "1.6"]],
  [
    { type: "number", decimalChar: ",", groupChar: ".", constraints: { maximum: 2000 } },
    ["1.999,5"],
    ["2.000,5", "1,2,3"],
  ],
  [{ type: "boolean" }, ["TRUE", "0"], ["tRue", " true", "yes"]],
  [{ type: "boolean", trueValues: ["y"], constraints: { enum: [true] } }, ["y"], ["true", "0"]],
  [{ type: "date", constraints: { minimum: "2024-03-02" } }, ["2024-03-02"], ["2024-03-01", "20240303", "2024-04-31"]],
  [
    { type: "date", format: "%d/%m/%Y", constraints: { maximum: "02/03/2024" } },
    ["2/3/2024"],
    ["03/03/2024", "2024-03-01"],
  ],
  [{ type: "date", format: "any" }, ["2024-03-27", "27 March 2024", "3/27/2024"], ["soon", "31/31/2024"]],
  [{ type: "datetime" }, ["2024-03-27T06:30:00Z", "2024-03-27T06:30:00.5+02:00"], ["2024-03-27", "2024-03-27T06:30"]],
  [{ type: "time", constraints: { minimum: "09:00:00" } }, ["09:00:00"], ["08:59:59", "9:30", "24:00:00"]],
  [{ type: "time", format: "%H.%M" }, ["9.30"], ["9:30"]],
  [{ type: "year", constraints: { maximum: 2024 } }, ["2024"], ["2025", "24"]],
  [{ type: "yearmonth", constraints: { minimum: "2024-03" } }, ["2024-03"], ["2024-02", "2024-13"]],
  [{ type: "duration" }, ["P1Y2M", "PT1.5S", "P1DT6H"], ["P", "P1DT", "P1H", "1D"]],
  [{ type: "geopoint" }, ["10.75, 59.91", "-180,90"], ["181, 0", "0, 90.1", "1"]],
  [{ type: "geopoint", format: "array" }, ["[10, 59.5]"], ["10, 59"]],
  [{ type: "geopoint", format: "object" }, ['{"lon":1,"lat":2}'], ['{"lon":1}', '{"lon":1,"lat":91}']],
  [{ type: "geojson" }, ['{"type":"Point","coordinates":[1,2]}'], ['{"type":"Dot"}', "[]"]],
  [{ type: "object", constraints: { minLength: 1 } }, ['{"a":1}'], ["{}", "[1]"]],
  [
    { type: "array", arrayItem: { type: "integer", constraints: { maximum: 5 } } },
    ["[1,null]", ""],
    ["[6]", '["a"]', "1"],
  ],
  [{ type: "list", itemType: "integer", delimiter: "|" }, ["1|2"], ["1|a", "1,2"]],
  [{ type: "integer", missingValues: ["-"] }, ["-", "1"], ["", "NA"]],
  [{ type: "integer", missingValues: ["", { value: "-" }], constraints: { required: true } }, ["1"], ["", "-"]],
  [{ type: "string", missingValues: [], constraints: { required: true, maxLength: 1 } }, ["", "a"], ["ab"]],
])("%j", (field, good, bad) => {
  test("fails just the bad cells", async () => {
    const data = lines("n,x", ...[...good, ...bad].map((cell) => `1,${csvCell(cell)}`));
    const { findings } = await run({ fields: [{ name: "n" }, { name: "x", ...field }] }, data);
    expect([...new Set(findings.map(({ value }) => value))]).toEqual(bad);
  });
});

test("a field's missing values replace the schema's", async () => {
  const schema = {
    missingValues: ["", "NA"],
    fields: [
      { name: "a", type: "integer" },
      { name: "b", type: "integer", missingValues: ["", "-"], constraints: { unique: true } },
    ],
  };
  const { brief } = await run(schema, lines("a,b", "NA,1", "-,-", "1,-", "1,NA", "NA,-", "NA,"));
  expect(brief).toEqual(["2 a field_type", "4 b field_type", "5 a expression", "6 a expression"]);
});

test("a blank row is an error, unless the dialect skips it", async () => {
  const data = lines("a,b", "1,2", "", ",", "3,");
  const { findings } = await run({ fields: fields("a", "b") }, data);
  expect(findings).toMatchObject([2, 3].map((row) => ({ row, id: "blank-row" })));
  expect((await run({ schema: { fields: fields("a", "b") }, dialect: { skipBlankRows: true } }, data)).brief).toEqual(
    [],
  );
});

test.each([
  [undefined, ["a,b"], ["b,a", "A,b", "a,b,c", "a"]],
  ["equal", ["b,a"], ["a,b,c", "a"]],
  ["subset", ["c,b,a"], ["a,c"]],
  ["superset", ["b"], ["b,c"]],
  ["partial", ["b,c"], ["c,d"]],
])("fieldsMatch %s", async (fieldsMatch, good, bad) => {
  for (const header of [...good, ...bad]) {
    const { summary } = await run({ fields: fields("a", "b"), fieldsMatch }, lines(header, header));
    expect(summary.passed, header).toBe(good.includes(header));
  }
});

test("a primary key is unique, and must have some part", async () => {
  const schema = { fields: fields("a", "b", "c"), primaryKey: ["a", "b"], uniqueKeys: [["c"]] };
  const { brief } = await run(schema, lines("a,b,c", "1,,p", "1,,q", ",,r", "1,2,r"));
  expect(brief).toEqual(["3 a expression", "2 a unique", "4 c unique"]);
});

test("keys of numbers go by value, and keys of text by spelling", async () => {
  const schema = {
    fields: [
      { name: "id", type: "integer" },
      { name: "boss", type: "number" },
      { name: "code", type: "string" },
    ],
    primaryKey: "id",
    uniqueKeys: ["code"],
    foreignKeys: [{ fields: "boss", reference: { fields: "id" } }],
  };
  const { brief } = await run(schema, lines("id,boss,code", "1,2.0,1", "01,3,01", "02,1,2"));
  expect(brief).toEqual(["2 id unique", "2 boss reference"]);
});

describe("a package", () => {
  const foreignKeys = [
    { fields: "land", reference: { resource: "lands", fields: "code" } },
    { fields: "twin", reference: { fields: "name" } },
  ];
  const towns = { fields: fields("name", "land", "twin"), foreignKeys };
  const lands = {
    name: "lands",
    path: "lands.csv",
    schema: "lands.yaml",
    dialect: { delimiter: ";", header: false },
    rows: 2,
  };
  const files = { "lands.yaml": "fields: [{ name: code }, { name: land }]" };

  test("names its files, and checks keys across them", async () => {
    const resources = [{ path: ["towns.csv", "more.csv"], schema: towns }, lands, { name: "guide", path: "guide.pdf" }];
    const { config, path, ruleNotes } = await load({ resources }, { files });
    expect(config.tables.map(({ source }) => source.files)).toEqual([
      [path("towns.csv"), path("more.csv")],
      [path("lands.csv")],
    ]);
    expect(ruleNotes).toEqual([expect.stringContaining('"guide" has no schema')]);
    const inputs = [
      { table: "towns", data: lines("name,land,twin", "Oslo,NO,Bern", "Bern,CH,", "Graz,,Rome") },
      { table: "lands", data: lines("NO;Norway") },
    ];
    expect((await run({ resources }, inputs, { files })).brief).toEqual([
      "2 land reference",
      "3 twin reference",
      "- - row_count",
    ]);
  });

  test("a lone schema lists a key to another resource as skipped", async () => {
    const { summary, ruleNotes } = await run(towns, lines("name,land,twin", "Oslo,NO,Oslo"));
    expect(summary.checks.filter(({ status }) => status === "skipped")).toMatchObject([{ column: "land" }]);
    expect(ruleNotes).toEqual([expect.stringContaining("known only to a data package")]);
  });

  test("keys beside the schema are honoured, with a note", async () => {
    const { brief, ruleNotes } = await run(
      { schema: { fields: fields("a") }, primaryKeys: ["a"] },
      lines("a", "1", "1"),
    );
    expect([brief, ruleNotes]).toEqual([["2 a unique"], [expect.stringContaining('"primaryKeys" is read as')]]);
  });

  test("data at a URL is not among its files", async () => {
    const { config, ruleNotes } = await load({ path: "https://data.invalid/a.csv", schema: { fields: fields("a") } });
    expect([config.tables[0].source.files, ruleNotes]).toEqual([[], [expect.stringContaining("nothing is fetched")]]);
  });
});

test.each([
  [{ path: "a.csv", schema: "https://data.invalid/schema.json" }, /:3: cannot run schema: it is at a URL/],
  [{ path: "../a.csv", schema: { fields: fields("a") } }, /:2: the path "..\/a.csv" leaves the package's folder/],
  [{ path: "a.csv", schema: "gone.json" }, /gone.json: cannot read/],
  [{ path: "a.csv", hash: "0a", schema: { fields: fields("a") } }, /cannot run hash/],
  [{ schema: { fields: fields("a") }, dialect: { commentChar: "#" } }, /cannot run commentChar/],
  [{ fields: [{ name: "a", type: "integr" }] }, /:5: unknown type "integr"; did you mean "integer"/],
  [
    { fields: [{ name: "a", constraints: { maxLenght: 3 } }] },
    /:6: cannot run maxLenght on a: .*did you mean "maxLength"/,
  ],
  [{ fields: [{ name: "a", type: "date", format: "%U" }] }, /cannot run date on a: the date directive %U/],
  [{ fields: [{ name: "a", constraints: { pattern: "(" } }] }, /cannot run regex_match on a/],
  [{ fields: fields("a"), primaryKey: "b" }, /there is no field "b"/],
  [{ fields: [{ name: "*" }] }, /cannot be called "\*"/],
  [{ fields: [7] }, /a field needs a "name"/],
])("%j is refused", async (descriptor, message) => {
  await expect(load(descriptor)).rejects.toThrow(message);
});
