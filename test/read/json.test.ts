import { expect, test, vi } from "vitest";
import { BatchPrefilter } from "../../src/engine/batch/prefilter.js";
import { JsonRecord } from "../../src/read/json/record.js";
import { check, ECHO, FAST, lines, PLAIN, read } from "../support/check.js";
import { damage } from "../support/csv.js";
import { rounds, seeded } from "../support/random.js";

const RECORDS = ['{"a":9007199254740993,"b":1.50,"c":null}', '{"h":{"zip":"01\\n\\u00e9","e":{}},"l":[1,{"x":true}]}'];
const ROWS = [
  { a: "9007199254740993", b: "1.50", c: null },
  { "h.zip": "01\né", "h.e": "{}", l: '[1,{"x":true}]' },
];

test.each([1, 7, Infinity])(
  "NDJSON and arrays keep digits and reach into objects, in chunks of %d",
  async (chunkSize) => {
    expect(await read(`\n${RECORDS.join("\r\n\n")}`, { chunkSize })).toEqual(ROWS);
    expect(await read(`\ufeff [\n ${RECORDS.join(",\n ")}\n]\n`, { chunkSize })).toEqual(ROWS);
  },
);

test("only NDJSON has lines, and an absent key is a null cell", async () => {
  const rules = '[validations]\na = [{ op = "required" }]';
  const finding = { row: 1, column: "a", op: "required", severity: "error", value: null, message: "is required" };
  expect((await check(rules, "\n{}")).findings).toEqual([{ ...finding, line: 2 }]);
  expect((await check(rules, "[{}]")).findings).toEqual([finding]);
  expect((await check(rules, "[]")).summary).toMatchObject({ passed: true, rows: 0 });
});

test("JSON's types count, whatever the decimal mark", async () => {
  const rules = `[source]\ndecimal = ","\n[validations]\ns = [{ op = "field_type", value = "str" }]\nn = [{ op = "field_type", value = "int" }, { op = "max_value", value = 2 }]`;
  const { brief } = await check(rules, lines('{"s":"1","n":1.0}', '{"s":1,"n":"2"}', '{"s":{"x":1},"n":1.5}'));
  expect(brief).toEqual(["2 s field_type", "3 s field_type", "3 n field_type"]);
});

test.each([
  '{"a":',
  '{"a":1}}',
  '{"a":01}',
  "[1]",
  "7",
  '{"a":1,}',
  '{"a":1,"a":2}',
  '{"a":"\\x"}',
  '{"a":"\t"}',
  "{'a':1}",
])("the line %s is one malformed row", async (line) =>
  expect(await read(lines('{"a":1}', line, '{"a":2}'))).toEqual([{ a: "1" }, "malformed_row", { a: "2" }]),
);

test("an array's item that is no object, and a first line cut short, are malformed rows", async () => {
  expect(await read('[{"a":1},2,[3],null]')).toEqual([{ a: "1" }, "malformed_row", "malformed_row", "malformed_row"]);
  expect(await read(lines('":1}', '{"a":2}'))).toEqual(["malformed_row", { a: "2" }]);
});

test("bad bytes are blamed on their cell", async () => {
  const record = Buffer.concat([Buffer.from('{"a":"é\ufffd","b":"'), Buffer.of(0xe9), Buffer.from('"}')]);
  const rows = [{ a: "é\ufffd", b: "<encoding>" }];
  expect(await read(record)).toEqual(rows);
  expect(await read(Buffer.concat([Buffer.from("["), record, Buffer.from("]")]), { chunkSize: 3 })).toEqual(rows);
});

test.each([
  ['[{"a":1},{"a', /cut off/],
  ['[{"a":1}', /cut off/],
  ['[{"a":1} {"a":2}]', /not valid/],
  ['[{"a":1}] x', /not valid/],
  [`[{"a":${"[".repeat(999)}`, /nests more than 200/],
  [`{"a":${"[".repeat(999)}`, /nests more than 200/],
])("broken JSON %# gives no verdict", (json, message) => expect(read(json)).rejects.toThrow(message));

