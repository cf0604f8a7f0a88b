// Parquet fixtures: ordinary ones written by DuckDB, and odd or broken ones put together by hand.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";

let connecting;

/** The result of a SQL query as a Parquet file. `options` are those of COPY, such as "COMPRESSION zstd". */
export async function parquetOf(query, ...options) {
  const database = await (connecting ??= DuckDBInstance.create(":memory:", { threads: "1" }).then((it) =>
    it.connect(),
  ));
  const folder = mkdtempSync(join(tmpdir(), "rowcheck-parquet-"));
  const path = join(folder, "data.parquet");
  try {
    await database.run(`COPY (${query}) TO '${path}' (${["FORMAT parquet", ...options].join()})`);
    return readFileSync(path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const TYPE = { boolean: 0, int32: 1, int64: 2, int96: 3, float: 4, double: 5, bytes: 6, fixed: 7 };
export const [REQUIRED, OPTIONAL, REPEATED] = [0, 1, 2];

export const varint = (number) =>
  number < 128 ? [number] : [(number % 128) + 128, ...varint(Math.floor(number / 128))];
const zigzag = (number) => varint(number < 0 ? -2 * number - 1 : 2 * number);

/** Little-endian integers of `size` bytes each. */
export const integers = (size, ...numbers) =>
  Buffer.concat(numbers.map((number) => Buffer.from(BigInt64Array.of(BigInt(number)).buffer, 0, size)));

/** Texts or lists of bytes, each after its length. */
export const byteArrays = (...values) =>
  Buffer.concat(values.map((value) => Buffer.from(value)).flatMap((bytes) => [integers(4, bytes.length), bytes]));

const wireType = (value) =>
  Array.isArray(value) ? 9 : { boolean: value ? 1 : 2, number: 6, string: 8, object: 12 }[typeof value];

/** Thrift's compact protocol. A struct is an object keyed by field id. */
function thrift(value) {
  if (typeof value === "boolean") return [];
  if (typeof value === "number") return zigzag(value);
  if (typeof value === "string") return [...varint(Buffer.byteLength(value)), ...Buffer.from(value)];
  if (Array.isArray(value)) return [0xf0 | wireType(value[0] ?? {}), ...varint(value.length), ...value.flatMap(thrift)];
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return [...fields.flatMap(([id, field]) => [wireType(field), ...zigzag(Number(id)), ...thrift(field)]), 0];
}

/** Schema elements. `more` holds further fields by id: 2 length, 6 converted type, 7 scale, 10 logical type. */
export const leaf = (name, type, repetition = REQUIRED, more = {}) => ({ 1: type, 3: repetition, 4: name, ...more });
export const group = (name, children, repetition = REQUIRED, more = {}) => ({
  3: repetition,
  4: name,
  5: children,
  ...more,
});

function pageOf({ entries, values = Buffer.alloc(0), repetitions, definitions, encoding = 0, kind = "v1", header }) {
  const levels = [repetitions, definitions].map((list = []) => Buffer.from(list.flatMap((level) => [2, level])));
  const before = kind === "v2" ? levels : [byteArrays(...levels.filter(({ length }) => length > 0))];
  const body = Buffer.concat([...before, values]);
  const details = {
    v1: { 1: 0, 5: { 1: entries, 2: encoding, 3: 3, 4: 3 } },
    v2: { 1: 3, 8: { 1: entries, 4: encoding, 5: levels[1].length, 6: levels[0].length } },
    dictionary: { 1: 2, 7: { 1: entries, 2: 0 } },
  }[kind];
  return Buffer.concat([Buffer.from(thrift({ 2: body.length, 3: body.length, ...details, ...header })), body]);
}

/**
 * A file of one row group. `schema` lists its elements depth first, under a root with `width` children.
 * A column is `{ path, pages, chunk }`, or just its only page. `header`, `chunk` and `footer` override fields by id.
 */
export function handMade({ schema, columns, rows, width = 1, footer }) {
  const leaves = schema.filter((element) => element[5] === undefined);
  const parts = [Buffer.from("PAR1")];
  const chunks = columns.map((column, index) => {
    const { path = [leaves[index][4]], pages = [column], chunk } = column;
    const start = Buffer.concat(parts).length;
    const bytes = Buffer.concat(pages.map((page) => pageOf({ entries: rows, ...page })));
    const entries = pages.reduce((sum, page) => sum + (page.kind === "dictionary" ? 0 : (page.entries ?? rows)), 0);
    parts.push(bytes);
    return { 3: { 1: leaves[index][1], 3: path, 4: 0, 5: entries, 7: bytes.length, 9: start, ...chunk } };
  });
  const metadata = { 2: [group("root", width), ...schema], 3: rows, 4: [{ 1: chunks, 3: rows }], ...footer };
  return withFooter(Buffer.concat(parts), Buffer.from(thrift(metadata)));
}

export const withFooter = (start, footer) =>
  Buffer.concat([Buffer.from(start), footer, integers(4, footer.length), Buffer.from("PAR1")]);
