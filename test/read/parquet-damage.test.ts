import { crc32 } from "node:zlib";
import { describe, expect, test } from "vitest";
import { RowcheckError } from "../../src/errors.js";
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
  varint,
  withFooter,
} from "../support/parquet.js";
import { rounds, seeded } from "../support/random.js";

const RULES = '[validations]\n"*" = [{ op = "max_field_length", value = 50 }]';
const HUGE = 2 ** 31 - 1;
const VALUES = integers(4, 1, 2);

/** Two numbers in one column, with changes. */
const pair = (column = {}, file = {}) =>
  handMade({ schema: [leaf("a", TYPE.int32)], rows: 2, columns: [{ values: VALUES, ...column }], ...file });

/** One row whose list has `count` nulls, in a few bytes. */
function listOfNulls(count) {
  const schema = [group("a", 1, REQUIRED, { 6: 3 }), group("list", 1, REPEATED), leaf("item", TYPE.int32, OPTIONAL)];
  const values = byteArrays([2, 0, ...varint((count - 1) * 2), 1], [...varint(count * 2), 1]);
  return handMade({ schema, rows: 1, columns: [{ path: ["a", "list", "item"], entries: count, values }] });
}

const unevenLists = handMade({
  schema: [group("a", 2, REPEATED), leaf("x", TYPE.int32), leaf("y", TYPE.int32)],
  rows: 2,
  columns: [
    { path: ["a", "x"], entries: 3, repetitions: [0, 1, 0], definitions: [1, 1, 1], values: integers(4, 1, 2, 3) },
    { path: ["a", "y"], entries: 3, repetitions: [0, 0, 1], definitions: [1, 1, 1], values: integers(4, 1, 2, 3) },
  ],
});
const withDictionary = (entries, index) =>
  pair({
    pages: [
      { kind: "dictionary", entries, values: VALUES },
      { encoding: 8, values: Buffer.of(2, 4, index) },
    ],
  });

test("the files that the cases below are made from are sound", async () => {
  expect(await read(pair())).toEqual([{ a: "1" }, { a: "2" }]);
  expect(await read(pair({ header: { 4: crc32(VALUES) | 0 } }))).toHaveLength(2);
  expect(await read(withDictionary(2, 1))).toEqual([{ a: "2" }, { a: "2" }]);
  expect(await read(listOfNulls(2))).toEqual([{ a: "[null,null]" }]);
});

test.each([
  ["a page fails its checksum", pair({ header: { 4: crc32(integers(4, 1, 3)) | 0 } })],
  ["its footer counts 3 rows, but its row groups 2", pair({}, { footer: { 3: 3 } })],
  ["a row group of 2 rows has 1 values", pair({ chunk: { 5: 1 } })],
  ["a column has fewer values", pair({ entries: 1, values: integers(4, 1), chunk: { 5: 2 } })],
  ["a column has more values", pair({ entries: 3, chunk: { 5: 2 } })],
  ["a page has more values", pair({ values: integers(4, 1, 2, 3) })],
  ["shorter than it says", pair({ values: integers(4, 1) })],
  ["do not add up to rows", unevenLists],
  ["do not add up to rows", pair({ definitions: [1, 2] }, { schema: [leaf("a", TYPE.int32, OPTIONAL)] })],
  ["not in its dictionary", withDictionary(2, 2)],
  ["lacks its dictionary", pair({ encoding: 8 })],
  ["not those of the schema", pair({ path: ["b"] })],
  ["out of place", pair({ chunk: { 9: 1000 } })],
  ["does not unpack", pair({ chunk: { 4: 1 } })],
  ["does not unpack", pair({ chunk: { 4: 6 } })],
  ["packed with LZO", pair({ chunk: { 4: 3 } })],
  ["uses encoding 40", pair({ encoding: 40 })],
  ["is encrypted", pair({}, { footer: { 8: { 1: {} } } })],
  ["is encrypted", Buffer.from("PARE\x15\0\0\0\0\0\0\0\0PARE")],
  ["other data follows it", Buffer.concat([pair(), Buffer.from("\n")])],
  ["several files joined", Buffer.concat([pair(), pair()])],
])("refuses: %s", async (message, file) => {
  const failure = check(RULES, file, { inputFormat: "parquet" });
  await expect(failure).rejects.toThrow(RowcheckError);
  await expect(failure).rejects.toThrow(message);
});

