import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { draftRules } from "../../src/init/draft.js";
import { KeyWatch } from "../../src/init/key-watch.js";
import { check, chunksOf, configOf, csvCell, lines } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { rounds, seeded } from "../support/random.js";

async function init(data, settings = {}) {
  const notes = [];
  const toml = await draftRules({ chunks: chunksOf(data) }, settings, (note) => notes.push(note));
  const [{ source, rules }] = configOf(toml).tables;
  const opsOf = (column) => rules.filter((rule) => rule.column === column).map(({ op }) => op);
  return { toml, notes, source, opsOf };
}

/** The draft, once the data has passed it, both now and in a far year. */
async function passing(data) {
  const draft = await init(data);
  for (const now of ["1990-01-01", "2126-01-01"])
    expect((await check(draft.toml, data, { now })).brief, `${data}\n${draft.toml}`).toEqual([]);
  return draft;
}

const columnOf = (name, ...cells) => lines(`${name},x`, ...cells.map((cell) => `${csvCell(cell)},1`));

test.each([
  ["n", ["3", "41"], '"integer" }, { op = "min_value", value = 0 }, { op = "max_value", value = 100 }'],
  ["n", ["-3.5", "0.2"], '{ op = "min_value", value = -10 }'],
  ["n", ["1,250.50", "3"], 'thousands = ","'],
  ["n", ["1,250", "3"], "# A guess: the numbers"],
  ["n", ["1", "NA"], 'missing = ["NA"]'],
  ["n", ["1", ""], '# No value in 1 of 2 rows.\nn = [\n  { op = "optional" }'],
  ["year", ["1984", "2020"], '{ op = "min_value", value = 1970 }]'],
  ["latitude", ["51.5"], '{ op = "min_value", value = -90 }, { op = "max_value", value = 90 }'],
  ["zip", ["01234", "98765"], "regex_match"],
  ["ok", ["true", "FALSE"], '"boolean"'],
  ["to", ["a@example.org"], '{ op = "format", value = "email" }'],
  ["on", ["20240131"], '{ op = "min_value", value = "2010-01-01" }'],
  ["on", ["01/02/2024", "1/13/2024"], 'date_format = "M/d/yyyy"'],
  ["on", ["01/02/2024"], "ambiguous: the month could come first"],
  ["name", ["سلمى", "كريم"], '{ op = "language_check", value = "Arabic" }'],
  ["country", ["NA", "NO", "NA", "NO"], '{ op = "options", value = ["NA", "NO"] }'],
  ["id", ["a1", "a2"], '{ op = "unique" }'],
])("drafts %s of %j", async (name, cells, expected) => {
  const { toml } = await passing(columnOf(name, ...cells));
  const squeezed = (text) => text.replaceAll(/\s+/g, "").replaceAll(",]", "]");
  expect(squeezed(toml)).toContain(squeezed(expected));
});

test.each(["name", "x1", "Nom", "owner", "first_name_type", "address", "post code"])(
  "copies nothing personal from %s",
  async (name) => {
    for (const text of [
      "Amber",
      "QUILL",
      "Ada Quill",
      "7 Elm Row",
      "ada@example.org",
      "2025550143",
      "+1 202 555 0143",
    ]) {
      const { toml } = await passing(columnOf(name, text, text, text, text));
      expect(toml).not.toContain(text);
    }
  },
);

test("a name that suggests codes does not vouch for free text", async () => {
  for (const text of ["Ada Quill", "7 Elm Row", "ada@example.org", "202-555-0143", "2025550143"])
    expect((await init(columnOf("type", text, text, text))).toml).not.toContain(text);
});

test("column names stay inside their keys", async () => {
  const names = ['a"]\n[source]', "# b", "c.d", "__proto__", "e\\", "2024-01-01", "f\u007f'"];
  const { opsOf } = await passing(lines([...names, "*"].map(csvCell).join(), "1,2,3,4,5,6,7,x"));
  for (const name of names) expect(opsOf(name)).toContain("required");
  expect(opsOf("*")).toEqual([]);
});

