// The two packings of whole numbers. Both yield one at a time, so a declared count never decides an allocation.
import { ByteReader } from "./byte-reader.js";
import { damaged } from "./faults.js";

const invalid = (): never => damaged("a page's packed numbers are not valid");

/** Up to 32 bits, lowest first. */
function bitsAt(bytes: Buffer, bit: number, width: number): number {
  if (bit + width > bytes.length * 8) invalid();
  let at = Math.floor(bit / 8);
  const skipped = bit - at * 8;
  let value = bytes[at]! >> skipped;
  for (let have = 8 - skipped; have < width; have += 8) value |= bytes[++at]! << have;
  return width === 32 ? value >>> 0 : value & ~(-1 << width);
}

/** Runs of one repeated number, mixed with runs of numbers that are `width` bits each. */
export class RleDecoder {
  readonly #reader: ByteReader;
  readonly #width: number;
  #left = 0;
  /** Absent in a run of bits. */
  #repeated: number | undefined;
  #bit = 0;

  constructor(bytes: Buffer, width: number) {
    if (width > 32) invalid();
    this.#reader = new ByteReader(bytes);
    this.#width = width;
  }

  next(): number {
    if (this.#width === 0) return 0;
    while (this.#left === 0) this.#startRun();
    this.#left--;
    return this.#repeated ?? bitsAt(this.#reader.bytes, (this.#bit += this.#width) - this.#width, this.#width);
  }

  #startRun(): void {
    const reader = this.#reader;
    const head = reader.varint();
    const count = Math.floor(head / 2);
    const isBits = head % 2 === 1;
    this.#left = isBits ? count * 8 : count;
    this.#repeated = isBits ? undefined : reader.unsigned(Math.ceil(this.#width / 8));
    // Some writers leave out the last run's padding.
    if (isBits) this.#bit = reader.skip(Math.min(count * this.#width, reader.left)) * 8;
  }
}

interface Miniblock {
  leastDelta: bigint;
  width: number;
  bit: number;
  count: number;
}

/** A first number, then the differences, in blocks of miniblocks that each have their own width in bits. */
export class DeltaDecoder {
  /** How many numbers have not been read. */
  left: number;
  readonly #bytes: Buffer;
  readonly #miniblocks: Iterator<Miniblock, void>;
  #miniblock: Miniblock;
  #value = 0n;

  /** Moves the reader past all the numbers. */
  constructor(reader: ByteReader) {
    const blockSize = reader.varint();
    const perBlock = reader.varint();
    const size = blockSize / perBlock;
    if (!(size > 0 && size % 8 === 0)) invalid();
    this.left = reader.varint();
    this.#bytes = reader.bytes;
    this.#miniblock = { leastDelta: reader.bigZigzag(), width: 0, bit: 0, count: 1 };
    this.#miniblocks = miniblocks(new ByteReader(reader.bytes, reader.at), this.left - 1, perBlock, size);
    const skipping = miniblocks(reader, this.left - 1, perBlock, size);
    while (!skipping.next().done);
  }

  next(): bigint {
    if (this.left-- === 0) invalid();
    if (this.#miniblock.count === 0) this.#miniblock = this.#miniblocks.next().value ?? invalid();
    const { leastDelta, width, bit } = this.#miniblock;
    this.#miniblock.bit += width;
    this.#miniblock.count--;
    let extra = BigInt(bitsAt(this.#bytes, bit, Math.min(width, 32)));
    if (width > 32) extra |= BigInt(bitsAt(this.#bytes, bit + 32, width - 32)) << 32n;
    return (this.#value = BigInt.asIntN(64, this.#value + leastDelta + extra));
  }

  nextLength(): number {
    return Number(BigInt.asUintN(32, this.next()));
  }
}

function* miniblocks(reader: ByteReader, left: number, perBlock: number, count: number): Generator<Miniblock, void> {
  while (left > 0) {
    const leastDelta = reader.bigZigzag();
    for (const width of reader.take(perBlock)) {
      if (width > 64) invalid();
      yield { leastDelta, width, bit: reader.skip(Math.min((count * width) / 8, reader.left)) * 8, count };
      if ((left -= count) <= 0) return;
    }
  }
}
