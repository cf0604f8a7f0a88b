// Reads the index at a file's end, and checks all of it before any row is read.
import { RowcheckError } from "../../errors.js";
import { MIB } from "../../limits.js";
import { ByteReader } from "./byte-reader.js";
import { damaged, encrypted, pastLimit, unsupported } from "./faults.js";
import type { SeekableFile } from "./file.js";
import { type Leaf, nameOf, type ParquetSchema, readSchema } from "./schema.js";
import { Struct } from "./thrift.js";

const FILE = { schema: 2, rows: 3, rowGroups: 4, encryption: 8 };
const GROUP = { chunks: 1, rows: 3 };
const CHUNK = { otherFile: 1, details: 3 };
const DETAILS = { type: 1, path: 3, codec: 4, entries: 5, size: 7, dataStart: 9, dictionaryStart: 11 };

const MAGIC = "PAR1";
const ENCRYPTED_MAGIC = "PARE";
/** The footer's length, then the magic word. */
const TAIL_BYTES = 8;
const MAX_FOOTER_BYTES = 256 * MIB;
/** Where one file ends and another begins. */
const SEAM = `\0${MAGIC}${MAGIC}`;

/** One leaf's pages within a row group. */
export interface Chunk {
  leaf: Leaf;
  codec: number;
  /** Values and nulls. */
  entries: number;
  start: number;
  end: number;
}

export interface RowGroup {
  rows: number;
  chunks: Chunk[];
}

export interface Footer {
  schema: ParquetSchema;
  rowGroupCount: number;
  codecs: Set<number>;
  /** Those from `first` up to `end`, each parsed when it is reached. */
  rowGroups(first?: number, end?: number): Iterable<RowGroup>;
}

export function readFooter(file: SeekableFile): Footer {
  const footerStart = findFooter(file);
  const metadata = new Struct(new ByteReader(file.read(footerStart, file.size - TAIL_BYTES - footerStart)));
  if (metadata.has(FILE.encryption)) encrypted();
  const schema = readSchema(metadata.structs(FILE.schema));

  function* rowGroups(first = 0, end = Infinity): Generator<RowGroup> {
    let index = 0;
    for (const group of metadata.structs(FILE.rowGroups)) {
      if (index >= end) return;
      if (index++ >= first) yield readRowGroup(group, schema.leaves);
    }
  }

  const codecs = new Set<number>();
  let [rowGroupCount, rows, pageBytes, pagesEnd] = [0, 0, 0, MAGIC.length];
  for (const group of rowGroups()) {
    rowGroupCount++;
    rows += group.rows;
    for (const { codec, start, end } of group.chunks.filter(({ entries }) => entries > 0)) {
      pageBytes += end - start;
      pagesEnd = Math.max(pagesEnd, end);
      if (start < MAGIC.length || end > footerStart || pageBytes > footerStart) damaged("a column lies out of place");
      codecs.add(codec);
    }
  }
  const declared = metadata.number(FILE.rows);
  if (rows !== declared) damaged(`its footer counts ${declared} rows, but its row groups ${rows}`);
  refuseJoinedFiles(file, pagesEnd, footerStart);
  return { schema, rowGroupCount, codecs, rowGroups };
}

function findFooter(file: SeekableFile): number {
  const head = file.read(0, Math.min(MAGIC.length, file.size)).toString("latin1");
  if (head === ENCRYPTED_MAGIC) encrypted();
  if (head !== MAGIC) throw new RowcheckError("this is not a Parquet file; check --input-format");
  const room = file.size - MAGIC.length - TAIL_BYTES;
  const tail = room < 0 ? undefined : file.read(file.size - TAIL_BYTES, TAIL_BYTES);
  if (tail?.toString("latin1", 4) !== MAGIC) {
    throw new RowcheckError("the Parquet file is cut off, or other data follows it; get a fresh copy");
  }
  const length = tail.readUInt32LE();
  if (length > room) damaged("its footer is longer than the file");
  if (length > MAX_FOOTER_BYTES) pastLimit(`has a footer of more than ${MAX_FOOTER_BYTES / MIB} MiB`, "split it");
  return file.size - TAIL_BYTES - length;
}

/** Of two files put end to end, the second's footer may fit the first's pages, and its own rows would go unread. */
function refuseJoinedFiles(file: SeekableFile, from: number, to: number): void {
  for (let at = from; at < to; at += MIB) {
    if (!file.read(at, Math.min(MIB + SEAM.length, to - at)).includes(SEAM)) continue;
    unsupported("is several files joined end to end", "give them as separate inputs");
  }
}

function readRowGroup(group: Struct, leaves: readonly Leaf[]): RowGroup {
  const rows = group.number(GROUP.rows);
  const chunks: Chunk[] = [];
  for (const chunk of group.structs(GROUP.chunks)) chunks.push(readChunk(chunk, leaves[chunks.length] ?? astray()));
  if (chunks.length < leaves.length) astray();
  for (const { leaf, entries } of chunks) {
    const canRepeat = leaf.repetitionLevel > 0 && rows > 0;
    if (canRepeat ? entries < rows : entries !== rows) damaged(`a row group of ${rows} rows has ${entries} values`);
  }
  return { rows, chunks };
}

const astray = (): never => damaged("a row group's columns are not those of the schema");

function readChunk(chunk: Struct, leaf: Leaf): Chunk {
  if (chunk.has(CHUNK.otherFile) && chunk.binary(CHUNK.otherFile).length > 0) {
    unsupported("only points to data in other files", "check those files instead");
  }
  const details = chunk.struct(CHUNK.details);
  if (details.number(DETAILS.type) !== leaf.type.physical || !hasPath(details, leaf.path)) astray();
  // Writers put 0 for the start of pages that a chunk does not have.
  const starts = [details.number(DETAILS.dataStart), details.number(DETAILS.dictionaryStart, 0)];
  const start = Math.min(...starts.filter((position) => position > 0));
  const end = start + details.number(DETAILS.size);
  return { leaf, codec: details.number(DETAILS.codec), entries: details.number(DETAILS.entries), start, end };
}

function hasPath(details: Struct, path: string): boolean {
  let found: string | undefined;
  for (const name of details.binaries(DETAILS.path)) {
    found = found === undefined ? nameOf(name) : `${found}.${nameOf(name)}`;
    if (found.length > path.length) return false;
  }
  return found === path;
}
