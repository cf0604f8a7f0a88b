import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/node.js";
import { isEncoding } from "../../src/read/encoding.js";
import { check, configOf, ECHO, lines, read } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { seeded } from "../support/random.js";

const tableOf = (names) => lines("id,name", ...names.map((name, index) => `${index},${name}`));
const namesIn = async (data, options) => (await read(data, options)).map(({ name }) => name);
const bytesOf = (text) => Buffer.from(text, "latin1");

const NAMES = {
  "windows-1252": ["Søren Bækgård", "Hélène Müller", "João Muñoz"],
  "windows-1250": ["Jiří Dvořáček", "Łucja Wiśniewska", "Győző Szűcs"],
  "iso-8859-2": ["Świętosław Dąbek", "Śląsk", "Leśna"],
  "windows-1254": ["Ayşe Yıldız", "Çağrı Doğan", "Işıl"],
  "windows-1257": ["Rūta Žemaitė", "Eglė Petrėnaitė", "Gabrielė"],
  macintosh: ["Hélène Lefèvre", "Jürgen Köhler", "Françoise"],
  cp850: ["Hélène Lefèvre", "Jürgen Köhler", "Françoise"],
  "windows-1251": ["Мария Лескова", "Пётр Орлов", "Її Надії"],
  "koi8-r": ["Мария Лескова", "Пётр Орлов", "ТВЕРЬ"],
  cp866: ["Мария Лескова", "Пётр Орлов", "Тверь"],
  "windows-1253": ["Ελένη Βλάχου", "Νίκος", "Άρτα"],
  "windows-1255": ["נועה ברק", "אבנר", "ירושלים"],
  "windows-1256": ["ليلى حداد", "سمير", "القاهرة"],
  "windows-874": ["สมชาย ใจดี", "มาลี", "เชียงใหม่"],
  shift_jis: ["山本 さくら", "ソフト表", "ﾅｶﾑﾗ"],
  "euc-jp": ["山本 さくら", "高橋 健", "大阪府"],
  gb18030: ["王小明", "谢伟", "茅 北京市"],
  big5: ["陳雅婷", "許功蓋", "臺北市"],
  "euc-kr": ["김하늘", "박서준", "부산"],
};

describe.each(Object.entries(NAMES))("%s", (page, names) => {
  const data = iconv.encode(tableOf(names), page);

  test("is guessed from three names, with a note", async () => {
    expect(await namesIn(data)).toEqual(names);
    expect((await check(ECHO, data)).notes).toEqual([expect.stringContaining(`looks like ${page}`)]);
  });

  test("can be declared, and split anywhere", async () => {
    // Past the head, which is read in one piece.
    const filler = "x".repeat(1 << 16);
    const long = iconv.encode(tableOf([filler, ...names]), page);
    expect((await namesIn(long, { source: `encoding = "${page}"`, chunkSize: 3 })).slice(1)).toEqual(names);
    expect((await check(`[source]\nencoding = "${page}"\n${ECHO}`, data)).notes).toEqual([]);
  });

  test("gives way to one word of real UTF-8", async () => {
    const mixed = Buffer.concat([data, Buffer.from("9,Malmö\n")]);
    const found = await namesIn(mixed);
    expect([found[0], found[3]]).toEqual(["<encoding>", "Malmö"]);
  });
});

test.each([
  "£5",
  "5 €",
  "©",
  "it’s",
  "20°C",
  "m²",
  "a – b",
  "½",
  "“so”",
  "µg",
  "1\u00a0000",
  "CAFÉ’S CAFÉ",
  "„groß“ Gruß“ Öl",
  "é",
])("a lone %s is Western", async (cell) =>
  expect(await namesIn(iconv.encode(tableOf([cell]), "windows-1252"))).toEqual([cell]),
);

test.each([
  "Malmö",
  "é",
  "£5",
  "it’s",
  "5 €",
  "Łódź",
  "Nguyễn",
  "Юля",
  "東京",
  "서울",
  "سمير",
  "मीरा",
  "ნინო",
  "Անի",
  "😀",
])("%s in UTF-8 is never read as a code page", async (cell) => {
  for (const damage of [["\xff"], ["Malm\xf6", "K\xf6ln", "Z\xfcrich"], ["\xe6\x9d"]]) {
    const data = bytesOf(tableOf([...damage, Buffer.from(cell).toString("latin1")]));
    expect(await namesIn(data)).toEqual([...damage.map(() => "<encoding>"), cell]);
  }
});

test.each([
  ["windows-1250", ["DĹŽKA", "PAMÄŤ", "POUŽIŤ", "KTORÝ SÚBOR", "VEĽKOSŤ", "ČÍSLO"]],
  ["windows-1252", ["Tšekki", "Fidži", "Põlva", "São Tomé"]],
  ["windows-1256", ["ج\u200cت\u200cك", "القاهرة", "سمير"]],
])("%s is guessed despite words that fit another encoding", async (page, names) => {
  expect(await namesIn(iconv.encode(tableOf(names), page))).toEqual(names);
});

test("UTF-8 whose only word was cut inside a character stays UTF-8", async () => {
  for (const word of ["東京都港区", "Новосибирск"]) {
    expect(await namesIn(Buffer.from(`name\n${word}`).subarray(0, -1))).toEqual(["<encoding>"]);
  }
});

test("a word of the rule file decides between pages", async () => {
  const data = bytesOf(tableOf(["Pe\xf1a"]));
  const rulesFor = (name) => `[validations]\nname = [{ op = "options", value = ["${name}"] }]`;
  expect((await check(rulesFor("Peña"), data)).brief).toEqual([]);
  expect((await check(rulesFor("Peńa"), data)).brief).toEqual([]);
});

