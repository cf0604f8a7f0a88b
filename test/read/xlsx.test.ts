import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { check, ECHO, read } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { partsOf, SHEET, workbook, zip } from "../support/xlsx.js";

const valueOf = async (cell, options) =>
  (
    await read(
      workbook(
        [
          ["a", "b"],
          [cell, 1],
        ],
        options,
      ),
    )
  )[0].a;
const passes = async (cell, rule, source = "") =>
  (await check(`[source]\n${source}\n[validations]\na = [${rule}]`, workbook([["a"], [cell]]))).summary.passed;
const inline = (text, reference) =>
  `<c${reference ? ` r="${reference}"` : ""} t="inlineStr"><is><t>${text}</t></is></c>`;
const placed = async (data) =>
  (await check(ECHO, data)).findings.map(({ line, column, value }) => `${line} ${column} ${value}`);
const DATE = '{ op = "field_type", value = "date" }';

describe("text", () => {
  const RICH =
    '<r><rPr><b/></rPr><t>東</t></r>\n<r><t xml:space="preserve">京 </t></r><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr fontId="1"/>';
  test.each([
    [RICH, "東京 "],
    ["<t>&lt;a&gt; &amp;amp; &quot;&apos; &#233;&#x1F600;</t>", "<a> &amp; \"' é😀"],
    ["<t>a_x000D_\r\nb _x005F_x0041_ _xD83D__xde00_ _x12_</t>", "a\r\nb _x0041_ 😀 _x12_"],
    ["<t>a<![CDATA[<&>]]><!-- <t>no</t> -->b</t>", "a<&>b"],
    ["<t>_xD800_</t>", "<encoding>"],
    ["<t>&#xD800;</t>", "<encoding>"],
  ])("%s, shared or inline", async (xml, text) => {
    const rows = `<row>${inline("a")}${inline("b")}</row><row><c t="s"><v>1</v></c><c t="inlineStr"><is>${xml}</is></c></row>`;
    expect(await read(workbook(rows, { strings: ["", xml] }))).toEqual([{ a: text, b: text }]);
  });

  test.each([false, true])("many rows, over many chunks (inline: %s)", async (inline) => {
    const rows = Array.from({ length: 20_000 }, (_, n) => ({ a: `é😀&${n}`, b: String(n) }));
    const data = zip(partsOf([["a", "b"], ...rows.map(({ a, b }) => [a, Number(b)])], { inline }), Number(inline));
    expect(JSON.stringify(await read(data))).toBe(JSON.stringify(rows));
  });
});

