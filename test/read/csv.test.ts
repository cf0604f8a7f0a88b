import { describe, expect, test } from "vitest";
import { MAX_COLUMNS, MAX_RECORD_BYTES } from "../../src/limits.js";
import { check, lines, read } from "../support/check.js";

const RULES =
  '[validations]\ntown = [{ op = "options", value = ["Malmö", "Oslo"] }]\nkg = [{ op = "max_value", value = 10 }]\n';
const located = ({ findings }) => findings.map(({ row, line, op }) => `${row ?? "-"}@${line} ${op}`);

describe("an ordinary file gives its clean twin's findings, and a note for each guess", () => {
  test.each([
    ["town,kg\nMalmö,2.5\nOslo,10.5\n", 3, []],
    ['\ufeff"town","kg"\r\n"Malmö","2.5"\r"Oslo","10.5"', 3, []],
    ["town\tkg\nMalmö\t2.5\nOslo\t10.5\n", 3, [/tabs; --delimiter/]],
    ["town|kg|a,b,c\nMalmö|2.5|,,\nOslo|10.5|,,\n", 3, [/pipes/]],
    ["town;kg\nMalmö;2,5\nOslo;10,5\n", 3, [/semicolons/, /decimal commas; decimal = /]],
    ["town;kg;ids\nMalmö;2.5;1,2\nOslo;10.5;3,4\n", 3, [/semicolons/]],
    ["sep=|\ntown|kg\nMalmö|2.5\nOslo|10.5\n", 4, []],
    ['kg, town\n2.5, "Malmö"\n10.5, Oslo\n', 3, [/spaces after delimiters.*trim = false/]],
    ['kg, town\n2.5,"Malmö"\n10.5, Oslo\n', 3, [/spaces after delimiters/]],
    [" KG , Town\n2.5,Malmö\n10.5,Oslo\n", 3, []],
    ["town,kg,,\nMalmö,2.5,,\n,,,\n\n  \nOslo,10.5\n,\n", 6, [/skipped 4 empty rows/]],
    ["town,kg\nMalmö,2.5,\nOslo,10.5,\n", 3, [/rows end in empty cells/]],
    ["\n\ntown,kg\nMalmö,2.5\nOslo,10.5\n", 5, []],
    [
      "Deliveries, June\nkg\n\ntown;kg\nMalmö;2.5\nOslo;10.5\n",
      6,
      [/semicolons/, /line 4, below 2 title lines; header_line/],
    ],
    ['"Weekly" report\ntown,kg\nMalmö,2.5\nOslo,10.5\n', 4, [/1 title line/]],
  ])("%j", async (csv, line, notes) => {
    const checked = await check(RULES, csv);
    expect(located(checked)).toEqual([`2@${line} max_value`]);
    expect(checked.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
  });
});

test.each([
  ["header_line = 2", "a,b\nc,d\n1,2\n", [{ c: "1", d: "2" }]],
  [
    'header = false\ncolumns = [{ name = "a" }, { name = "b" }]',
    "1;2\n3;4\n",
    [
      { a: "1", b: "2" },
      { a: "3", b: "4" },
    ],
  ],
  ["trim = false", "a, b\n1, 2\n", [{ a: "1", " b": " 2" }]],
  ["trim = true", 'a,b\n 1 , " 2," \n', [{ a: "1", b: "2," }]],
  [`quote = "'"`, `a,b\n'1,''',"\n`, [{ a: "1,'", b: '"' }]],
  ['quote = ""', 'a,b\n"1,2"\n', [{ a: '"1', b: '2"' }]],
  ['delimiter = "§"', "a§b\n1,§¢\n", [{ a: "1,", b: "¢" }]],
  ['short_rows = "pad"', "a,b\n1\n1,2,3\n", [{ a: "1", b: "" }, "malformed_row"]],
  [
    'blank_rows = "keep"',
    "a,b\n\n,\n",
    [
      { a: "", b: "" },
      { a: "", b: "" },
    ],
  ],
  ['decimal = ","', "a\n2,5\n", [{ a: "2,5" }]],
  ["", 'a\n1\n\n""\n2\n\n\n', [{ a: "1" }, { a: "" }, { a: "" }, { a: "2" }]],
  ["", "tag\nred\nblue;green\n", [{ tag: "red" }, { tag: "blue;green" }]],
  ["", "Report\n\na,b\n1,2\n", [{ a: "1", b: "2" }]],
  ["", "[id],,b\n1,2,3\n", [{ "[id]": "1", "column 2": "2", b: "3" }]],
])("with %j, %j is read as declared", async (source, csv, rows) => {
  expect(await read(csv, { source })).toEqual(rows);
});

test("no guess drops a row that could be data", async () => {
  expect((await check(RULES, lines("Oslo,11", "town,kg", "Oslo,1"))).summary).toMatchObject({ passed: false, rows: 2 });
  expect(await read(lines("name", "Lind, Ada", "Berg, Bo"))).toEqual(["malformed_row", "malformed_row"]);
});

test.each([
  [
    ["Oslo,1,9", "Oslo", "Oslo,1,", "Oslo,11"],
    ["1@2 malformed_row", "2@3 malformed_row", "3@4 malformed_row", "4@5 max_value"],
  ],
  [
    ['"Os"lo",1', "Oslo,11"],
    ["1@2 malformed_row", "2@3 max_value"],
  ],
  [
    ['"Oslo,1', "Oslo,11", "Oslo,2"],
    ["1@2 malformed_row", "2@3 max_value"],
  ],
  [
    ['"Oslo,1', "Oslo,11", '"Oslo",12'],
    ["1@2 malformed_row", "2@3 max_value", "3@4 max_value"],
  ],
  [
    ['"a\nb",1,2', "Oslo,11"],
    ["1@2 malformed_row", "2@4 max_value"],
  ],
  [
    ['Os"lo,1', 'Oslo",11'],
    ["1@2 options", "2@3 options", "2@3 max_value"],
  ],
])("the broken rows %j are reported, and the run goes on", async (rows, expected) => {
  expect(located(await check(RULES, lines("town,kg", ...rows)))).toEqual(expected);
});

test("a value under a nameless trailing column is a spilled row", async () => {
  expect((await check(RULES, lines("town,kg,,", "Oslo,1,5,"))).findings).toMatchObject([
    { op: "malformed_row", message: /column 3/ },
  ]);
});

test.each(["", "\ufeff", " \r\n\n", ",,\n"])("the input %j does not pass", async (data) => {
  expect((await check(RULES, data)).brief).toEqual(["- - empty_input"]);
});

test("a header with broken quoting gives no verdict", async () => {
  await expect(check(RULES, '"town,kg\nOslo,1\n')).rejects.toThrow(/header on line 1 has a quote that is never closed/);
});

test("a quote that stays open on every line does not take quadratic time", async () => {
  const { summary } = await check(RULES, `town,kg\n${'a","b\n'.repeat(300_000)}`);
  expect(summary).toMatchObject({ rows: 300_000, errors: 300_000 });
});

describe("limits", () => {
  test("a quote still open at the record limit is broken quoting", async () => {
    const row = `Oslo,1,${"x".repeat(1000)}\n`;
    const count = Math.ceil(MAX_RECORD_BYTES / row.length) + 10;
    const checked = await check(RULES, `town,kg,n\n"Oslo,1,x\n${row.repeat(count)}Oslo,11,x"\n`, {
      chunkSize: 1 << 16,
    });
    expect(located(checked)).toEqual(["1@2 malformed_row", `${count + 2}@${count + 3} max_value`]);
  });

  test("a line past the record limit is refused", async () => {
    await expect(check(RULES, `town,kg\nOslo,1\n${"x".repeat(MAX_RECORD_BYTES + 9)},1\n`)).rejects.toThrow(
      /row 2, a record is longer than 32 MiB/,
    );
  });

  test("20,000 columns are read, and too many are refused", async () => {
    const header = (count) => Array.from({ length: count }, (_, index) => `c${index}`).join();
    const rules = '[validations]\n"*" = [{ op = "min_value", value = 1 }]';
    expect((await check(rules, lines(header(20_000), `${"1,".repeat(19_999)}0`))).brief).toEqual([
      "1 c19999 min_value",
    ]);
    await expect(check(rules, lines(header(MAX_COLUMNS + 1)))).rejects.toThrow(/more than 100000 columns/);
  });
});

test("keep_delimited keeps rows of bare delimiters, and skips empty lines", async () => {
  expect(await read("a,b\n,\n\n1,2\n\n", { source: 'blank_rows = "keep_delimited"' })).toEqual([
    { a: "", b: "" },
    { a: "1", b: "2" },
  ]);
});