test.each([
  ["windows-1252", "a\x81"],
  ["windows-1253", "\xd2"],
  ["shift_jis", "\x93"],
  ["euc-kr", "\xb1"],
  ["gbk", "\x81"],
  ["big5", "\xa4"],
  ["ascii", "\xe9"],
])("bytes that %s does not define spoil only their cell", async (page, bad) => {
  const rows = await read(bytesOf(`a,b\n${bad},1\n2,${bad}\n3,${bad}`), { source: `encoding = "${page}"` });
  expect(rows.map(Object.values)).toEqual([
    ["<encoding>", "1"],
    ["2", "<encoding>"],
    ["3", "<encoding>"],
  ]);
});

describe.each(["utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s", (encoding) => {
  const names = ["Zoë", "😀𠮷", "上一\u3000不"];
  const encode = (text) => iconv.encode(text, encoding);

  test.each(["\ufeff", ""])("is recognised with the mark %j, and split anywhere", async (mark) => {
    expect(await namesIn(encode(mark + tableOf(names)), { chunkSize: 1 })).toEqual(names);
    const long = encode(mark + tableOf(["x".repeat(1 << 15), ...names, ...names]));
    for (const chunkSize of [3, 5, 7])
      expect((await namesIn(long, { chunkSize })).slice(1)).toEqual([...names, ...names]);
  });

  test("is recognised with hardly any ASCII", async () => {
    const cell = "一つ\u3000一つの言葉".repeat(12);
    expect(await read(encode(lines("備考", cell, cell)))).toEqual([{ 備考: cell }, { 備考: cell }]);
  });

  test("needs no byte order when declared", async () => {
    const source = `encoding = "${encoding.slice(0, 6).toUpperCase()}"`;
    expect(await namesIn(encode(tableOf(names)), { source })).toEqual(names);
  });

  test("a mark outranks a declaration", async () => {
    expect(await namesIn(encode(`\ufeff${tableOf(names)}`), { source: 'encoding = "latin1"' })).toEqual(names);
  });

  test("lone surrogates and a cut-off character are findings", async () => {
    const found = await namesIn(encode(`\ufeff${tableOf(["a\ud83d", "\ude00b", "c"])}3,de`).subarray(0, -1));
    expect(found).toEqual(["<encoding>", "<encoding>", "c", "<encoding>"]);
  });
});

test("--encoding overrides the guess", () => {
  const { run } = folderWith({ "v.toml": ECHO, "t.csv": bytesOf("name\nPe\xf1a\n") });
  const { findings, stderr } = run("-c v.toml --encoding windows-1250 t.csv");
  expect(findings).toMatchObject([{ value: "Peńa" }]);
  expect(stderr).not.toContain("looks like");
});

test("only encodings of text can be declared", () => {
  expect(["UTF_8", "utf-8-sig", "Latin-1", "cp1251", "Shift-JIS"].filter((name) => !isEncoding(name))).toEqual([]);
  expect(["base-64", "hex", "UTF_7", "klingon", "constructor", "__proto__", ""].filter(isEncoding)).toEqual([]);
});

describe("rule files", () => {
  const wide = ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"];

  test.each([
    ...wide.flatMap((encoding) => ["\ufeff", ""].map((mark) => [encoding, mark, NAMES.shift_jis])),
    ...Object.entries(NAMES).map(([page, names]) => [page, "", names]),
  ])("load from %s with the mark %j and any line ends", async (encoding, mark, names) => {
    const text = lines("# People", "[validations]", `name = [{ op = "options", value = ${JSON.stringify(names)} }]`);
    for (const end of ["\n", "\r\n", "\r"]) {
      const file = folderWith({ "v.toml": iconv.encode(mark + text.replaceAll("\n", end), encoding) }).path("v.toml");
      expect((await loadConfig(file)).tables).toEqual(configOf(text).tables);
    }
  });
});

test.each([
  ["```toml", /"`"; remove the ``` lines/],
  ["name\u00a0= []", /not an ordinary space/],
  ["Prénom = []", /in quotes/],
])("the line %j in a rule file gets its remedy", (line, message) => {
  expect(() => configOf(lines("[validations]", line, "a = []"))).toThrow(message);
});

test.each(["// export", "# export", "```json"])("JSON under %j is not read as CSV", async (line) => {
  expect(await read(lines(line, '{"a":"1"}'))).toEqual(["malformed_row", { a: "1" }]);
  await expect(read(lines(line, '[{"a":"1"}]'))).rejects.toThrow(/JSON/);
});

describe("what is no text", () => {
  const random = seeded(3);
  const noise = Buffer.from(random.list(4000, 4000, () => random.int(0, 255)));

  test.each([
    ["\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", /old Excel \.xls.*save it as/],
    ["%PDF-1.7\n", /a PDF/],
    ["SQLite format 3\0", /SQLite/],
    ["\x89PNG\r\n", /an image/],
    ["BZh91AY&SY", /bzip2.*unpack/],
    ["\x28\xb5\x2f\xfd", /zstd/],
    [`${"t.csv".padEnd(257, "\0")}ustar\x0000`, /an archive/],
    ["<?xml version", /XML/],
    ["\x7fELF\x02\x01\x01\0", /binary data.*--encoding/],
    ["\0".repeat(2000), /binary data/],
    ["", /binary data/],
  ])("case %# is refused by name", async (start, message) => {
    await expect(check(ECHO, Buffer.concat([bytesOf(start), noise]))).rejects.toThrow(message);
  });

  test.each(["PK番号", "PAR1é", "ORCÉ", `${"x".repeat(256)}gustar a`])("header %# is no signature", async (name) => {
    expect(await read(lines(name, "1"))).toEqual([{ [name]: "1" }]);
  });
});
