import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { damaged, unsupported } from "./faults.js";
import { unpackFramedLz4, unpackLz4, unpackSnappy } from "./lz.js";

/** Never yields more than `size` bytes, whatever `packed` says. */
export type Unpack = (packed: Buffer, size: number) => Buffer;

const Codec = { none: 0, snappy: 1, gzip: 2, lzo: 3, brotli: 4, framedLz4: 5, zstd: 6, lz4: 7 };
const OTHER_CODEC = "write it again with snappy or gzip";

const BUILT_IN: Record<number, Unpack> = {
  [Codec.none]: (packed) => packed,
  [Codec.snappy]: unpackSnappy,
  [Codec.gzip]: (packed, size) => gunzipSync(packed, { maxOutputLength: size }),
  [Codec.brotli]: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size }),
  [Codec.framedLz4]: unpackFramedLz4,
  [Codec.lz4]: unpackLz4,
};

async function loadZstd(): Promise<Unpack> {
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
export async function loadCodec(codec: number): Promise<Unpack> {
  const name = codec === Codec.lzo ? "LZO" : `codec ${codec}`;
  const unpack =
    codec === Codec.zstd ? await loadZstd() : (BUILT_IN[codec] ?? unsupported(`is packed with ${name}`, OTHER_CODEC));
  return (packed, size) => {
    if (size === 0) return Buffer.alloc(0);
    try {
      const bytes = unpack(packed, size);
      if (bytes.length === size) return bytes;
    } catch {
      // Each codec has its own words for the same fault.
    }
    return damaged("a page does not unpack to its declared size");
  };
}
