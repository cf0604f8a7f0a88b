import { expect, test } from "vitest";
import { RowcheckError } from "../../src/errors.js";
import { XmlScanner } from "../../src/read/xlsx/xml.js";
import { check, csvCell, ECHO, lines, read } from "../support/check.js";
import { rounds, seeded } from "../support/random.js";
import { partsOf, workbook, zip } from "../support/xlsx.js";

const VALUES = [
  null,
  null,
  "",
  " ",
  "word",
  "é😀",
  "a,b",
  "<&>",
  "007",
  "20210304",
  20210304,
  12,
  -0.5,
  true,
  new Date("2021-03-04"),
];
const RULES = ["str", "int", "num", "bool", "date"].map((type) => `{ op = "field_type", value = "${type}" }`).join();
const TIMEOUT = rounds(30_000);

function randomTable(random) {
  const names = ["a", "b", "c", "d"].slice(0, random.int(1, 4));
  const row = () => (random.chance(0.2) ? [] : names.map(() => random.pick(VALUES)));
  const titles = random.pick([[], [], [[]], [["Report"]], [["Report"], [], []]]);
  const rows = [...titles, names, ...random.list(0, 8, row)];
  // A note beside the table.
  if (names.length > 1 && random.chance(0.2)) rows.push([...names.map(() => null), "note"]);
  return { names, rows, headerLine: titles.length + 1 };
}

function shown(value) {
  if (value === null || value === undefined || value === "") return "";
  return csvCell(value instanceof Date ? value.toISOString().slice(0, 10) : value === true ? "TRUE" : String(value));
}

test("a table gives the same findings, notes and summary as a workbook and as CSV", { timeout: TIMEOUT }, async () => {
  const random = seeded(1);
  for (let round = 0; round < rounds(200); round++) {
    const { names, rows, headerLine } = randomTable(random);
    const width = Math.max(...rows.map((row) => row.length));
    const full = rows.map((row) => Array.from({ length: width }, (_, column) => row[column]));
    const headless = `header = false\ncolumns = [${["a", "b", "c", "d", "e"].slice(0, width).map((name) => `{ name = "${name}" }`)}]`;
    const source = [
      'delimiter = ","',
      random.pick(["", "", `header_line = ${headerLine}`, headless]),
      random.pick(["", 'blank_rows = "keep"']),
    ];
    const rules = `[source]\n${lines(...source)}${ECHO}${random.chance(0.7) ? `${names[0]} = [${RULES}]` : ""}`;
    // Only rows at the end must be listed to be there.
    const listed = rows.map((row, index) => (row.length === 0 && index === rows.length - 1 ? [{ format: 14 }] : row));
    const csv = lines(...full.map((row) => row.map(shown).join(",")));
    const outcome = async (data) => {
      const { findings, notes, summary } = await check(rules, data);
      return { findings, notes, summary };
    };
    expect(await outcome(workbook(listed, { inline: random.chance(0.3) })), rules + csv).toEqual(await outcome(csv));
  }
});

test("a title is told from a header that only empty rows follow", async () => {
  const { notes, summary } = await check(ECHO, workbook([["Report"], [], ["a", "b"], [{ format: 14 }]]));
  expect(notes[0]).toContain("the header is on line 3");
  expect(summary.rows).toBe(0);
});

const orRefusal = (reading) =>
  reading.catch((error) => {
    expect(error).toBeInstanceOf(RowcheckError);
  });

test("a damaged zip is refused, or reads as the sound one does", { timeout: TIMEOUT }, async () => {
  const random = seeded(2);
  for (let round = 0; round < rounds(200); round++) {
    const data = zip(partsOf(randomTable(random).rows), random.pick([0, 6]));
    const sound = await read(data);
    for (let edits = random.int(1, 3); edits > 0; edits--) {
      data[random.int(random.pick([4, data.length - 400]), data.length - 1)] = random.pick([
        0,
        0xff,
        random.int(0, 255),
      ]);
    }
    expect((await orRefusal(read(data))) ?? sound).toEqual(sound);
  }
});

const PIECES = [
  ..."<>/&;\"'= :!?0A\0é",
  "<c>",
  "</c>",
  "<row>",
  "<v>9</v>",
  "<is/>",
  "<f/>",
  "<!--",
  "<![CDATA[",
  "99999999999",
  ' t="d"',
  ' s="1"',
];

test("damaged XML gives a refusal or findings", { timeout: TIMEOUT }, async () => {
  const random = seeded(3);
  const outcomes = new Set();
  for (let round = 0; round < rounds(300); round++) {
    const parts = partsOf(randomTable(random).rows, { inline: random.chance(0.3) });
    const name = random.pick([...Object.keys(parts), ...Object.keys(parts).slice(-2)]);
    for (let edits = random.int(1, 2); edits > 0; edits--) {
      const at = random.int(0, parts[name].length);
      parts[name] =
        parts[name].slice(0, at) + random.text(PIECES, 0, 2) + parts[name].slice(at + random.pick([0, 1, 9]));
    }
    outcomes.add(typeof (await orRefusal(read(zip(parts)))));
  }
  expect(outcomes).toEqual(new Set(["object", "undefined"]));
});

test("the scanner sees the same wherever its input is cut", () => {
  const xml = Buffer.from(
    `<?xml version="1.0"?><!-- > --><x:a b = 'é>' xmlns:b="c"><c b="&lt;" /><![CDATA[]]]>😀&amp;\r\n</x:a >\n`,
  );
  for (let size = 1; size <= xml.length; size++) {
    const seen = [];
    const scanner = new XmlScanner("part", {
      wantsText: true,
      open: (name, depth, tag) => seen.push(`${depth} ${name} ${tag.attribute("b")}`),
      close: (name) => seen.push(`/${name}`),
      text: (text) => seen.push(text),
    });
    for (let at = 0; at < xml.length; at += size) {
      scanner.add(xml.subarray(at, at + size));
      scanner.scan();
    }
    scanner.finish();
    expect(seen).toEqual(["0 a é>", "1 c <", "/c", "]", "😀&\n", "/a"]);
  }
});
