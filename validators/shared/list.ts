import type { RecordFailures } from "../../src/messages/failure.js";
import type { Shortcut } from "../../src/model/shortcut.js";
import type { ListEntry } from "../../src/model/validator.js";
import type { Cell } from "../../src/values/cell.js";
import { boundedFractionOf } from "../../src/values/fraction.js";
import { type Decimal, decimalKey, parseDecimal } from "../../src/values/number.js";
import { inNfc, quote } from "../../src/values/text.js";
import type { ValueParser } from "../../src/values/value-parser.js";

const MAX_SHOWN = 12;

function describe(entries: readonly ListEntry[]): RecordFailures["options"] {
  const filled = entries.filter((entry) => entry !== "");
  const shown = filled.slice(0, MAX_SHOWN).map((entry) => (typeof entry === "string" ? quote(entry) : entry.number));
  return { shown, count: filled.length, hasEmpty: filled.length < entries.length };
}

/** The list behind options and not_options: texts match in NFC, numbers by value. */
export class ValueList {
  readonly texts: string[];
  readonly numbers: Decimal[];
  readonly description: RecordFailures["options"];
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

  numberShortcut(isListed: boolean): Shortcut {
    return { kind: "listedNumber", numbers: this.numbers.map(boundedFractionOf), isListed };
  }

  has(cell: Cell): boolean {
    if (this.#texts.has(cell.text) || this.#texts.has(inNfc(cell.text))) return true;
    const number = this.numbers.length > 0 ? this.#parser.number(cell) : undefined;
    return number !== undefined && this.#numberKeys.has(decimalKey(number));
  }
}
