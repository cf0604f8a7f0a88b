// The ways in which a page stores its values.
import { MAX_RECORD_BYTES, MIB } from "../../limits.js";
import type { Cell } from "../../values/cell.js";
import { ByteReader } from "./byte-reader.js";
import { damaged, rowTooLong, unsupported } from "./faults.js";
import { DeltaDecoder, RleDecoder } from "./integers.js";
import { Physical, type ValueType } from "./types.js";

export const Encoding = {
  ...{ plain: 0, plainDictionary: 2, runs: 3, deltas: 5 },
  ...{ deltaLengths: 6, deltaByteArray: 7, dictionary: 8, byteStreamSplit: 9 },
};

/** Cells are kept for reuse only from a dictionary so small that they cannot burden the heap. */
const MAX_KEPT_ENTRIES = 4096;

export interface Values {
  next(): Cell;
  /** Whether values remain. Absent where the encoding cannot tell them from padding. */
  hasMore?(): boolean;
}

export type Dictionary = (index: number) => Cell;

const mismatch = (): never => damaged("a page's encoding does not fit its column");
/** Some writers pad a page with zeros. */
const hasContent = ({ bytes, at }: ByteReader): boolean => bytes.subarray(at).some((byte) => byte !== 0);

function spellNext(reader: ByteReader, length: number, type: ValueType): Cell {
  const from = reader.skip(length);
  if (length > MAX_RECORD_BYTES) rowTooLong();
  return type.spell(reader.bytes, from, reader.at);
}

export function readDictionary(bytes: Buffer, count: number, type: ValueType): Dictionary {
  const { width } = type;
  if (type.physical === Physical.boolean) unsupported("has a dictionary of booleans");
  if (count * (width ?? 4) > bytes.length) damaged("a dictionary is shorter than it says");
  const reader = new ByteReader(bytes);
  const starts = new Uint32Array(width === undefined ? count : 0);
  for (let index = 0; index < starts.length; index++) starts[index] = reader.skip(reader.unsigned(4)) - 4;

  function spell(index: number): Cell {
    if (index >= count) damaged("a value is not in its dictionary");
    reader.at = width === undefined ? starts[index]! : index * width;
    return spellNext(reader, width ?? reader.unsigned(4), type);
  }
  if (count > MAX_KEPT_ENTRIES || bytes.length > MIB / 4) return spell;
  const kept = new Array<Cell | undefined>(count);
  return (index) => (kept[index] ??= spell(index));
}

export function openValues(encoding: number, bytes: Buffer, type: ValueType, dictionary?: Dictionary): Values {
  const reader = new ByteReader(bytes);
  switch (encoding) {
    case Encoding.plain:
      if (type.physical === Physical.boolean) return booleans(plainBits(reader), type);
      return {
        next: () => spellNext(reader, type.width ?? reader.unsigned(4), type),
        hasMore: () => hasContent(reader),
      };
    case Encoding.plainDictionary:
    case Encoding.dictionary: {
      const indexes = new RleDecoder(bytes.subarray(1), reader.byte());
      return dictionary ? { next: () => dictionary(indexes.next()) } : damaged("a column lacks its dictionary");
    }
    case Encoding.runs:
      return type.physical === Physical.boolean
        ? booleans(new RleDecoder(reader.take(reader.unsigned(4)), 1), type)
        : mismatch();
    case Encoding.deltas:
      return type.physical === Physical.int32 || type.physical === Physical.int64 ? deltas(reader, type) : mismatch();
    case Encoding.deltaLengths: {
      if (type.physical !== Physical.bytes) mismatch();
      const lengths = new DeltaDecoder(reader);
      return {
        next: () => spellNext(reader, lengths.nextLength(), type),
        hasMore: () => lengths.left > 0 || hasContent(reader),
      };
    }
    case Encoding.deltaByteArray:
      return type.physical >= Physical.bytes ? deltaByteArray(reader, type) : mismatch();
    case Encoding.byteStreamSplit:
      return type.physical === Physical.boolean ? mismatch() : byteStreamSplit(bytes, type);
    default:
      return unsupported(`uses encoding ${encoding}`);
  }
}

function plainBits(reader: ByteReader): { next(): number } {
  let [byte, bit] = [0, 0];
  return { next: () => ((bit % 8 === 0 ? (byte = reader.byte()) : byte) >> (bit++ % 8)) & 1 };
}

function booleans(bits: { next(): number }, type: ValueType): Values {
  const cells = [0, 1].map((bit) => type.spell(Buffer.of(bit), 0, 1));
  return { next: () => cells[bits.next()] ?? damaged("a boolean is neither true nor false") };
}

function deltas(reader: ByteReader, type: ValueType): Values {
  const numbers = new DeltaDecoder(reader);
  const value = Buffer.alloc(8);
  return {
    next() {
      value.writeBigInt64LE(numbers.next());
      return type.spell(value, 0, type.width!);
    },
    hasMore: () => numbers.left > 0,
  };
}

/** Each value is the start of the one before it, then bytes of its own. */
function deltaByteArray(reader: ByteReader, type: ValueType): Values {
  const prefixes = new DeltaDecoder(reader);
  const suffixes = new DeltaDecoder(reader);
  let value = Buffer.alloc(0);
  let length = 0;
  return {
    next() {
      const shared = prefixes.nextLength();
      const own = reader.take(suffixes.nextLength());
      if (shared > length) damaged("a value shares more than the one before it has");
      length = shared + own.length;
      if (length !== (type.width ?? length)) mismatch();
      if (length > MAX_RECORD_BYTES) rowTooLong();
      if (length > value.length) value = Buffer.concat([value], length * 2);
      value.set(own, shared);
      return type.spell(value, 0, length);
    },
    hasMore: () => prefixes.left > 0 || suffixes.left > 0 || hasContent(reader),
  };
}

/** All the values' first bytes, then all their second bytes, and so on. */
function byteStreamSplit(bytes: Buffer, type: ValueType): Values {
  const count = bytes.length / (type.width ?? mismatch());
  if (!Number.isInteger(count)) mismatch();
  const value = Buffer.alloc(bytes.length / count);
  let index = 0;
  return {
    next() {
      if (index === count) damaged("a page has fewer values than it says");
      for (let place = 0; place < value.length; place++) value[place] = bytes[place * count + index]!;
      index++;
      return spellNext(new ByteReader(value), value.length, type);
    },
    hasMore: () => index < count,
  };
}