test("pins what was guessed", async () => {
  const text = lines("Export", "", "größe;preis", "müde;1,5", "schön;2,25");
  const { source } = await passing(gzipSync(Buffer.from(text, "latin1")));
  expect(source).toMatchObject({ encoding: "windows-1252", delimiter: ";", header_line: 3, decimal: "," });
});

test("reports malformed rows, and drafts from the rest", async () => {
  const { notes, toml } = await init(lines("a,b", "1,2", "x,y,z", "3,4"));
  expect(notes[0]).toBe("the row on line 3 has 3 cells where the header has 2");
  expect(toml).toContain("1 fault");
  expect(toml).toContain('"integer"');
});

test("a key past the memory budget is unsure, and frees its share", () => {
  const budget = { left: 2 };
  const watch = new KeyWatch(budget);
  for (const text of ["a", "b", "c", "a"]) watch.add(text);
  expect([watch.state, budget.left]).toEqual(["unsure", 2]);
});

test("keys past the last profiled column cannot fail the rules of another", async () => {
  const wide = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`k${index}`, 1]));
  const { toml } = await passing(lines(JSON.stringify(wide), '{"K1":"x","k2":{"a":1}}'));
  expect(toml).toContain("Columns past the first 2000");
});

test("random tables pass their drafts", async () => {
  const random = seeded(8);
  const { int, pick, list, chance, text } = random;
  const makers = [
    () => int(-50, 5000),
    () => int(0, 9999) / 100,
    () => pick(["1,234", "1.234", "1.234,5", "1 234", "0,5", "007", "-1e-400", "1e400", "9007199254740993", " 4 "]),
    () => `${int(1, 13)}/${pick(["01", "2", "12"])}/${pick(["2024", "1999"])}`,
    () => pick(["2024-02-29", "20240131", "2024-01-01T23:00:00-05:00", "0001-01-01", "2024-1-5"]),
    () => pick(["3 Jan 2024", "14 May 2023", "31.12.99", "1/2/2024 3:04 PM"]),
    () => pick([true, false, 0, 1]),
    () => pick(["A", "B", "é", "e\u0301", "open"]),
    () => text(["Ab", "ж", "س", " ", "'", '"', "\n", ";", "😀"], 1, 4),
    () => pick(["a@example.org", "192.168.100.200", "+12025550100", "12%", "10:30"]),
    () => pick([[1], {}, { a: 1 }, { a: "x" }, 2]),
  ];
  for (let round = 0; round < rounds(80); round++) {
    const names = [
      ...new Set(["x", "y", ...list(0, 4, () => pick(["id", "ID", "type", "year", "name", "a b", "code"]))]),
    ];
    const columns = names.map(() => ({ make: pick(makers), stray: chance(0.2) && pick(makers), hasGaps: chance(0.4) }));
    const cellOf = ({ make, stray, hasGaps }) =>
      hasGaps && chance(0.3) ? pick(["", " ", null, "NA", "-", "N/A"]) : stray && chance(0.2) ? stray() : make();
    const rows = list(1, pick([3, 30]), () => columns.map(cellOf));
    const delimiter = pick([",", ";", "\t", ", "]);
    const asJson = (row) => JSON.stringify(Object.fromEntries(row.map((value, index) => [names[index], value])));
    const asCsv = (row) => row.map((value) => csvCell(String(value ?? ""))).join(delimiter);
    await passing(chance(0.3) ? lines(...rows.map(asJson)) : lines(...[names, ...rows].map(asCsv)));
  }
}, 600_000);

test("the command drafts from standard input, and refuses an empty file", () => {
  const { run } = folderWith({ "empty.csv": "" });
  expect(run("init - --delimiter :", { input: "a:b\n1:2\n" })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('delimiter = ":"'),
  });
  expect(run("init empty.csv")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("nothing to draft"),
  });
});
