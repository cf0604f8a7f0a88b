import { expect, test } from "vitest";
import { OdmReport } from "../../src/report/odm/report.js";
import { parseDecimal } from "../../src/values/number.js";
import { pythonDatetime, pythonFloat } from "../../src/values/python-text.js";
import { check, lines } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { loadOdm, PARTS, SETS } from "../support/odm.js";

async function reportOn(texts, { room = Infinity, ...options } = {}) {
  const { config, odm } = await loadOdm();
  let text = "";
  const observe = (run) => new OdmReport(odm, run, (piece) => void (text += piece), room);
  const { run } = await check(
    config,
    texts.map((data) => ({ table: "sites", data })),
    { observe, ...options },
  );
  return { report: JSON.parse(text), text, run };
}
const reasons = (entries) => entries.map(({ message }) => message.replace(/^.*?, column /, ""));

test("an entry has the row after coercion, and the fields of all the column's rules", async () => {
  const { report } = await reportOn([lines("siteID,pumps,depth,lastEdited", "ab,1.0,91,2021-03-04")]);
  const cells = { partID: "depth", sites: "header", sitesRequired: "optional" };
  expect(report).toMatchObject({
    schema_version: "2.2.3",
    table_info: { sites: { columns: 4, rows: 1 } },
    warnings: [],
  });
  expect(report.errors).toEqual([
    {
      errorType: "greater_than_max_value",
      tableName: "sites",
      columnName: "depth",
      rowNumber: 1,
      row: { siteID: "ab", pumps: 1, depth: 91, lastEdited: "2021-03-04 00:00:00" },
      invalidValue: 91,
      validationRuleFields: [
        { ...cells, maxValue: "90" },
        { ...cells, dataType: "float" },
      ],
      message:
        'greater_than_max_value rule violated in table sites, column depth, row(s) 1: Value "91.0" is greater than the max value of "90.0"',
    },
  ]);
});

test("errors go by column and first row, numbered through a table's files", async () => {
  const { report } = await reportOn([
    lines("siteID,pumps,open,kind", "ab,x,yes,", "c,,TRUE,pit"),
    lines("siteID,parSiteID", "ab,zz", "a,b,c"),
  ]);
  expect(reasons(report.errors)).toEqual([
    "malformed_row rule violated in table sites, row(s) 4: The row has 3 cells where the header has 2",
    'kind, row(s) 2: Invalid category "pit"',
    'open, row(s) 1: Column open is a boolean but has value "yes". Allowed values are FALSE/TRUE.',
    'pumps, row(s) 1: Value "x" has type string which is incompatible with integer',
    "pumps: Missing mandatory column pumps",
    'siteID, row(s) 1,3: Duplicate entries found with primary key "ab"',
    'siteID, row(s) 2: Value "c" (of length 1) is less than the min length of "2"',
  ]);
  expect(report.errors[4].row).toEqual({ siteID: "ab", parSiteID: "zz" });
  expect(report.errors[5].rows).toEqual([
    { siteID: "ab", pumps: "x", open: "yes", kind: "" },
    { siteID: "ab", parSiteID: "zz" },
  ]);
  expect(reasons(report.warnings)).toEqual([
    "pumps, row(s) 2: Empty string found",
    'parSiteID, row(s) 3: Value "zz" must occur in siteID of sites',
  ]);
});

test("typed values keep their type, long ones their length, and a limit holds", async () => {
  const records = lines(JSON.stringify({ siteID: "é".repeat(300), pumps: 1.5, kind: null }));
  const { report } = await reportOn([records]);
  expect(report.errors.map(({ invalidValue }) => invalidValue)).toEqual([1.5, "é".repeat(300)]);
  expect(report.errors[0].message).toContain("has type float which is incompatible with integer");
  expect(report.errors[0].row.kind).toBeNull();
  expect((await reportOn([records], { room: 1 })).report.errors).toHaveLength(1);
});

test("a file with no rows still misses its columns", async () => {
  const { report } = await reportOn(["siteID,kind\n"]);
  expect(reasons(report.errors)).toEqual(["pumps: Missing mandatory column pumps"]);
});

test("groups larger than memory, and many small ones, come out the same", async () => {
  const rows = Array.from({ length: 4000 }, (_, at) => `${at % 2 === 0 ? "NA" : `k${at % 2000}`},${at % 10}`);
  const data = [lines("siteID,pumps", ...rows)];
  const { report, text, run } = await reportOn(data, { memory: 20_000, chunkSize: 5000 });
  expect(run.spill.bytesWritten).toBeGreaterThan(200_000);
  expect(report.errors.map(({ rowNumbers }) => rowNumbers.length)).toEqual([2000, ...Array(1000).fill(2)]);
  expect(report.errors.at(-1)).toMatchObject({ rowNumbers: [2000, 4000], rows: [{ siteID: "k1999", pumps: 9 }, {}] });
  expect(report.warnings).toHaveLength(2000);
  expect(text).toBe((await reportOn(data)).text);
});

test("values are spelt as Python spells them", () => {
  expect(["91", "0.00001", "1e16", "0.25"].map((text) => pythonFloat(parseDecimal(text)))).toEqual([
    "91.0",
    "1e-05",
    "1e+16",
    "0.25",
  ]);
  expect(["20220102", "2022-01-02T03:04:05.5Z", "2022-01-02 03:04-0330"].map(pythonDatetime)).toEqual([
    "2022-01-02 00:00:00",
    "2022-01-02 03:04:05.500000+00:00",
    "2022-01-02 03:04:00-03:30",
  ]);
});

test("the command prints the report alone, and the schema", () => {
  const { run } = folderWith({ "parts.csv": PARTS, "sets.csv": SETS, "sites.csv": lines("siteID,pumps", "NA,10") });
  const { status, stdout } = run("-c parts.csv sites.csv --output odm --skip missing_values_found");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { errors: [{ errorType: "greater_than_max_value" }], warnings: [] },
  ]);
  expect(run("convert parts.csv --to cerberus --odm-version 2.1").stdout).toMatch(/^schemaVersion: '?2\.1\.0/);
});