test("lines read by the kernels give what the plain reader does, damaged or not", async () => {
  const random = seeded(13);
  const batches = vi.spyOn(BatchPrefilter.prototype, "run");
  const pieces = [
    "a",
    "7",
    " ",
    "é",
    "😀",
    ...String.raw`\" \\ \/ \n \b \u00e9 \u20AC \ud83d\ude00 \u0000`.split(" "),
    "x".repeat(20),
  ];
  const odd = [
    '"\\ud83d"',
    '"\\ude00\\ud83d"',
    '"\\u12g4"',
    "01",
    "1.",
    "-",
    "1e",
    "tru",
    "[1,]",
    "[,1]",
    "[[1]]",
    "{}",
    '{"z":1}',
  ];
  const scalar = () =>
    random.chance(0.5)
      ? `"${random.text(pieces, 0, 4)}"`
      : random.pick(["0", "-12", "1.50", "2E+3", "12345678901234567890", "true", "false", "null"]);
  const value = () =>
    random.chance(0.03)
      ? random.pick(odd)
      : random.chance(0.1)
        ? `[${random.list(0, 3, scalar).join(" , ")}]`
        : scalar();
  const shapes = [
    () => `{"a":${value()},"a rather long key é":${value()}}`,
    () => ` { "b": {"c": ${value()}}, "a": ${value()} } `,
    () => `{"A":${value()},"z":${value()}}`,
  ];
  const settings = ["", "trim = true", 'extra_columns = "forbid"', 'decimal = ","'];
  for (let round = 0; round < rounds(150); round++) {
    const data = damage(
      random.list(1, 60, () => random.pick(shapes)() + random.pick(["\n", "\n", "\r\n", "\r"])).join(""),
      random,
      random.int(0, 5),
    );
    const own = `a = [{ op = "field_type", value = "str" }, { op = "min_value", value = 0 }, { op = "unique" }]\n"b.c" = [{ op = "required", when = "a is null", fail_when = "> 1%" }]`;
    const rules = `[source]\nencoding = "utf-8"\n${random.pick(settings)}\n${round % 2 === 0 ? ECHO : "[validations]\n"}${own}`;
    const outcome = (tuning) =>
      check(rules, data, { tuning, inputFormat: "ndjson" }).then(({ findings, summary, notes }) => ({
        findings,
        summary,
        notes,
      }));
    expect(await outcome({ ...FAST, blockBytes: random.int(50, 5000) }), data.toString()).toEqual(await outcome(PLAIN));
  }
  expect(batches.mock.calls.length).toBeGreaterThan(500);
});

test("the record parser accepts exactly what JSON.parse does", () => {
  const random = seeded(8);
  const value = (depth) =>
    depth > 0 && random.chance(0.4)
      ? random.pick([() => random.list(0, 3, () => value(depth - 1)), () => object(depth - 1)])()
      : random.pick([1, -2.5e-7, true, null, "", 'a"\\\n', "é😀"]);
  const object = (depth) =>
    Object.fromEntries(random.list(0, 4, (index) => [`key${index}${index}${index}`, value(depth)]));
  for (let round = 0; round < rounds(3000); round++) {
    const text = damage(JSON.stringify(object(3)), random, random.int(0, 1))
      .toString()
      .replaceAll(/[\r\n]/g, " ");
    const isObject = (() => {
      try {
        return JSON.parse(text).constructor === Object;
      } catch {
        return false;
      }
    })();
    expect(new JsonRecord(text, () => false).damage === undefined, text).toBe(isObject);
  }
});

test.each([
  ['Exporting...\n{"a":1}\n', ["malformed_row", { a: "1" }]],
  ['null\r\n\r\nwarning, slow\r\n{"a":1}', ["malformed_row", "malformed_row", { a: "1" }]],
  ["{'a': 1}\n{'a': 2}\n", ["malformed_row", "malformed_row"]],
  ["{ a: 1 }\n", ["malformed_row"]],
  ['doc\tid\n{"a":1}\t{}\n', [{ doc: '{"a":1}', id: "{}" }]],
])("damaged JSON does not pass as a table: %j", async (text, rows) => expect(await read(text)).toEqual(rows));

