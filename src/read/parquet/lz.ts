// Snappy and LZ4. Both spell their output as literal bytes and as copies of what came shortly before.
import { ByteReader } from "./byte-reader.js";

/** Below this, a loop is quicker than a call into Node. */
const LONG_RUN = 48;

/** A buffer that must be filled exactly. */
class LzOutput {
  readonly #bytes: Buffer;
  at = 0;

  constructor(size: number) {
    this.#bytes = Buffer.allocUnsafe(size);
  }

  literal(input: ByteReader, length: number): void {
    const [source, bytes] = [input.bytes, this.#bytes];
    let from = input.skip(length);
    let to = this.#claim(length);
    if (length > LONG_RUN) source.copy(bytes, to, from, from + length);
    else while (length-- > 0) bytes[to++] = source[from++]!;
  }

  /** Byte by byte, since a copy may overlap itself. */
  copy(distance: number, length: number): void {
    if (distance === 0 || distance > this.at) throw new Error("a copy has no source");
    const bytes = this.#bytes;
    for (let to = this.#claim(length); length > 0; length--, to++) bytes[to] = bytes[to - distance]!;
  }

  get filled(): Buffer {
    return this.#bytes.subarray(0, this.at);
  }

  #claim(length: number): number {
    if (this.at + length > this.#bytes.length) throw new Error("the output is too long");
    return (this.at += length) - length;
  }
}

export function decompressSnappy(packed: Buffer, size: number): Buffer {
  const input = new ByteReader(packed);
  if (input.varint() !== size) throw new Error("the sizes disagree");
  const output = new LzOutput(size);
  while (input.left > 0) {
    const tag = input.byte();
    const kind = tag & 3;
    const rest = tag >> 2;
    if (kind === 0) output.literal(input, (rest < 60 ? rest : input.unsigned(rest - 59)) + 1);
    else if (kind === 1) output.copy(((rest >> 3) << 8) | input.byte(), (rest & 7) + 4);
    else output.copy(input.unsigned(kind === 2 ? 2 : 4), rest + 1);
  }
  return output.filled;
}

function addLz4Block(input: ByteReader, output: LzOutput): void {
  function extend(length: number): number {
    for (let more = length === 15 ? 255 : 0; more === 255; length += more) more = input.byte();
    return length;
  }
  for (;;) {
    const token = input.byte();
    output.literal(input, extend(token >> 4));
    if (input.left === 0) return;
    output.copy(input.unsigned(2), extend(token & 15) + 4);
  }
}

export function decompressLz4(packed: Buffer, size: number): Buffer {
  const output = new LzOutput(size);
  addLz4Block(new ByteReader(packed), output);
  return output.filled;
}

/** The older LZ4 codec: blocks framed by their sizes, as Hadoop writes them, or from some writers one bare block. */
export function decompressFramedLz4(packed: Buffer, size: number): Buffer {
  try {
    const input = new ByteReader(packed);
    const output = new LzOutput(size);
    while (input.left > 0) {
      const end = output.at + input.take(4).readUInt32BE();
      while (output.at < end) addLz4Block(new ByteReader(input.take(input.take(4).readUInt32BE())), output);
    }
    return output.filled;
  } catch {
    return decompressLz4(packed, size);
  }
}
