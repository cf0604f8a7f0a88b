import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { writeToml } from "../../src/config/toml-writer.js";
import { writeCerberus } from "../../src/import/odm/cerberus-writer.js";
import { check, configOf, FAST, lines, PLAIN } from "../support/check.js";
import { loadOdm, PARTS, SETS } from "../support/odm.js";
import { workbook } from "../support/xlsx.js";

const byId = ({ findings }) =>
  findings.map(({ row = "-", column, id, severity }) => `${row} ${column} ${id}${severity === "warning" ? "?" : ""}`);
async function sites(rows, options) {
  return byId(await check((await loadOdm(options)).config, [{ file: "Sites 2026.csv", data: lines(...rows) }]));
}
const withParts = (parts) => ({ files: { "parts.csv": parts, "sets.csv": SETS } });

describe("rules", () => {
  const CELLS = {
    siteID: {
      ab: [],
      a: ["less_than_min_length"],
      abcdefg: ["greater_than_max_length"],
      "": ["missing_values_found?"],
      NA: ["missing_values_found?"],
      " ": ["missing_values_found?", "less_than_min_length"],
    },
    pumps: {
      0: [],
      "1.00": [],
      " 9 ": [],
      "": ["missing_values_found?"],
      NA: ["invalid_type"],
      " ": ["invalid_type"],
      10.5: ["invalid_type"],
      "1e1": ["greater_than_max_value"],
      "-1": ["less_than_min_value"],
    },
    kind: { well: [], "": [], Well: ["invalid_category"], NA: ["invalid_category"], " ": ["invalid_category"] },
    depth: { "-1e9": [], 90.01: ["greater_than_max_value"], nan: ["invalid_type"] },
    open: { TRUE: [], "": [], true: ["invalid_type"] },
    lastEdited: {
      "2020-01-01": [],
      "2020-01-01T01:00+02:00": ["less_than_min_value"],
      "2022": ["invalid_type"],
      "2022-02-30": ["invalid_type"],
    },
  };

  test.each(Object.keys(CELLS))("%s, on both paths and as TOML", async (column) => {
    const { config, document } = await loadOdm();
    const cases = Object.entries(CELLS[column]);
    const rows = cases.map(([text], place) => ({
      siteID: `s${place}`,
      pumps: 1,
      lastEdited: `202${place}-06-01`,
      [column]: text,
    }));
    const data = lines(Object.keys(rows[0]).join(), ...rows.map((row) => Object.values(row).join()));
    const expected = cases.flatMap(([, ids], place) => ids.map((id) => `${place + 1} ${column} ${id}`));
    for (const [rules, tuning] of [
      [config, FAST],
      [configOf(writeToml(document)), PLAIN],
    ])
      expect(byId(await check(rules, [{ table: "sites", data }], { tuning }))).toEqual(expected);
  });

  test("only a mandatory column is missed, and short rows are padded", async () => {
    expect(await sites(["siteID,kind", "ab"])).toEqual(["- pumps missing_mandatory_column"]);
  });

  test("a key may return only in a revised row, and is trimmed", async () => {
    const rows = ["siteID,pumps,lastEdited", "ab,1,", "ab,1,2021-01-01", "ab ,1,", "ab,1,2021-01-01"];
    expect(await sites(rows)).toEqual(["3 siteID duplicate_entries_found", "4 siteID duplicate_entries_found"]);
  });

  test("foreign keys warn when their table is given, here as a sheet", async () => {
    const own = [
      ["siteID", "pumps", "contactID", "parSiteID", "open"],
      ["ab", 1, "c9", "cd", true],
      ["cd", 2, "NA", "zz", false],
    ];
    const contacts = [
      ["contactID", "email"],
      ["c1", "ina@example.org"],
      ["c1", "ina"],
      ["c2", "nr"],
    ];
    expect(await sites(own.map((row) => row.slice(0, 4).join()))).toEqual(["2 parSiteID invalid_foreign_key?"]);
    const checked = await check((await loadOdm()).config, workbook({ SITES: own, contacts }));
    expect(byId(checked)).toEqual([
      "2 email invalid_email",
      "1 contactID invalid_foreign_key?",
      "2 parSiteID invalid_foreign_key?",
      "2 contactID duplicate_entries_found",
    ]);
  });

  test("with rules switched off, a limit still needs a number, and an absent key repeats nothing", async () => {
    const skip = ["invalid_type", "missing_values_found", "missing_mandatory_column"];
    expect(await sites(["pumps,depth,open", "1,deep,maybe", "2,,"], { skip })).toEqual(["1 depth _coercion"]);
  });
});

