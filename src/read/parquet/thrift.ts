// Thrift's compact protocol, in which the footer and page headers are written. A struct only notes where its
// fields are, and lists are walked on demand, so a footer costs little more memory than its own bytes.
import { ByteReader } from "./byte-reader.js";
import { damaged } from "./faults.js";

const Wire = { true: 1, false: 2, i8: 3, i16: 4, i32: 5, i64: 6, double: 7, binary: 8, list: 9, set: 10, struct: 12 };
const MAX_DEPTH = 16;
/** Parquet numbers its fields far below this. */
const MAX_FIELD_ID = 63;

const invalid = (): never => damaged("its footer or a page header is not valid");

export class Struct {
  readonly #bytes: Buffer;
  /** By field id: the value's position times 16, plus its wire type. */
  readonly #fields: number[] = [];

  /** Moves the reader past the struct. */
  constructor(reader: ByteReader, depth = 0) {
    this.#bytes = reader.bytes;
    for (let id = 0, head = reader.byte(); head !== 0; head = reader.byte()) {
      const type = head & 15;
      id = head > 15 ? id + (head >> 4) : reader.zigzag();
      if (id >= 0 && id <= MAX_FIELD_ID) this.#fields[id] = reader.at * 16 + type;
      if (type !== Wire.true && type !== Wire.false) skipValue(reader, type, depth + 1);
    }
  }

  has(id: number): boolean {
    return this.#fields[id] !== undefined;
  }

  /** The id of the one field that a union has. */
  get choice(): number {
    return this.#fields.length - 1;
  }

  flag(id: number, absent: boolean): boolean {
    return this.has(id) ? this.#fields[id]! % 16 === Wire.true : absent;
  }

  signed(id: number): number {
    return this.#open(id, Wire.i16, Wire.i64).zigzag();
  }

  /** A size, a count, a position or a code, none of which is negative. */
  number(id: number, absent?: number): number {
    if (absent !== undefined && !this.has(id)) return absent;
    const value = this.signed(id);
    return value >= 0 && Number.isSafeInteger(value) ? value : invalid();
  }

  binary(id: number): Buffer {
    return readBinary(this.#open(id, Wire.binary));
  }

  struct(id: number): Struct {
    return new Struct(this.#open(id, Wire.struct));
  }

  structs(id: number): Generator<Struct, void> {
    return this.#list(id, Wire.struct, (reader) => new Struct(reader));
  }

  binaries(id: number): Generator<Buffer, void> {
    return this.#list(id, Wire.binary, readBinary);
  }

  *#list<Item>(id: number, itemType: number, read: (reader: ByteReader) => Item): Generator<Item, void> {
    const reader = this.#open(id, Wire.list);
    const { type, count } = readListHead(reader);
    if (count > 0 && type !== itemType) invalid();
    for (let index = 0; index < count; index++) yield read(reader);
  }

  #open(id: number, lowestType: number, highestType = lowestType): ByteReader {
    const field = this.#fields[id] ?? invalid();
    if (field % 16 < lowestType || field % 16 > highestType) invalid();
    return new ByteReader(this.#bytes, Math.floor(field / 16));
  }
}

const readBinary = (reader: ByteReader): Buffer => reader.take(reader.varint());

function readListHead(reader: ByteReader): { type: number; count: number } {
  const head = reader.byte();
  return { type: head & 15, count: head >> 4 === 15 ? reader.varint() : head >> 4 };
}

/** Always takes at least one byte, which bounds a list of any declared length. */
function skipValue(reader: ByteReader, type: number, depth: number): void {
  if (depth > MAX_DEPTH) invalid();
  if (type >= Wire.true && type <= Wire.i8) reader.skip(1);
  else if (type >= Wire.i16 && type <= Wire.i64) reader.varint();
  else if (type === Wire.double) reader.skip(8);
  else if (type === Wire.binary) reader.skip(reader.varint());
  else if (type === Wire.struct) new Struct(reader, depth);
  else if (type === Wire.list || type === Wire.set) {
    const list = readListHead(reader);
    for (let index = 0; index < list.count; index++) skipValue(reader, list.type, depth + 1);
  } else invalid();
}