test("a file cut off anywhere is refused", async () => {
  const file = pair();
  for (let length = 4; length < file.length; length++) {
    await expect(check(RULES, file.subarray(0, length))).rejects.toThrow(/cut off|damaged/);
  }
});

describe("absurd sizes are refused under a small heap", () => {
  const deep = [...Array.from({ length: 5000 }, () => group("g", 1)), leaf("a", TYPE.int32)];
  const wide = Array.from({ length: 100_001 }, () => leaf("a", TYPE.int32));
  test.each([
    [
      "footer is longer than the file",
      () => Buffer.concat([pair().subarray(0, -8), integers(4, HUGE), Buffer.from("PAR1")]),
    ],
    ["shorter than it says", () => withFooter("PAR1", Buffer.of(0x29, 0xfc, ...varint(HUGE), 0))],
    ["footer or a page header is not valid", () => withFooter("PAR1", Buffer.alloc(100_000, 0x1c))],
    ["shorter than it says", () => pair({}, { rows: HUGE })],
    ["MiB of pages at once", () => pair({ header: { 2: HUGE } })],
    ["does not unpack", () => pair({ header: { 2: 1e9 }, chunk: { 4: 6 } })],
    ["dictionary is shorter", () => withDictionary(HUGE, 0)],
    ["row longer than 32 MiB", () => listOfNulls(HUGE)],
    ["more than 1000 digits", () => pair({}, { schema: [leaf("a", TYPE.int32, REQUIRED, { 6: 5, 7: HUGE })] })],
    ["nests more than 200 deep", () => pair({}, { schema: deep })],
    ["more than 100000 fields", () => pair({}, { schema: wide, width: wide.length })],
  ])(
    "%s",
    (message, make) => {
      const folder = folderWith({ "v.toml": RULES, data: make() });
      const { status, stderr } = folder.run("-c v.toml --input-format parquet data", {
        node: ["--max-old-space-size=96"],
      });
      expect(stderr).toContain(message);
      expect(status).toBe(2);
    },
    30_000,
  );
});

test.each(["uncompressed", "snappy", "gzip", "zstd", "lz4_raw"])(
  "damaged bytes give a refusal or all the rows, never a crash: %s",
  async (codec) => {
    const random = seeded(codec.length + codec.charCodeAt(0));
    const query = `SELECT i, 'name ' || i AS name, nullif(i % 3, 0)::VARCHAR AS kind, (i / 8)::FLOAT AS part,
      (i / 3)::DECIMAL(30,2) AS amount, make_timestamp(i * 99999999999) AS seen, i % 2 = 0 AS flag,
      {tags: range(i % 4), more: MAP {'k': [i]}} AS extra FROM range(60) t(i)`;
    const files = [];
    for (const version of ["V1", "V2"])
      files.push(await parquetOf(query, `COMPRESSION ${codec}`, `PARQUET_VERSION ${version}`));

    let refusals = 0;
    for (let round = 0; round < rounds(100); round++) {
      const file = Buffer.from(random.pick(files));
      for (let edits = random.int(1, 3); edits > 0; edits--) {
        const at = random.int(4, file.length - 5);
        if (random.chance(0.7)) file[at] ^= 1 << random.int(0, 7);
        else file.fill(random.pick([0, 0x7f, 0xff]), at, Math.min(at + random.int(1, 6), file.length));
      }
      const outcome = await check(RULES, file, { inputFormat: "parquet" }).catch((error) => error);
      if (outcome instanceof RowcheckError) refusals++;
      else expect(outcome.summary?.rows ?? outcome).toBe(60);
    }
    expect(refusals).toBeGreaterThan(rounds(20));
  },
  rounds(30_000),
);
