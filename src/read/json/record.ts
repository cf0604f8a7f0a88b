// Parses one JSON object into cells. JSON.parse would round long numbers and hide repeated keys.
import { RowcheckError } from "../../errors.js";
import { MAX_COLUMNS, MAX_NESTING } from "../../limits.js";
import type { TableFailure } from "../../messages/failure.js";
import { type Cell, decodedCell, NULL_CELL } from "../../values/cell.js";
import { TOO_DEEP, TOO_WIDE } from "../refusals.js";

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these in a string
const PLAIN_STRING = /"[^"\\\x00-\x1f]*"/y;
const LITERALS: [string, Cell][] = [
  ["true", { text: "true", type: "boolean" }],
  ["false", { text: "false", type: "boolean" }],
  ["null", NULL_CELL],
];

/** Thrown to leave the descent. Not an Error, whose stack would cost more than the parse. */
const STOP = Symbol("stop");

export class JsonRecord {
  readonly keys: string[] = [];
  readonly cells: Cell[] = [];
  /** Where in the text each cell's value begins and ends. */
  readonly bounds: number[] = [];
  /** Why the text is no record. */
  damage: TableFailure | undefined;
  readonly #text: string;
  readonly #isNamed: (key: string) => boolean;
  #at = 0;

  /** Nested values get dotted keys. An object is a cell of its own only if it is empty or `isNamed`. */
  constructor(text: string, isNamed: (key: string) => boolean) {
    this.#text = text;
    this.#isNamed = isNamed;
    try {
      if (!this.#take("{")) this.#fail({ code: "not_json_object" });
      this.#members("", 1);
      if (this.#peek() !== undefined) this.#fail();
    } catch (thrown) {
      if (thrown !== STOP) throw thrown;
    }
  }

  #fail(damage?: TableFailure): never {
    const isCutOff = this.#at >= this.#text.length;
    this.damage = damage ?? (isCutOff ? { code: "json_cut_off" } : { code: "json_invalid", character: this.#at + 1 });
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- see STOP
    throw STOP;
  }

  #peek(): string | undefined {
    let next = this.#text[this.#at];
    while (next === " " || next === "\t") next = this.#text[++this.#at];
    return next;
  }

  #take(character: string): boolean {
    const isNext = this.#peek() === character;
    if (isNext) this.#at++;
    return isNext;
  }

  #match(pattern: RegExp): boolean {
    pattern.lastIndex = this.#at;
    const matches = pattern.test(this.#text);
    if (matches) this.#at = pattern.lastIndex;
    return matches;
  }

  /** Reads up to the closing brace. Without a `prefix`, as inside an array, the members become no cells. */
  #members(prefix: string | undefined, depth: number): void {
    if (this.#take("}")) return;
    const names = new Set<string>();
    do {
      const name = this.#string();
      if (names.has(name)) this.#fail({ code: "json_repeated_key", key: name.slice(0, 80).toWellFormed() });
      names.add(name);
      if (!this.#take(":")) this.#fail();
      if (prefix === undefined) this.#value(undefined, depth);
      else this.#member(prefix + name, depth);
    } while (this.#take(","));
    if (!this.#take("}")) this.#fail();
  }

  #member(key: string, depth: number): void {
    const hasChildren = this.#peek() === "{" && !this.#isEmptyObject();
    if (hasChildren && !this.#isNamed(key)) return void this.#value(`${key}.`, depth);
    const place = this.keys.push(key) - 1;
    if (place >= MAX_COLUMNS) throw new RowcheckError(TOO_WIDE);
    this.bounds[2 * place] = this.#at;
    this.cells[place] = this.#value(hasChildren ? `${key}.` : undefined, depth);
    this.bounds[2 * place + 1] = this.#at;
  }

  #isEmptyObject(): boolean {
    const start = this.#at++;
    const isEmpty = this.#peek() === "}";
    this.#at = start;
    return isEmpty;
  }

  #value(prefix: string | undefined, depth: number): Cell {
    const first = this.#peek();
    const start = this.#at;
    if (first === '"') return decodedCell(this.#string());
    if (first === "{" || first === "[") {
      if (depth >= MAX_NESTING) throw new RowcheckError(TOO_DEEP);
      this.#at++;
      if (first === "{") this.#members(prefix, depth + 1);
      else this.#items(depth + 1);
      const text = this.#text.slice(start, this.#at);
      return text.isWellFormed() ? { text, type: "nested" } : decodedCell(text);
    }
    if (this.#match(NUMBER)) return { text: this.#text.slice(start, this.#at), type: "number" };
    const [word, cell] = LITERALS.find(([word]) => this.#text.startsWith(word, start)) ?? this.#fail();
    this.#at += word.length;
    return cell;
  }

  #items(depth: number): void {
    if (this.#take("]")) return;
    do this.#value(undefined, depth);
    while (this.#take(","));
    if (!this.#take("]")) this.#fail();
  }

  #string(): string {
    if (this.#peek() !== '"') this.#fail();
    const text = this.#text;
    const start = this.#at;
    if (this.#match(PLAIN_STRING)) return text.slice(start + 1, this.#at - 1);
    for (this.#at++; this.#at < text.length && text[this.#at] !== '"';) this.#at += text[this.#at] === "\\" ? 2 : 1;
    try {
      const value = JSON.parse(text.slice(start, this.#at + 1)) as string;
      this.#at++;
      return value;
    } catch {
      return this.#fail();
    }
  }
}