describe("values", () => {
  test.each([
    [0.1 + 0.2, "0.3"],
    [{ value: "4.4000000000000004", type: "n" }, "4.4"],
    [{ value: "1.0", type: "n" }, "1"],
    [{ value: "-0", type: "n" }, "0"],
    [{ value: "2.5E-3", type: "n" }, "0.0025"],
    [{ value: "1.2345678901234568E+17", type: "n" }, "123456789012346000"],
    [{ value: 1234, format: "00000" }, "01234"],
    [{ value: 0.125, format: "0%" }, "0.125"],
    [true, "TRUE"],
    [false, "FALSE"],
    [{ value: "#DIV/0!", type: "e", formula: "1/0" }, "#DIV/0!"],
    [{ value: 3, formula: "1+2" }, "3"],
    [{ value: "ab", type: "str", formula: '"a"&"b"' }, "ab"],
    [{ value: "", type: "str", formula: '""' }, ""],
    [{ format: 14 }, ""],
  ])("%j reads as %j", async (cell, text) => expect(await valueOf(cell)).toBe(text));

  test.each([
    [44197, 14, "2021-01-01"],
    [44197, 22, "2021-01-01 00:00:00"],
    [44197.5, 14, "2021-01-01 12:00:00"],
    [44197, "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy;@", "2021-01-01"],
    [44197, "MMM", "2021-01-01"],
    [42488.479166666664, "m/d/yy h:mm AM/PM", "2016-04-28 11:30:00"],
    [42488.4791667, 22, "2016-04-28 11:30:00"],
    [44197.9999999, 22, "2021-01-02 00:00:00"],
    [44197 + 1.25 / 86400, "yyyy-mm-dd hh:mm:ss.000", "2021-01-01 00:00:01.250"],
    [1, 14, "1900-01-01"],
    [59, 14, "1900-02-28"],
    [60, 14, "1900-02-29"],
    [61, 14, "1900-03-01"],
    [0, 14, "1900-01-00"],
    [2958465, 14, "9999-12-31"],
    [2958466, 14, "2958466"],
    [-1, 14, "-1"],
    [0.75, "h:mm AM/PM", "18:00:00"],
    [0.75, 45, "18:00:00"],
    [10.6320601851852, "[hh]:mm:ss", "255:10:10"],
    [-1.5, 46, "-36:00:00"],
    [5, '0 "days"', "5"],
    [5, "[Red]0.00\\m;[Blue]General", "5"],
    [5, "General", "5"],
    [5, "0.00E+00", "5"],
    [5, "#,##0 [$MDL]", "5"],
    ["2021-01-01T00:00:00", 14, "2021-01-01"],
    ["2021-01-01T11:29:59.99999979", 22, "2021-01-01 11:30:00"],
    ["2021-12-31T23:59:59.9999", 22, "2022-01-01 00:00:00"],
    ["18:00:00.000", 21, "18:00:00"],
    ["2021-01-01T10:00:00Z", 22, "2021-01-01T10:00:00Z"],
  ])("%s in format %s reads as %s", async (value, format, text) => {
    expect(await valueOf({ value, format, type: typeof value === "string" ? "d" : undefined })).toBe(text);
  });

  test("the 1904 system shifts dates, but not durations", async () => {
    expect(await valueOf({ value: 42735, format: 14 }, { is1904: true })).toBe("2021-01-01");
    expect(await valueOf({ value: 0, format: 14 }, { is1904: true })).toBe("1904-01-01");
    expect(await valueOf({ value: 1.5, format: 46 }, { is1904: true })).toBe("36:00:00");
  });

  test("a date cell is a date whatever date_format says; times and made-up days are not", async () => {
    expect(await passes(new Date("2021-03-04"), '{ op = "field_type", value = "date", format = "dd/MM/yyyy" }')).toBe(
      true,
    );
    expect(
      await passes(new Date("2021-03-04"), '{ op = "max_value", value = "2021-03-04" }', 'date_format = "yyyy-dd-MM"'),
    ).toBe(true);
    for (const [value, format] of [
      [60, 14],
      [0, 14],
      [0.5, 21],
      [44197, 46],
      [44197, 0],
    ]) {
      expect(await passes({ value, format }, DATE)).toBe(false);
    }
  });

  test("a number passes for text, and stays a number under decimal commas", async () => {
    expect(await passes(12, '{ op = "field_type", value = "str" }', "trim = true")).toBe(true);
    expect(await passes(true, '{ op = "field_type", value = "str" }, { op = "field_type", value = "bool" }')).toBe(
      true,
    );
    expect(await passes(1e21, '{ op = "field_type", value = "int" }')).toBe(true);
    const marks = 'decimal = ","\nthousands = "."';
    for (const cell of [1.234, "1,234"])
      expect(await passes(cell, '{ op = "max_value", value = 2 }', marks)).toBe(true);
    expect(await passes("1.234", '{ op = "max_value", value = 2 }', marks)).toBe(false);
  });

  test.each([{}, { type: "str" }, { value: "", type: "n" }])(
    "a formula with no result is reported: %j",
    async (cell) => {
      const formula = { ...cell, formula: "1+1" };
      const { findings } = await check(
        ECHO,
        workbook([
          ["a", "b"],
          [null, formula],
        ]),
      );
      expect(findings).toMatchObject([
        { row: 1, line: 2, op: "malformed_row", message: expect.stringMatching(/no saved result in B2/) },
      ]);
      await expect(check(ECHO, workbook([["a", formula]]))).rejects.toThrow(/header on line 1 has a formula/);
    },
  );
});

