// Walks a chunk's pages, holding one at a time.
import { gzipSync } from "node:zlib";
import { MIB } from "../../limits.js";
import { ByteReader } from "./byte-reader.js";
import type { Decompress } from "./codecs.js";
import { type Dictionary, Encoding, readDictionary } from "./encodings.js";
import { damaged, pastLimit, unsupported } from "./faults.js";
import type { SeekableFile } from "./file.js";
import type { Chunk } from "./footer.js";
import { RleDecoder } from "./integers.js";
import type { Leaf } from "./schema.js";
import { Struct } from "./thrift.js";

const PageType = { data: 0, index: 1, dictionary: 2, dataV2: 3 };
const HEADER = { type: 1, size: 2, packedSize: 3, checksum: 4, data: 5, dictionary: 7, dataV2: 8 };
const DICTIONARY = { entries: 1, encoding: 2 };
const DATA = { entries: 1, encoding: 2, definitionEncoding: 3, repetitionEncoding: 4 };
const DATA_V2 = { entries: 1, encoding: 4, definitionBytes: 5, repetitionBytes: 6, isCompressed: 7 };

const USUAL_HEADER_BYTES = 256;
const MAX_HEADER_BYTES = 64 * MIB;
const MAX_HELD_BYTES = 1024 * MIB;

export interface Page {
  entries: number;
  repetitions: RleDecoder;
  definitions: RleDecoder;
  encoding: number;
  values: Buffer;
  dictionary?: Dictionary;
}

/** What the columns of one row group share. */
export interface PageSupply {
  file: SeekableFile;
  codecs: ReadonlyMap<number, Decompress>;
  /** The size of the pages that they hold now. */
  heldBytes: number;
}

/** Ends once the chunk's declared number of entries is reached. */
export function* readPages(chunk: Chunk, supply: PageSupply): Generator<Page, void> {
  const decompress = supply.codecs.get(chunk.codec)!;
  let dictionary: Dictionary | undefined;
  for (let at = chunk.start, left = chunk.entries; left > 0;) {
    if (at === chunk.end) damaged("a column has fewer values than it says");
    const { header, bodyStart } = readHeader(supply.file, at, chunk.end);
    const size = header.number(HEADER.size);
    const packedSize = header.number(HEADER.packedSize);
    const held = Math.max(size, packedSize);
    at = bodyStart + packedSize;
    if (at > chunk.end) damaged("a page runs past its column's end");
    if ((supply.heldBytes += held) > MAX_HELD_BYTES) {
      pastLimit(`needs over ${MAX_HELD_BYTES / MIB} MiB of pages at once`, "if it is not damaged, write smaller pages");
    }
    const body = supply.file.read(bodyStart, packedSize);
    if (header.has(HEADER.checksum) && header.signed(HEADER.checksum) !== checksumOf(body)) {
      damaged("a page fails its checksum");
    }

    const type = header.number(HEADER.type);
    if (type === PageType.dictionary) {
      if (dictionary !== undefined) damaged("a column has two dictionaries");
      dictionary = openDictionary(header.struct(HEADER.dictionary), decompress(body, size), chunk.leaf);
      continue;
    }
    if (type !== PageType.index) {
      if (type > PageType.dataV2) damaged("a page is of no known kind");
      const page =
        type === PageType.data
          ? openPage(header.struct(HEADER.data), decompress(body, size), chunk.leaf)
          : openPageV2(header.struct(HEADER.dataV2), body, size, decompress, chunk.leaf);
      if ((left -= page.entries) < 0) damaged("a column has more values than it says");
      if (page.entries > 0) yield { ...page, dictionary };
    }
    supply.heldBytes -= held;
  }
}

/** A header does not say how long it is, so more is read until it parses. */
function readHeader(file: SeekableFile, start: number, end: number): { header: Struct; bodyStart: number } {
  const most = Math.min(end - start, MAX_HEADER_BYTES);
  for (let length = USUAL_HEADER_BYTES; ; length *= 16) {
    const reader = new ByteReader(file.read(start, Math.min(length, most)));
    try {
      return { header: new Struct(reader), bodyStart: start + reader.at };
    } catch (error) {
      if (length >= most) throw error;
    }
  }
}

/** CRC-32, taken from a gzip trailer because zlib.crc32 is missing before Node 20.15. */
function checksumOf(bytes: Buffer): number {
  const stored = gzipSync(bytes, { level: 0 });
  return stored.readInt32LE(stored.length - 8);
}

const levels = (bytes: Buffer, highest: number): RleDecoder => new RleDecoder(bytes, 32 - Math.clz32(highest));

function openDictionary(header: Struct, bytes: Buffer, leaf: Leaf): Dictionary {
  const encoding = header.number(DICTIONARY.encoding);
  if (encoding !== Encoding.plain && encoding !== Encoding.plainDictionary) damaged("a dictionary is not plain");
  return readDictionary(bytes, header.number(DICTIONARY.entries), leaf.type);
}

function openPage(header: Struct, bytes: Buffer, leaf: Leaf): Page {
  const reader = new ByteReader(bytes);
  function takeLevels(highest: number, encodingField: number): RleDecoder {
    if (highest > 0 && header.number(encodingField) !== Encoding.runs)
      unsupported("has levels in an obsolete encoding");
    return levels(reader.take(highest === 0 ? 0 : reader.unsigned(4)), highest);
  }
  return {
    entries: header.number(DATA.entries),
    repetitions: takeLevels(leaf.repetitionLevel, DATA.repetitionEncoding),
    definitions: takeLevels(leaf.definitionLevel, DATA.definitionEncoding),
    encoding: header.number(DATA.encoding),
    values: reader.take(reader.left),
  };
}

/** Here the levels are never packed, and the values need not be. */
function openPageV2(header: Struct, body: Buffer, size: number, decompress: Decompress, leaf: Leaf): Page {
  const reader = new ByteReader(body);
  const repetitions = levels(reader.take(header.number(DATA_V2.repetitionBytes)), leaf.repetitionLevel);
  const definitions = levels(reader.take(header.number(DATA_V2.definitionBytes)), leaf.definitionLevel);
  const rest = body.subarray(reader.at);
  if (size < reader.at) damaged("a page is smaller than its levels");
  const values = header.flag(DATA_V2.isCompressed, true) ? decompress(rest, size - reader.at) : rest;
  const entries = header.number(DATA_V2.entries);
  return { entries, repetitions, definitions, encoding: header.number(DATA_V2.encoding), values };
}
