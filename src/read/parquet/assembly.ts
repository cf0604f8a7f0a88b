// Puts rows back together from columns. The schema is turned once into a tree of functions, each of which takes
// one field's entries from the columns below it. Structs give dotted names; lists and maps give JSON text.
import { MAX_RECORD_BYTES } from "../../limits.js";
import { type Cell, NULL_CELL } from "../../values/cell.js";
import { quote } from "../../values/text.js";
import type { ColumnReader } from "./column.js";
import { rowTooLong } from "./faults.js";
import type { ParquetField } from "./schema.js";

/** `repetition` is the level that the field's first entry must have. */
type Read = (repetition: number) => Cell;

/** A long list is joined in parts, since small strings take many times their length in memory. */
const ITEMS_A_PART = 4096;

export class RowAssembler {
  readonly names: string[] = [];
  /** How much text the latest row holds. */
  rowLength = 0;
  readonly #isNamed: (name: string) => boolean;
  readonly #fields: Read[];
  #columns: readonly ColumnReader[] = [];
  #cells: Cell[] = [];
  #undecodables = 0;

  /** A struct is a cell of its own only if it `isNamed`. */
  constructor(fields: readonly ParquetField[], isNamed: (name: string) => boolean) {
    this.#isNamed = isNamed;
    this.#fields = fields.map((field) => this.#field(field, true, false));
  }

  next(columns: readonly ColumnReader[]): Cell[] {
    this.#columns = columns;
    this.#cells = new Array<Cell>(this.names.length).fill(NULL_CELL);
    this.rowLength = 0;
    for (const read of this.#fields) read(0);
    return this.#cells;
  }

  /** `isReachable`: no list or map lies above it. `isInJson`: something above needs its text. */
  #field(field: ParquetField, isReachable: boolean, isInJson: boolean): Read {
    const isStruct = field.children.length > 0 && field.repetition !== "repeated" && !itemsOf(field);
    const isCell = isReachable && (!isStruct || this.#isNamed(field.path));
    const place = isCell ? this.names.push(field.path) - 1 : -1;
    const value = this.#value(field, isReachable && isStruct, isInJson || isCell);
    const read = field.repetition === "repeated" ? this.#repeated(field, value, "[]") : this.#single(field, value);
    return isCell ? (repetition) => (this.#cells[place] = read(repetition)) : read;
  }

  #single(field: ParquetField, value: Read): Read {
    if (field.repetition === "required") return value;
    return (repetition) => (this.#skipIfAbsent(field, repetition) ? NULL_CELL : value(repetition));
  }

  /** Reads one occurrence of a field that is known to be present. */
  #value(field: ParquetField, isReachable: boolean, isInJson: boolean): Read {
    if (field.children.length === 0) return (repetition) => this.#take(field.firstLeaf, repetition);
    const items = itemsOf(field);
    if (items === undefined) return this.#struct(field, isReachable, isInJson);
    if (field.annotation === "map" && items.children.length === 2)
      return this.#repeated(items, this.#pair(items), "{}");
    const item = wrapsItem(items, field)
      ? this.#field(items.children[0]!, false, true)
      : this.#value(items, false, true);
    return this.#repeated(items, item, "[]");
  }

  #struct({ children }: ParquetField, isReachable: boolean, isInJson: boolean): Read {
    const members = children.map((child) => this.#field(child, isReachable, isInJson));
    if (!isInJson) return (repetition) => (members.forEach((read) => read(repetition)), NULL_CELL);
    const keys = children.map(({ name }) => `${quote(name)}:`);
    const ownLength = keys.join().length + 2;
    return (repetition) => {
      const before = this.#undecodables;
      this.#count(ownLength);
      const texts = members.map((read, index) => keys[index]! + this.#json(read(repetition)));
      return this.#nested(`{${texts.join()}}`, before);
    };
  }

  #pair({ children }: ParquetField): Read {
    const [readKey, readValue] = children.map((child) => this.#field(child, false, true)) as [Read, Read];
    return (repetition) => {
      const { text } = readKey(repetition);
      const key = quote(text);
      this.#count(key.length - text.length + 1);
      return { text: `${key}:${this.#json(readValue(repetition))}`, type: "nested" };
    };
  }

  #repeated(field: ParquetField, item: Read, [open, close]: "[]" | "{}"): Read {
    return (repetition) => {
      const before = this.#undecodables;
      let parts = "";
      let texts: string[] = [];
      this.#count(1);
      for (let hasMore = !this.#skipIfAbsent(field, repetition); hasMore;) {
        if (texts.length === ITEMS_A_PART) [parts, texts] = [`${parts}${texts.join()},`, []];
        this.#count(1);
        texts.push(this.#json(item(repetition)));
        repetition = field.repetitionLevel;
        hasMore = this.#columns[field.firstLeaf]!.repetition === repetition;
      }
      return this.#nested(`${open}${parts}${texts.join()}${close}`, before);
    };
  }

  #skipIfAbsent({ firstLeaf, endLeaf, definitionLevel }: ParquetField, repetition: number): boolean {
    if (this.#columns[firstLeaf]!.definition >= definitionLevel) return false;
    for (let leaf = firstLeaf; leaf < endLeaf; leaf++) this.#columns[leaf]!.skip(repetition, definitionLevel - 1);
    return true;
  }

  #take(leaf: number, repetition: number): Cell {
    const cell = this.#columns[leaf]!.take(repetition);
    if (cell.type === "undecodable") this.#undecodables++;
    this.#count(cell.text.length);
    return cell;
  }

  #json(cell: Cell): string {
    // What is nested has been counted, and is JSON already even if it is undecodable.
    if (cell.type === "nested" || cell instanceof UndecodableJson) return cell.text;
    const isBare = cell.type === "boolean" || (cell.type === "number" && !/^-?[NI]/.test(cell.text));
    const json = cell.type === "null" ? "null" : isBare ? cell.text : quote(cell.text);
    this.#count(json.length - cell.text.length);
    return json;
  }

  #nested(text: string, undecodablesBefore: number): Cell {
    return this.#undecodables === undecodablesBefore ? { text, type: "nested" } : new UndecodableJson(text);
  }

  #count(length: number): void {
    if ((this.rowLength += length) > MAX_RECORD_BYTES) rowTooLong();
  }
}

class UndecodableJson implements Cell {
  readonly type = "undecodable";
  constructor(readonly text: string) {}
}

/** The repeated field inside a list or a map. */
function itemsOf({ annotation, children }: ParquetField): ParquetField | undefined {
  const isCollection = (annotation === "list" || annotation === "map") && children.length === 1;
  return isCollection && children[0]!.repetition === "repeated" ? children[0] : undefined;
}

/** Whether a list's repeated field is a mere wrapper. In older files it is the item itself, known by these signs. */
function wrapsItem({ name, children }: ParquetField, list: ParquetField): boolean {
  const isNamedAsItem = name === "array" || name === `${list.name}_tuple`;
  return children.length === 1 && children[0]!.repetition !== "repeated" && !isNamedAsItem;
}
