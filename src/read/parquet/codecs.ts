import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { damaged, unsupported } from "./faults.js";
import { decompressFramedLz4, decompressLz4, decompressSnappy } from "./lz.js";

/** Never yields more than `size` bytes, whatever `packed` says. */
export type Decompress = (packed: Buffer, size: number) => Buffer;

const Codec = { none: 0, snappy: 1, gzip: 2, lzo: 3, brotli: 4, framedLz4: 5, zstd: 6, lz4: 7 };
const OTHER_CODEC = "write it again with snappy or gzip";

const BUILT_IN: Record<number, Decompress> = {
  [Codec.none]: (packed) => packed,
  [Codec.snappy]: decompressSnappy,
  [Codec.gzip]: (packed, size) => gunzipSync(packed, { maxOutputLength: size }),
  [Codec.brotli]: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size }),
  [Codec.framedLz4]: decompressFramedLz4,
  [Codec.lz4]: decompressLz4,
};

async function loadZstd(): Promise<Decompress> {
  if (typeof WebAssembly === "undefined") unsupported("uses zstd on a Node without WebAssembly", OTHER_CODEC);
  const decoder = new (await import("zstddec")).ZSTDDecoder();
  await decoder.init();
  return (packed, size) => {
    // On a fault, the decoder returns no bytes.
    const { buffer, byteOffset, length } = decoder.decode(packed, size);
    return Buffer.from(buffer, byteOffset, length);
  };
}

/** The result throws unless a page unpacks to exactly its declared size. */
export async function loadCodec(codec: number): Promise<Decompress> {
  const name = codec === Codec.lzo ? "LZO" : `codec ${codec}`;
  const decompress =
    codec === Codec.zstd ? await loadZstd() : (BUILT_IN[codec] ?? unsupported(`is packed with ${name}`, OTHER_CODEC));
  return (packed, size) => {
    if (size === 0) return Buffer.alloc(0);
    try {
      const bytes = decompress(packed, size);
      if (bytes.length === size) return bytes;
    } catch {
      // Each codec has its own words for the same fault.
    }
    return damaged("a page does not unpack to its declared size");
  };
}
