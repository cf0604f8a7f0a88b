import { expect, test } from "vitest";
import { RowcheckError } from "../../src/errors.js";
import { check, ECHO, read } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { partsOf, SHEET, STRINGS, workbook, zip } from "../support/xlsx.js";

const PARTS = partsOf([
  ["a", "b"],
  ["x", 41],
  ["y", new Date("2021-01-01")],
]);
const withPart = (name, change) => zip({ ...PARTS, [name]: change(PARTS[name]) });
/** Where the part's entry in the zip directory begins. */
const entryOf = (data, name) => data.lastIndexOf(name) - 46;

async function expectRefusal(data, message) {
  const error = await read(data).catch((error) => error);
  expect(error).toBeInstanceOf(RowcheckError);
  expect(error.message).toMatch(message);
}

test("a workbook that is cut off is refused", async () => {
  const data = zip(PARTS);
  for (let size = 4; size < data.length; size += 97) await expectRefusal(data.subarray(0, size), /cut off or damaged/);
});

test.each(Object.keys(PARTS))("%s must be there, whole, and match its checksum", async (name) => {
  await expectRefusal(
    withPart(name, (xml) => xml.slice(0, xml.lastIndexOf("<"))),
    /ends early/,
  );
  await expectRefusal(
    withPart(name, () => ""),
    /ends early/,
  );
  for (const level of [0, 6]) {
    const data = zip(PARTS, level);
    data[entryOf(data, name) + 16] ^= 1;
    await expectRefusal(data, /checksum/);
  }
  const others = Object.fromEntries(Object.entries(PARTS).filter(([other]) => other !== name));
  if (name !== "_rels/.rels") await expectRefusal(zip(others), /is missing|not there/);
});

test.each([
  ["<v>2</v>", "<v>4</v>", /A2 refers to a shared string that is not there/],
  ["<v>2</v>", "<v>-1</v>", /shared string/],
  ["<v>2</v>", "<v>1.5</v>", /shared string/],
  ["<v>41</v>", "<v>4x</v>", /B2 has a value unfit/],
  ["<v>41</v>", "<v>4</v><v>1</v>", /two values/],
  ["<v>41</v>", "<w>41</w>", /stray element/],
  ["<v>41</v>", "<v>41</w>", /do not match/],
  ["<v>41</v>", "<v>&x;</v>", /entity/],
  ["<v>41</v>", "<v>&#x110000;</v>", /entity/],
  ['r="B2"', 'r="B2" t="b"', /unfit/],
  ['r="B2"', 'r="B2" t="x"', /unfit/],
  ['r="B2"', 'r="B2" s="9"', /style/],
  ['r="B2"', "r=B2", /broken tag/],
  ...["A2", "B3", "XFE2", "ZZZZZZZZZ2", "2", "B", ""].map((to) => ['r="B2"', `r="${to}"`, /out of place/]),
  ...["2", "0", "1048577", "9e99", "-4"].map((to) => ['r="3"', `r="${to}"`, /rows rise/]),
  [/sheetData/g, "sheetDada", /no worksheet/],
  ["</worksheet>", "</worksheet><worksheet/>", /broken tag/],
  ["<worksheet", '<!DOCTYPE a [<!ENTITY b "c"><!ENTITY d "&b;&b;">]><worksheet', /document type/],
  ["<sheetData>", "<a>".repeat(300), /nests more than 200/],
])("a sheet with %s as %s is refused", (from, to, message) =>
  expectRefusal(
    withPart(SHEET, (xml) => xml.replace(from, to)),
    message,
  ),
);

test("markup left unescaped in a text is refused, rather than cutting it short", async () => {
  await expectRefusal(workbook([], { strings: ["<t>a<b>b</b>c</t>"] }), /inside a cell's text/);
  await expectRefusal(workbook('<row><c t="str"><v>a<br/>c</v></c></row>'), /inside a cell's text/);
});

test("bytes that are not UTF-8 are refused", () =>
  expectRefusal(
    withPart(STRINGS, (xml) => Buffer.from(xml.replace(">x<", ">é<"), "latin1")),
    /not valid UTF-8/,
  ));

test("the last row and column are in range", async () => {
  const data = withPart(SHEET, (xml) => xml.replace(/(r="[AB]?)3"/g, '$11048576"').replace("B1048576", "XFD1048576"));
  expect((await check(ECHO, data)).findings.at(-1)).toMatchObject({ row: 2, line: 1048576, op: "malformed_row" });
});

test.each([
  ["content.xml", /OpenDocument/],
  ["word/document.xml", /Word document/],
  ["xl/workbook.bin", /\.xlsb/],
  ["table.csv", /zip archive and no workbook/],
])("a zip with %s is called what it is", async (name, message) => {
  await expectRefusal(zip({ [name]: "<a/>" }), message);
  await expectRefusal(
    zip({ [name]: "<a/>", "_rels/.rels": PARTS["_rels/.rels"].replace("xl/workbook.xml", name) }),
    message,
  );
});

test("a part may not unpack to more than it says", async () => {
  const data = withPart(STRINGS, (xml) => xml.replace("<si>", "<si/>".repeat(200_000) + "<si>"));
  data.writeUInt32LE(1000, entryOf(data, STRINGS) + 24);
  await expectRefusal(data, /stated size/);
});

test("what would exhaust memory is refused under a small heap", () => {
  const bomb = zip(PARTS);
  bomb.writeUInt32LE(2 ** 30, entryOf(bomb, SHEET) + 24);
  const long = `<t>${"x".repeat(900_000)}</t>`;
  const cell = '<c t="s"><v>0</v></c>';
  const cases = [
    [bomb, /more than 200 times its size/],
    [withPart(SHEET, (xml) => xml.replace("41", "4".repeat(5 << 20))), /longer than 4 MiB/],
    [workbook([], { strings: [long + long] }), /a cell has more than/],
    [workbook(`<row>${cell.repeat(1000)}</row>`, { strings: [long] }), /row 1 is longer than 32 MiB/],
    [workbook(`<row>${cell}</row>`.repeat(2000), { strings: [long] }), /texts repeat/],
  ];
  for (const [data, message] of cases) {
    const folder = folderWith({ "r.toml": '[validations]\n"*" = [{ op = "required" }]', "t.xlsx": data });
    const { status, stderr } = folder.run("-c r.toml t.xlsx", { node: ["--max-old-space-size=96"] });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  }
}, 60_000);
