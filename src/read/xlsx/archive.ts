// The zip file around a workbook. No part is read to its end without its size and checksum being right.
import { close, openSync, read } from "node:fs";
import { promisify } from "node:util";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { messageOf, RowcheckError } from "../../errors.js";
import { MIB } from "../../limits.js";
import { gunzip } from "../gzip.js";
import { damaged, excerpt, FREE_PART_BYTES, MAX_EXPANSION, MAX_PARTS, pastLimit } from "./refusals.js";

const STORED = 0;
const DEFLATED = 8;
/** The most that one stored block of a deflate stream holds. */
const BLOCK_BYTES = 0xffff;
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0]);

const readAt = promisify(read);

export class Archive {
  /** By name in lower case, since case does not count in a part's name. */
  readonly #entries = new Map<string, Entry>();
  readonly #descriptor: number;
  readonly #zip: ZipFile;

  private constructor(descriptor: number, zip: ZipFile) {
    this.#descriptor = descriptor;
    this.#zip = zip;
  }

  static async open(path: string): Promise<Archive> {
    const descriptor = openSync(path, "r");
    try {
      const archive = new Archive(descriptor, await yauzl.fromFdPromise(descriptor, { decodeStrings: false }));
      await archive.#list();
      return archive;
    } catch (error) {
      close(descriptor);
      throw error instanceof RowcheckError ? error : damaged("it has no sound zip directory at its end");
    }
  }

  async #list(): Promise<void> {
    if (this.#zip.entryCount > MAX_PARTS) throw pastLimit(`it has more than ${MAX_PARTS} parts`);
    for await (const entry of this.#zip.eachEntry()) {
      const name = entry.fileNameRaw.toString().replaceAll("\\", "/").replace(/^\//, "").toLowerCase();
      if (name.endsWith("/")) continue;
      if (this.#entries.has(name)) throw damaged(`it holds ${excerpt(name)} twice`);
      this.#entries.set(name, entry);
    }
  }

  get packedSize(): number {
    return this.#zip.fileSize;
  }

  has(name: string): boolean {
    return this.#entries.has(name.toLowerCase());
  }

  /** A part's unpacked size, which `read` holds it to. */
  sizeOf(name: string, most = Infinity): number {
    const { compressedSize, uncompressedSize: size } = this.#entry(name);
    if (size > Math.max(FREE_PART_BYTES, compressedSize * MAX_EXPANSION)) {
      throw pastLimit(`${excerpt(name)} expands to more than ${MAX_EXPANSION} times its size, as a zip bomb does`);
    }
    if (size > most) throw pastLimit(`${excerpt(name)} unpacks to more than ${most / MIB} MiB`);
    return size;
  }

  async *read(name: string, most?: number): AsyncGenerator<Buffer> {
    const entry = this.#entry(name);
    let left = this.sizeOf(name, most);
    if (entry.isEncrypted()) throw new RowcheckError("this zip file has a password; save the workbook without one");
    if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
      throw damaged(`${excerpt(name)} is packed by method ${entry.compressionMethod}, which workbooks do not use`);
    }
    try {
      for await (const chunk of gunzip(this.#asGzip(entry))) {
        left -= chunk.length;
        if (left < 0) break;
        yield chunk;
      }
    } catch (error) {
      if (error instanceof Error && "syscall" in error) throw new RowcheckError(`cannot be read: ${messageOf(error)}`);
      throw damaged(`${excerpt(name)} does not unpack to what its checksum says`);
    }
    if (left !== 0) throw damaged(`${excerpt(name)} does not unpack to its stated size`);
  }

  /** Zip and gzip share their compression and checksum. So framed as gzip, a part is verified by zlib, off this thread. */
  async *#asGzip(entry: Entry): AsyncGenerator<Buffer> {
    const { fileDataStart } = await this.#zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const isStored = entry.compressionMethod === STORED;
    yield GZIP_HEADER;
    for (let at = 0; at < entry.compressedSize; at += BLOCK_BYTES) {
      const block = Buffer.alloc(Math.min(BLOCK_BYTES, entry.compressedSize - at));
      await readAt(this.#descriptor, block, 0, block.length, fileDataStart + at);
      yield isStored ? Buffer.concat([storedBlockHeader(block.length), block]) : block;
    }
    if (isStored) yield storedBlockHeader(0);
    const trailer = Buffer.alloc(8);
    trailer.writeUInt32LE(entry.crc32);
    trailer.writeUInt32LE(entry.uncompressedSize % 2 ** 32, 4);
    yield trailer;
  }

  #entry(name: string): Entry {
    const entry = this.#entries.get(name.toLowerCase());
    if (entry === undefined) throw damaged(`${excerpt(name)} is missing`);
    return entry;
  }

  close(): void {
    this.#zip.close();
  }
}

/** The empty block is the last. */
const storedBlockHeader = (size: number): Buffer =>
  Buffer.from([Number(size === 0), size, size >> 8, ~size, ~size >> 8]);
