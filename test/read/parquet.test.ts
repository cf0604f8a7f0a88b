import { describe, expect, test } from "vitest";
import { openParquet } from "../../src/read/parquet/parquet.js";
import { check, read } from "../support/check.js";
import { folderWith } from "../support/command.js";
import {
  byteArrays,
  group,
  handMade,
  integers,
  leaf,
  OPTIONAL,
  parquetOf,
  REPEATED,
  REQUIRED,
  TYPE,
} from "../support/parquet.js";

/** Each row's cells as "TYPE TEXT", straight from the reader. */
async function cellsOf(file, { names = [], range } = {}) {
  const book = await openParquet(folderWith({ file }).path("file"));
  const source = await (range ? book.groups.slice(...range) : book).open(undefined, { names });
  const rows = [];
  const add = (batch) => rows.push(batch.cellsOf(0).map(({ type, text }) => `${type} ${text}`));
  for await (const pause of source.feed({ isFull: false, add })) void pause;
  book.close();
  return rows;
}

const oneValue = (type, more, values) =>
  handMade({ schema: [leaf("a", type, REQUIRED, more)], rows: 1, columns: [{ values }] });

describe("values", () => {
  test.each([
    ["true", "boolean true"],
    ["NULL::INT", "null "],
    ["'Żaneta 😀'", "text Żaneta 😀"],
    ["''", "text "],
    ["'plain'::BLOB", "text plain"],
    ["'a\\xFFb'::BLOB", "undecodable a\ufffdb"],
    ["(-128)::TINYINT", "number -128"],
    ["4294967295::UINTEGER", "number 4294967295"],
    ["9007199254740993", "number 9007199254740993"],
    ["-9007199254740993", "number -9007199254740993"],
    ["-9223372036854775808", "number -9223372036854775808"],
    ["18446744073709551615::UBIGINT", "number 18446744073709551615"],
    ["(-0.05)::DECIMAL(4,2)", "number -0.05"],
    ["(-120)::DECIMAL(9,0)", "number -120"],
    ["'-12345678901234.5670'::DECIMAL(18,4)", "number -12345678901234.5670"],
    ["'-1234567890123456789012345678.0123456789'::DECIMAL(38,10)", "number -1234567890123456789012345678.0123456789"],
    ["0.1::FLOAT", "number 0.1"],
    ["16777216::FLOAT", "number 16777216"],
    ["'1e-45'::FLOAT", "number 1e-45"],
    ["'3.4028235e38'::FLOAT", "number 3.4028235e+38"],
    ["0.1::DOUBLE + 0.2::DOUBLE", "number 0.30000000000000004"],
    ["'NaN'::FLOAT", "number NaN"],
    ["'-Infinity'::DOUBLE", "number -Infinity"],
    ["DATE '2024-02-29'", "date 2024-02-29"],
    ["DATE '0001-01-01'", "date 0001-01-01"],
    ["DATE '300000-03-01'", "date +300000-03-01"],
    ["TIME '07:08:09.25'", "date 07:08:09.25"],
    ["TIMESTAMP_MS '1969-12-31 23:59:59.999'", "date 1969-12-31T23:59:59.999"],
    ["TIMESTAMP '9999-12-31 23:59:59.999999'", "date 9999-12-31T23:59:59.999999"],
    ["TIMESTAMP_NS '2026-06-15 10:00:00.000000001'", "date 2026-06-15T10:00:00.000000001"],
    ["TIMESTAMPTZ '2026-06-15 12:00:00+02'", "date 2026-06-15T10:00:00Z"],
    ["INTERVAL '14 months 3 days 1.5 seconds'", "text P14M3DT1.5S"],
    ["'00112233-4455-6677-8899-aabbccddeeff'::UUID", "text 00112233-4455-6677-8899-aabbccddeeff"],
    ["[1, NULL, 9007199254740993]", "nested [1,null,9007199254740993]"],
    ["[[], NULL, ['a\"b']]", 'nested [[],null,["a\\"b"]]'],
    ["[{d: DATE '2026-01-02', f: 'NaN'::DOUBLE}, NULL]", 'nested [{"d":"2026-01-02","f":"NaN"},null]'],
    ["MAP {1: [true], 2: NULL}", 'nested {"1":[true],"2":null}'],
    ["[['\\xFF'::BLOB], ['b'::BLOB]]", 'undecodable [["\ufffd"],["b"]]'],
    ["range(9000)", `nested [${Array.from({ length: 9000 }, (_, index) => index)}]`],
  ])("%s", async (sql, cell) => {
    for (const version of ["V1", "V2"]) {
      expect(await cellsOf(await parquetOf(`SELECT ${sql} AS a`, `PARQUET_VERSION ${version}`))).toEqual([[cell]]);
    }
  });

  const int96 = Buffer.concat([integers(8, 3_600_000_000_001), integers(4, 2_440_587)]);
  test.each([
    ["date 1969-12-31T01:00:00.000000001", TYPE.int96, {}, int96],
    ["number -1.29", TYPE.bytes, { 6: 5, 7: 2 }, byteArrays([0xff, 0x7f])],
    ["date 1970-01-01T00:00:01.5Z", TYPE.int64, { 6: 9 }, integers(8, 1500)],
    ["date 00:00:01.5", TYPE.int32, { 10: { 7: { 1: false, 2: { 1: {} } } } }, integers(4, 1500)],
    ["date 00:00:00.0000015Z", TYPE.int64, { 10: { 7: { 1: true, 2: { 3: {} } } } }, integers(8, 1500)],
    ["number -0.1", TYPE.fixed, { 2: 2, 10: { 15: {} } }, integers(2, 0xae66)],
    ["number 0", TYPE.fixed, { 2: 2, 10: { 15: {} } }, integers(2, 0)],
  ])("from other writers: %s", async (cell, type, more, values) => {
    expect(await cellsOf(oneValue(type, more, values))).toEqual([[cell]]);
  });
});