describe("layout", () => {
  const TABLE = [
    ["a", "b"],
    ["x", new Date("2021-01-01")],
  ];
  const ROWS = [{ a: "x", b: "2021-01-01" }];
  const altered = (change) =>
    zip(Object.fromEntries(Object.entries(partsOf(TABLE)).map(([name, xml]) => [name, change(xml)])));

  test("rows and cells without a reference follow the one before", async () => {
    const rows = `<row r="2">${inline("a")}${inline("b")}</row><row><c/>${inline("x")}</row><row>${inline("y", "A7")}${inline("z")}</row>`;
    expect(await placed(workbook(rows))).toEqual(["3 a ", "3 b x", "7 a y", "7 b z"]);
  });

  test("formatted but empty rows and columns are not data", async () => {
    const empty = { format: 14 };
    const data = workbook([[empty], ["a", "b", empty], [empty, empty], [1, 2, empty, empty], [empty, ""]]);
    expect(await placed(data)).toEqual(["4 a 1", "4 b 2"]);
    expect((await check(ECHO, workbook([[empty]]))).brief).toEqual(["- - empty_input"]);
  });

  test.each(
    Object.entries({
      "namespace prefixes": (xml) =>
        xml
          .replace(/<(\/?)(?=\w)/g, "<$1x:")
          .replace("xmlns=", "xmlns:x=")
          .replace(/\br(?=:id)|(?<=xmlns:)r/g, "id"),
      "strict namespaces": (xml) =>
        xml.replace(/schemas.openxmlformats.org\/(officeDocument|spreadsheetml)\/2006/g, "purl.oclc.org/ooxml/$1"),
      "single quotes and indents": (xml) =>
        xml
          .replaceAll('="', ' = "')
          .replaceAll('"', "'")
          .replaceAll("><", " >\n  <")
          .replace(/([?/]) >/g, " $1>"),
      "absolute targets in another case": (xml) => xml.replace('"worksheets/', '"/XL/Worksheets/'),
      "a byte-order mark": (xml) => `\ufeff${xml}`,
      "UTF-16": (xml) => Buffer.from(`\ufeff${xml}`, "utf16le"),
    }),
  )("%s", async (_, change) => expect(await read(altered(change))).toEqual(ROWS));

  test("parts in any order, stored, gzipped, or in zip64", async () => {
    const reversed = zip(Object.fromEntries(Object.entries(partsOf(TABLE)).reverse()), 0);
    for (const data of [reversed, gzipSync(reversed), asZip64(workbook(TABLE))]) expect(await read(data)).toEqual(ROWS);
  });

  test("the first visible sheet with cells is read, unless another is named", async () => {
    const parts = partsOf({ Chart: [], Lists: [["a"], ["hidden"]], "R&D": TABLE }, { hidden: ["Lists"] });
    parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].replace('/worksheet"', '/chartsheet"');
    parts[SHEET] = "<chartsheet/>";
    expect(await read(zip(parts))).toEqual(ROWS);
    expect(await read(zip(parts), { source: 'sheet = "Lists"' })).toEqual([{ a: "hidden" }]);
    await expect(read(zip(parts), { source: 'sheet = "Chart"' })).rejects.toThrow(/no sheet "Chart"/);
  });

  test("the command reads a file or a pipe", () => {
    const data = workbook({ First: [["a"], [1]], Second: [["a"], [], [2]] });
    const folder = folderWith({ "r.toml": ECHO, "t.xlsx": data });
    expect(folder.run("-c r.toml t.xlsx").findings).toMatchObject([{ line: 2, value: "1" }]);
    expect(folder.run("-c r.toml --sheet Second", { input: data }).findings).toMatchObject([
      { line: 2, value: "" },
      { line: 3, value: "2" },
    ]);
  });
});

/** The same archive, with every size and offset of its directory moved to the 64-bit fields. */
function asZip64(data) {
  const wide = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
  const end = Buffer.from(data.subarray(-22));
  const start = end.readUInt32LE(16);
  const entries = [];
  for (let at = start; at < data.length - 22;) {
    const entry = Buffer.from(data.subarray(at, (at += 46 + data.readUInt16LE(at + 28))));
    const values = [24, 20, 42].map((field) => entry.readUInt32LE(field));
    entry.fill(0xff, 20, 28).fill(0xff, 42, 46).writeUInt16LE(28, 30);
    entries.push(Buffer.concat([entry, Buffer.from([1, 0, 24, 0]), wide(...values)]));
  }
  const directory = Buffer.concat(entries);
  const record = [
    Buffer.from("PK\x06\x06"),
    wide(44),
    Buffer.alloc(12),
    wide(entries.length, entries.length, directory.length, start),
  ];
  const locator = [Buffer.from("PK\x06\x07\0\0\0\0"), wide(start + directory.length), Buffer.from([1, 0, 0, 0])];
  return Buffer.concat([data.subarray(0, start), directory, ...record, ...locator, end.fill(0xff, 8, 20)]);
}