describe("dictionaries", () => {
  test("a version has only its own parts and categories", async () => {
    const rows = ["siteID,pumps,kind,depth,fax", "ab,1,lagoon,91,1234"];
    expect(await sites(rows)).toEqual(["1 depth greater_than_max_value"]);
    expect(await sites(rows, { odmVersion: "v2" })).toEqual([
      "1 kind invalid_category",
      "1 fax greater_than_max_length",
    ]);
  });

  test("version 1 goes by its own names, table by table", async () => {
    const parts = lines(
      "partID,partType,measures,measuresRequired,version1Location,version1Table,version1Variable,version1Category",
      "measures,tables,,,Tables,WWMeasure; SiteMeasure,,",
      "repID,attributes,pK,mandatory,variables,WWMeasure,wwID,",
      "measure,attributes,header,optional,variables,WWMeasure;SiteMeasure,type,",
      "flow,categories,,,variableCategories,SiteMeasure,type,flow; rate",
    );
    const { config } = await loadOdm({ files: { "parts.csv": parts }, odmVersion: "1.1.0" });
    const data = lines("type", "rate", "other", "pH");
    const checked = await check(
      config,
      ["wwmeasure.csv", "SiteMeasure.csv"].map((file) => ({ file, data })),
    );
    expect(byId(checked)).toEqual(["- wwID missing_mandatory_column", "3 type invalid_category"]);
  });

  test("one saved by a spreadsheet, under a longer name, is the same", async () => {
    const resaved = (text) => `\ufeff${text.replaceAll(",", ";").replaceAll("\n", "\r\n")};;\r\n`;
    const { config } = await loadOdm({ files: { "ODM_parts.csv": resaved(PARTS), "ODM_sets.csv": resaved(SETS) } });
    expect(config).toEqual((await loadOdm()).config);
  });

  test.each([
    [
      withParts(PARTS.replace("partType", "type")),
      /parts.csv:1: .*needs the column "partType"; this file has "partID", "type"/,
    ],
    [withParts(PARTS.replace(",contacts,", ",people,")), /the table "contacts" needs the column "contacts"/],
    [withParts(PARTS.slice(0, -9)), /parts.csv:16: the row has 1\d cells where the header has 16/],
    [withParts(PARTS.replace("2.1,2.1", "soon,2.1")), /parts.csv:13: firstReleased must be a version/],
    [withParts(""), /needs the columns "partID", "partType"; this file has none/],
    [{ files: { "parts.csv": PARTS } }, /its categories are in sets.csv/],
    [{ files: { "parts.csv": PARTS, "sets.csv": "set,partID\n" } }, /sets.csv:1: .*needs the column "setID"/],
    [{ odmVersion: "3" }, /3 is unknown to this dictionary; use one of 1.0.0, 1.1.0, 2.0.0, 2.1.0, 2.2.3/],
    [{ odmVersion: "1" }, /version 1.0.0 needs the columns "version1Location"/],
    [{ odmVersion: "2", files: { "v.toml": 'validations.a = [{ op = "required" }]' } }, /not PHES-ODM/],
    [{ additions: "sites:\n  kind:\n    alowed: [a]" }, /more.yml:3: .*no key "alowed" there; did you mean "allowed"/],
    [{ additions: "sites: {kind: {allowed: [TRUE]}}" }, /must be text in quotes, not true/],
  ])("refusal %#", (options, message) => expect(loadOdm(options)).rejects.toThrow(message));

  test("a file of no table is refused, with the tables", async () => {
    await expect(check((await loadOdm()).config, [{ file: "zones.csv", data: "a\n" }])).rejects.toThrow(
      /zones.csv belongs to no table.*sites, contacts$/,
    );
  });
});

describe("Cerberus schemas", () => {
  const columnsOf = (text) => parse(text, { version: "1.1" }).schema.sites.schema.schema;

  test("have typed limits, and the dictionary's cells as meta", async () => {
    const text = writeCerberus((await loadOdm()).odm);
    const cells = { partID: "depth", sites: "header", sitesRequired: "optional" };
    expect(columnsOf(text).depth).toEqual({
      type: "float",
      coerce: "float",
      max: 90,
      meta: [
        { ruleID: "greater_than_max_value", meta: [{ ...cells, maxValue: "90" }] },
        { ruleID: "invalid_type", meta: [{ ...cells, dataType: "float" }] },
      ],
    });
    expect(columnsOf(text).open.allowed).toEqual(["FALSE", "TRUE"]);
    expect(text).toMatch(/max: 90\.0\n[^]*min: 2020-01-01 00:00:00\n[^]*minValue: '2020-01-01'/);
  });

  test("give the rules of the dictionary that they were made from", async () => {
    const { config, odm } = await loadOdm();
    expect((await loadOdm({ files: { "schema.yml": writeCerberus(odm) } })).config).toEqual(config);
  });

  test("leave skipped rules out", async () => {
    const columns = columnsOf(writeCerberus((await loadOdm()).odm, ["invalid_type", "invalid_category"]));
    expect(Object.keys(columns)).toEqual(["siteID", "pumps", "depth", "lastEdited"]);
    expect(columns.depth).toMatchObject({ type: "float", meta: [{ ruleID: "greater_than_max_value" }] });
  });

  test("with a key that PHES-ODM does not use are refused", async () => {
    const schema =
      "schemaVersion: 2.0.0\nschema:\n  sites:\n    schema:\n      schema:\n        a: {regex: x, required: true}";
    await expect(loadOdm({ files: { "schema.yml": schema } })).rejects.toThrow(/:6: cannot run regex on a/);
  });

  test("take additions, which extend lists and never overwrite", async () => {
    const additions = "sites:\n  kind: {allowed: [pond]}\n  siteID: {maxlength: 99}\n  grade: {type: string, max: C}";
    const rows = ["siteID,pumps,kind,grade", "ab,1,pond,B", "abcdefg,1,well,D"];
    expect(await sites(rows, { additions })).toEqual([
      "2 siteID greater_than_max_length",
      "2 grade greater_than_max_value",
    ]);
    expect((await loadOdm({ additions })).notes).toEqual([
      expect.stringMatching(/more.yml:3: maxlength of siteID is already set/),
    ]);
  });
});