describe("storage", () => {
  const query = `SELECT i, i * 1234567891011 * (1 - i % 2 * 2) AS big, 'name ' || i AS name, (i / 4)::DOUBLE AS part,
    CASE WHEN i % 3 > 0 THEN 'kind ' || i % 5 END AS kind, i % 7 = 0 AS flag FROM range(5000) t(i)`;
  const expected = Array.from({ length: 5000 }, (_, i) => [
    `number ${i}`,
    `number ${BigInt(i) * 1234567891011n * (i % 2 ? -1n : 1n)}`,
    `text name ${i}`,
    `number ${i / 4}`,
    i % 3 ? `text kind ${i % 5}` : "null ",
    `boolean ${i % 7 === 0}`,
  ]);

  test.each(["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw"])("%s", async (codec) => {
    for (const version of ["V1", "V2"]) {
      const file = await parquetOf(query, `COMPRESSION ${codec}`, `PARQUET_VERSION ${version}`, "ROW_GROUP_SIZE 2048");
      expect(await cellsOf(file)).toEqual(expected);
    }
  });

  test("a range of row groups can be read alone", async () => {
    const file = await parquetOf(query, "ROW_GROUP_SIZE 2048");
    expect(await cellsOf(file, { range: [1, 2] })).toEqual(expected.slice(2048, 4096));
  });

  test("a column may change from its dictionary to other encodings", async () => {
    // Prefixes of 0 and 2 bytes, then suffixes of 3 and 1.
    const lengths = [128, 1, 4, 2, 0, 4, 0, 0, 0, 0, 128, 1, 4, 2, 6, 3, 0, 0, 0, 0];
    const pages = [
      { kind: "dictionary", entries: 2, values: byteArrays("x", "y") },
      { entries: 1, encoding: 8, definitions: [1], values: Buffer.of(1, 2, 1) },
      { entries: 1, encoding: 8, definitions: [0] },
      {
        kind: "v2",
        entries: 2,
        encoding: 7,
        definitions: [1, 1],
        values: Buffer.of(...lengths, ...Buffer.from("Anan")),
      },
    ];
    const file = handMade({ schema: [leaf("a", TYPE.bytes, OPTIONAL)], rows: 4, columns: [{ pages }] });
    expect((await cellsOf(file)).flat()).toEqual(["text y", "null ", "text Ana", "text Ann"]);
  });

  test("the older LZ4 codec is read with or without its frames", async () => {
    const block = [0x40, 7, 0, 0, 0];
    for (const bytes of [block, [0, 0, 0, 4, 0, 0, 0, 5, ...block]]) {
      const columns = [{ values: Buffer.from(bytes), header: { 2: 4 }, chunk: { 4: 5 } }];
      expect(await cellsOf(handMade({ schema: [leaf("a", TYPE.int32)], rows: 1, columns }))).toEqual([["number 7"]]);
    }
  });
});

