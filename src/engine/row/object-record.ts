// Reads what `validate` is given: an object, the way the JSON reader reads its text, or a form's entries.
import { MAX_COLUMNS, MAX_NESTING, MAX_RECORD_BYTES, MIB } from "../../limits.js";
import type { RecordFailure, RecordFailures } from "../../messages/failure.js";
import { type Cell, EMPTY_CELL, nestedCell, scalarCell } from "../../values/cell.js";

/** Says why something is no record. */
export class MalformedRecord extends Error {
  constructor(readonly failure: RecordFailure) {
    super(failure.code);
  }
}

const pastLimit = (of: RecordFailures["record_limit"]["of"], limit: number): MalformedRecord =>
  new MalformedRecord({ code: "record_limit", of, limit });

/** How a record is laid out. */
export interface RecordLayout {
  /** Nested values have dotted keys. A form's may repeat. */
  keys: readonly string[];
  isForm?: boolean;
  /** By place among the keys: the steps that lead to each nested value. */
  paths?: string[][];
}

export interface KeyedCells extends RecordLayout {
  cells: Cell[];
}

/** A record that a parser has already made into cells, which unlike an object's keep every digit of a number. */
export class ParsedRecord implements KeyedCells {
  readonly isForm = false;

  constructor(
    readonly keys: string[],
    readonly cells: Cell[],
  ) {}
}

type PlainObject = Record<string, unknown>;

/** Unlike `instanceof`, this knows objects from other frames and from polyfills. */
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice("[object ".length, -1);

const isPlain = (value: unknown): value is PlainObject =>
  typeof value === "object" && value !== null && (value.constructor === Object || kindOf(value) === "Object");

/**
 * The values of the usual record: a plain object of scalars, with just these keys, in this order.
 * Nothing for any other, which `readRecord` must read.
 */
export function valuesUnder(keys: readonly string[], row: unknown): unknown[] | undefined {
  if (!isPlain(row)) return undefined;
  const values = new Array<unknown>(keys.length);
  let count = 0;
  let size = 0;
  // V8 reads a key of for…in without looking it up, and knows this test of it for free.
  for (const key in row) {
    if (key !== keys[count] || !Object.prototype.hasOwnProperty.call(row, key)) return undefined;
    const value = row[key];
    if (typeof value === "string") size += value.length;
    else if (typeof value === "object" && value !== null) return undefined;
    values[count++] = value;
  }
  return count === keys.length && size <= MAX_RECORD_BYTES ? values : undefined;
}

/** An object within the record is a cell of its own only if it is empty or `isNamed`. Getters may throw anything. */
export function readRecord(row: unknown, isNamed: (key: string) => boolean): KeyedCells {
  if (row instanceof ParsedRecord) return row;
  const reader = new RecordReader(isNamed);
  if (isPlain(row)) reader.addFields(row, []);
  else if (["FormData", "URLSearchParams"].includes(kindOf(row))) reader.addEntries(row as FormData);
  else throw new MalformedRecord({ code: "not_a_record" });
  return reader;
}

class RecordReader implements KeyedCells {
  readonly keys: string[] = [];
  readonly cells: Cell[] = [];
  isForm = false;
  paths: string[][] | undefined;
  /** Counted as reading goes, since a small object that shares its parts can unfold into a vast one. */
  #size = 0;

  constructor(readonly isNamed: (key: string) => boolean) {}

  addEntries(form: FormData): void {
    this.isForm = true;
    for (const [key, value] of form) this.#add(key, value);
  }

  addFields(fields: PlainObject, parents: readonly string[], prefix = ""): void {
    if (parents.length >= MAX_NESTING) throw pastLimit("depth", MAX_NESTING);
    for (const name of Object.keys(fields)) {
      const key = prefix + name;
      const value = fields[name];
      const hasChildren = isPlain(value) && typeof value.toJSON !== "function" && Object.keys(value).length > 0;
      this.#count(key.length);
      if (!hasChildren || this.isNamed(key)) {
        if (parents.length > 0) (this.paths ??= [])[this.keys.length] = [...parents, name];
        this.#add(key, value);
      }
      if (hasChildren) this.addFields(value, [...parents, name], `${key}.`);
    }
  }

  #add(key: string, value: unknown): void {
    if (this.keys.push(key) > MAX_COLUMNS) throw pastLimit("values", MAX_COLUMNS);
    const cell = scalarCell(value) ?? this.#objectCell(value as PlainObject);
    this.#count(cell.text.length);
    this.cells.push(cell);
  }

  #count(size: number): void {
    this.#size += size;
    if (this.#size > MAX_RECORD_BYTES) throw pastLimit("mebibytes", MAX_RECORD_BYTES / MIB);
  }

  #objectCell(value: PlainObject): Cell {
    const kind = kindOf(value);
    if (kind === "Date") return { text: Date.prototype.toJSON.call(value) ?? "Invalid Date", type: "date" };
    if (kind === "File" || kind === "Blob") return fileCell(value);
    if (ArrayBuffer.isView(value)) return nestedCell(kind);
    const json: unknown = typeof value.toJSON === "function" ? (value.toJSON as () => unknown)() : value;
    return scalarCell(json) ?? nestedCell(this.#stringify(json));
  }

  #stringify(value: unknown): string {
    let parts = 0;
    const sizeBefore = this.#size;
    const text = JSON.stringify(value, (key, part: unknown) => {
      if (++parts > MAX_PARTS) throw pastLimit("value_parts", MAX_PARTS);
      this.#count(key.length + (typeof part === "string" ? part.length : 0));
      return typeof part === "bigint" ? String(part) : part;
    });
    this.#size = sizeBefore;
    return text;
  }
}

const MAX_PARTS = 1_000_000;

/** A file is known by its name, and is never text. A browser sends a nameless, empty one where none was chosen. */
const fileCell = ({ name = "", size }: Partial<File>): Cell =>
  name === "" && size === 0 ? EMPTY_CELL : nestedCell(name || "blob");