test("an array under a log line gives no verdict", () =>
  expect(read('Exporting...\n[\n  {"a":1}\n]')).rejects.toThrow(/not valid/));

test("JSON under a column that the rule file names is a table's cell", async () => {
  expect(await read('doc\n{"a":1}\n', { source: 'columns = [{ name = "doc" }]' })).toEqual([{ doc: '{"a":1}' }]);
});

test.each([
  [Buffer.of(0x1f), /gzip data is cut off/],
  ["version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n", /git lfs pull/],
])("what is left of a lost file gives no verdict %#", (data, message) => expect(read(data)).rejects.toThrow(message));

test.each([1000, Infinity])("an invalid array names the last sound record, in chunks of %d", (chunkSize) => {
  const json = `[${'{"a":{"b":"}"}},'.repeat(5000)}{"a":NaN}]`;
  return expect(check(ECHO, json, { chunkSize })).rejects.toThrow("not valid after record 5000 ");
});

test("arrays give the same by either reader and however they are cut, damaged or not", async () => {
  const random = seeded(14);
  const scalar = () => random.pick([1, -2.5e-7, true, null, "", 'a"\\\n', "é😀/", '},{"a":', "\u0001"]);
  const value = (depth) =>
    depth > 0 && random.chance(0.4)
      ? random.pick([() => random.list(0, 3, () => value(depth - 1)), () => object(depth - 1)])()
      : scalar();
  const object = (depth) =>
    Object.fromEntries(random.list(0, 4, () => [random.pick(["a", "b", "A", "a.b", "é", ""]), value(depth)]));
  const rules = `[source]\nencoding = "utf-8"\n${ECHO}a = [{ op = "required" }]\n"b.a" = [{ op = "field_type", value = "str" }, { op = "required" }]`;
  for (let round = 0; round < rounds(150); round++) {
    const items = random.list(0, 40, () => (random.chance(0.03) ? value(1) : object(3)));
    const text = JSON.stringify(items, null, random.pick([0, 0, 2, "\t"])).replaceAll(/[é/]/g, (plain) =>
      random.pick([plain, plain === "/" ? "\\/" : "\\u00e9"]),
    );
    const data = damage(
      text.replaceAll('"A"', () => random.pick(['"A"', '"A"', '"a"'])),
      random,
      random.pick([0, 0, 1, 2]),
    );
    const outcome = (options) =>
      check(rules, data, { inputFormat: "json", ...options }).then(
        ({ findings, summary }) => ({ findings, summary }),
        ({ message }) => message,
      );
    const tuning = { ...FAST, blockBytes: random.int(50, 5000) };
    const fast = await outcome({ tuning, threads: round % 15 === 0 ? 2 : 1, chunkSize: random.int(1, 500) });
    expect(fast, data.toString()).toEqual(await outcome({ tuning: PLAIN }));
    if (typeof fast !== "string") expect(fast.summary.rows).toBe(JSON.parse(data.toString()).length);
  }
});

test.each(["[]", " [ \n ] \n"])("the empty array %j has no rows", async (json) =>
  expect((await check(ECHO, json)).summary.rows).toBe(0),
);

test.each(['[{"a":1},]', '[{"a":1},,{"a":1}]', '[{"a":1}],{"a":1}]', "[] x", '[{"a":1},', "[", '[{"a":1}][{"a":1}]'])(
  "%s is no whole array",
  (json) => expect(read(json, { inputFormat: "json" })).rejects.toThrow(/not valid|cut off/),
);

test.each(["txue", "nul", "fals", "-", "1e", "1.", '"\\u12"', "1 x"])(
  "an array with the broken value %s gives no verdict, wherever that stands",
  async (broken) => {
    for (const item of [broken, `{"a":${broken}}`, `{"a":[${broken}]}`, `{"a":1}${broken}`]) {
      for (const tuning of [PLAIN, FAST])
        await expect(check(ECHO, `[{"a":1},${item},{"a":2}]`, { tuning }), item).rejects.toThrow(/array is not valid/);
    }
  },
);