describe("nesting", () => {
  const people = () =>
    parquetOf(`FROM (VALUES ({zip: '01234', geo: {x: 1}}), ({zip: NULL, geo: NULL}), (NULL)) t(address)`);

  test("structs give dotted names", async () => {
    const absent = { "address.zip": null, "address.geo.x": null };
    expect(await read(await people())).toEqual([{ "address.zip": "01234", "address.geo.x": "1" }, absent, absent]);
  });

  test("a struct that the rules name is also a cell", async () => {
    const rows = await cellsOf(await people(), { names: ["Address"] });
    expect(rows[0]).toEqual(['nested {"zip":"01234","geo":{"x":1}}', "text 01234", "number 1"]);
    expect(rows.slice(1).map(([whole]) => whole)).toEqual(['nested {"zip":null,"geo":null}', "null "]);
  });

  const list = group("a", 1, REQUIRED, { 6: 3 });
  test.each([
    ["[1,2]", [leaf("a", TYPE.int32, REPEATED)]],
    ["[1,2]", [list, leaf("item", TYPE.int32, REPEATED)]],
    ['[{"n":1},{"n":2}]', [list, group("array", 1, REPEATED), leaf("n", TYPE.int32)]],
    ['[{"n":1},{"n":2}]', [group("a", 1, REPEATED), leaf("n", TYPE.int32)]],
  ])("older lists, split across pages: %s", async (json, schema) => {
    const pages = [
      { entries: 1, repetitions: [0], definitions: [1], values: integers(4, 1) },
      { entries: 2, repetitions: [1, 0], definitions: [1, 0], values: integers(4, 2) },
    ];
    const file = handMade({ schema, rows: 2, columns: [{ path: schema.map((element) => element[4]), pages }] });
    expect((await cellsOf(file)).flat()).toEqual([`nested ${json}`, "nested []"]);
  });
});

describe("with rules", () => {
  test("rows count across row groups, and have no line", async () => {
    const file = await parquetOf("SELECT nullif(i, 4500) AS __proto__ FROM range(5000) t(i)", "ROW_GROUP_SIZE 2048");
    const { brief, findings, summary } = await check('[validations]\n"*" = [{ op = "required" }]', file);
    expect([brief, findings[0].line, summary.rows]).toEqual([["4501 __proto__ required"], undefined, 5000]);
  });

  test("numbers and dates ignore the settings for text, but a zone-less time is in `timezone`", async () => {
    const rules = `[source]\ndecimal = ","\ndate_format = "dd/MM/yyyy"\ntimezone = "Asia/Tokyo"\n[validations]
      amount = [{ op = "max_value", value = 2 }]
      nan = [{ op = "field_type", value = "number" }]
      wall = [{ op = "date_diff", value = "0:0" }]
      instant = [{ op = "date_diff", value = "0:0" }]`;
    const file = await parquetOf(`SELECT 1.5 AS amount, 'NaN'::DOUBLE AS nan,
      TIMESTAMP '2026-06-15 20:00:00' AS wall, TIMESTAMPTZ '2026-06-15 20:00:00+00' AS instant`);
    expect((await check(rules, file)).brief).toEqual(["1 nan field_type", "1 instant date_diff"]);
  });

  test("a file without rows still has its columns checked", async () => {
    const rules = '[validations]\na = [{ op = "required" }]\nb = [{ op = "required" }]';
    expect((await check(rules, await parquetOf("SELECT 1 AS a LIMIT 0"))).brief).toEqual(["- b missing_column"]);
  });
});
