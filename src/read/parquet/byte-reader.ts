import { damaged } from "./faults.js";

/** A place in some bytes. Every read is checked, so no declared size is ever trusted. */
export class ByteReader {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** Returns where the skipped bytes begin. */
  skip(count: number): number {
    if (!(count >= 0 && count <= this.left)) damaged("a part of it is shorter than it says");
    return (this.at += count) - count;
  }

  take(count: number): Buffer {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  byte(): number {
    return this.bytes[this.skip(1)]!;
  }

  /** Little-endian, of up to six bytes. */
  unsigned(size: number): number {
    return size === 0 ? 0 : this.bytes.readUIntLE(this.skip(size), size);
  }

  /** Exact up to 2^53, which no true size or count reaches. */
  varint(): number {
    for (let value = 0, scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    return damaged("a number never ends");
  }

  zigzag(): number {
    const folded = this.varint();
    return folded % 2 === 0 ? folded / 2 : -(folded + 1) / 2;
  }

  bigZigzag(): bigint {
    const start = this.at;
    this.varint();
    let folded = 0n;
    for (let at = this.at - 1; at >= start; at--) folded = (folded << 7n) | BigInt(this.bytes[at]! & 127);
    return (folded >> 1n) ^ -(folded & 1n);
  }
}
