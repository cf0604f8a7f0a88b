import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { toWorkbook } from "../../src/report/workbook/workbook.js";
import { csvCell, lines, read } from "../support/check.js";
import { report } from "../support/reports.js";

const RULES = `[source]
columns = [{ name = "Full Name", alias = "name" }, { name = "Doc. No", alias = "document" }]
[validations]
name = [{ op = "unique" }, { op = "linked_field", target = "document", severity = "warning" }]
age = [{ op = "max_value", value = 90 }]`;
const HEADER = "Full Name,age,Doc. No";

const csvOf = async (...given) =>
  String((await report(...given, { annotated: "a.csv" })).written["a.csv"])
    .slice(1, -1)
    .split("\n");
const partOf = (bytes, path) => Buffer.from(unzipSync(bytes)[path]).toString();

test("each failing row comes once, in order, with all its errors in the file's own words", async () => {
  expect(await csvOf(RULES, lines(HEADER, "Ada,30,1", "", "Ada,31,2", "Bo,=1+1,", "Bo,91,4", "Cy,1,2,3"))).toEqual([
    "Line,Errors,Full Name,age,Doc. No,column 4",
    '4,"Full Name: must be unique, but repeats row 1",Ada,31,2,',
    `5,"Warning: Full Name: needs Doc. No to be filled in too | age: must be a number, at most 90",Bo,'=1+1,,`,
    '6,"age: must be at most 90 | Full Name: must be unique, but repeats row 3",Bo,91,4,',
    "7,The row has 4 cells where the header has 3,Cy,1,2,3",
  ]);
});

test("files share columns by name, and faults of a whole file have a row", async () => {
  const inputs = [
    { file: "a.csv", data: lines("age,Errors,Errors", "91,x,y") },
    { file: "b.csv", data: "" },
    { file: "c.csv", data: lines("Errors", "z") },
    { file: "d.json", data: '[{"new":true,"AGE":92}]' },
  ];
  expect(await csvOf('[validations]\nage = [{ op = "max_value", value = 90 }]', inputs)).toEqual([
    "File,Line,Errors (rowcheck),age,Errors,Errors,new",
    "a.csv,1,Errors: is the name of both column 2 and column 3,,,,",
    "a.csv,2,age: must be at most 90,91,x,y,",
    "b.csv,,The file is empty: it has not even a header,,,,",
    "c.csv,1,age: is not in the header,,,,",
    "d.json,row 1,age: must be at most 90,92,,,true",
  ]);
});

test("a clean file gives the headings alone", async () => {
  expect(await csvOf(RULES, lines(HEADER, "Ada,30,1"))).toEqual([`Line,Errors,${HEADER}`]);
});

test("the workbook holds any text as it was, and marks the cells at fault", async () => {
  const texts = ["=1+1", "007", " <a> & b ", "a\r\nb\x01", "_x0041_", "سلمى 😀"];
  const data = lines(HEADER, ...texts.map((text) => `${csvCell(text)},91,`));
  const book = (await report(RULES, data, { annotated: "a.xlsx" })).written["a.xlsx"];
  expect((await read(book)).map((row) => row["Full Name"])).toEqual(texts);

  const sheet = partOf(book, "xl/worksheets/sheet1.xml");
  expect(sheet).not.toContain("<f>");
  const styles = partOf(book, "xl/styles.xml");
  const formats = styles.split("<cellXfs")[1].match(/<xf [^>]*/g);
  const fills = styles.match(/<fill>.*?<\/fill>/g);
  const fillOf = (cell) => fills[/fillId="(\d)/.exec(formats[new RegExp(`r="${cell}" s="(\\d+)`).exec(sheet)[1]])[1]];
  expect(["A2", "C2", "D2"].map((cell) => /rgb="FF(\w+)/.exec(fillOf(cell))?.[1])).toEqual([
    undefined,
    "FFEB9C",
    "FFC7CE",
  ]);
});

test("each table has a sheet, under a name that Excel allows", async () => {
  const names = ["a/b", "A?B", "x".repeat(40)];
  const rules = names.map((name) => `[tables."${name}".validations]\nn = [{ op = "required" }]\n`).join("");
  const { written } = await report(
    rules,
    names.map((table) => ({ table, data: "n,m\n,1" })),
    { annotated: "a.xlsx" },
  );
  const listed = [...partOf(written["a.xlsx"], "xl/workbook.xml").matchAll(/name="(.*?)"/g)].map(([, name]) => name);
  expect(listed).toEqual(["a_b", "A_B (2)", "x".repeat(31)]);
});

test("rows go on in another sheet, and a cell that is cut says so", async () => {
  const rows = [1, 2, 3, 4, "x".repeat(40_000)].map((cell) => ({ cells: [cell], marks: new Map() }));
  const grid = { headings: ["n"], errorsColumn: 0, countRows: () => rows.length, rows: () => rows.values() };
  const [notes, pieces] = [[], []];
  for await (const piece of toWorkbook([grid], (note) => notes.push(note), 3)) pieces.push(piece);
  const book = Buffer.concat(pieces);
  expect(await read(book, { sheet: "Failing rows (2)" })).toEqual([{ n: "3" }, { n: "4" }]);
  expect(/>(x+… \(cut short\))</.exec(partOf(book, "xl/worksheets/sheet3.xml"))[1]).toHaveLength(32_767);
  expect(notes).toEqual([
    expect.stringContaining('go on in the sheet "Failing rows (2)"'),
    expect.stringContaining('go on in the sheet "Failing rows (3)"'),
    expect.stringContaining("1 cell cut"),
  ]);
});

test("columns past a sheet's last are left out, with a note, but not their errors", async () => {
  const names = Array.from({ length: 16_400 }, (_, at) => `c${at}`);
  const rules = '[validations]\nc16399 = [{ op = "max_value", value = 0 }]';
  const { written, notes } = await report(rules, lines(names.join(), names.map(() => 1).join()), {
    annotated: "a.xlsx",
  });
  const [row] = await read(written["a.xlsx"]);
  expect([Object.keys(row).length, row.Errors]).toEqual([16_382, "c16399: must be at most 0"]);
  expect(notes).toEqual([expect.stringContaining("only the first 16,380 columns fit")]);
});
