import type { ListEntry } from "../../src/model/validator.js";
import type { Cell } from "../../src/values/cell.js";
import { type Decimal, decimalKey, parseDecimal } from "../../src/values/number.js";
import { inNfc, listSome, quote } from "../../src/values/text.js";
import type { ValueParser } from "../../src/values/value-parser.js";

/** `"A"`, `one of "A", "B"`, or `empty or one of "A", "B"`. */
function describe(entries: readonly ListEntry[]): string {
  const shown = entries.flatMap((entry) =>
    typeof entry !== "string" ? entry.number : entry === "" ? [] : quote(entry),
  );
  const listed = shown.length > 1 ? [`one of ${listSome(shown)}`] : shown;
  return [...(entries.includes("") ? ["empty"] : []), ...listed].join(" or ");
}

/** The list behind options and not_options: texts match in NFC, numbers by value. */
export class ValueList {
  readonly texts: string[];
  readonly numbers: Decimal[];
  readonly description: string;
  readonly #texts: Set<string>;
  readonly #numberKeys: Set<string>;
  readonly #parser: ValueParser;

  constructor(entries: readonly ListEntry[], parser: ValueParser) {
    this.texts = entries.flatMap((entry) => (typeof entry === "string" ? entry.normalize() : []));
    this.numbers = entries.flatMap((entry) => (typeof entry === "string" ? [] : parseDecimal(entry.number)!));
    this.description = describe(entries);
    this.#texts = new Set(this.texts);
    this.#numberKeys = new Set(this.numbers.map(decimalKey));
    this.#parser = parser;
  }

  has(cell: Cell): boolean {
    if (this.#texts.has(cell.text) || this.#texts.has(inNfc(cell.text))) return true;
    const number = this.numbers.length > 0 ? this.#parser.number(cell) : undefined;
    return number !== undefined && this.#numberKeys.has(decimalKey(number));
  }
}
