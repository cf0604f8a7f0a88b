// The fast yes for single records: a column's shortcuts, merged into one test of a JavaScript value.
//
// A prefilter makes no cell and calls no rule. Like any shortcut it must be sound and need not be complete: it knows only
// the commonest spellings, and a value that it does not clear goes to the row evaluator.
import type { Shortcut } from "../../model/shortcut.js";
import { AutomatonTable } from "../../values/automaton-table.js";
import type { State } from "../../values/automaton.js";
import { bareDayOf } from "../../values/date.js";
import { digitsAt } from "../../values/number.js";
import { MAX_SHORT_TEXT_LENGTH, shortRegexOf } from "../../values/short-regex.js";
import { isBlank } from "../../values/text.js";
import type { ValueParser } from "../../values/value-parser.js";
import type { Field } from "../binding.js";
import type { Plan } from "../plan.js";

type LanguageShortcut = Extract<Shortcut, { kind: "language" }>;

interface Bounds {
  min: number;
  max: number;
}

const narrowed = (range: Bounds | undefined, { min, max }: Bounds): Bounds => ({
  min: Math.max(min, range?.min ?? min),
  max: Math.min(max, range?.max ?? max),
});

class LanguageTest {
  readonly #table: AutomatonTable;
  readonly #short: RegExp | undefined;

  constructor({ start, pattern }: LanguageShortcut) {
    this.#table = new AutomatonTable(start);
    this.#short = pattern && shortRegexOf(pattern);
  }

  has(text: string): boolean {
    const isShort = this.#short !== undefined && text.length <= MAX_SHORT_TEXT_LENGTH;
    return isShort ? this.#short.test(text) : this.#table.accepts(text);
  }
}

/** Shared by all the orders in which records bring their keys. */
const languages = new WeakMap<State, LanguageTest>();

function languageOf(shortcut: LanguageShortcut): LanguageTest {
  if (!languages.has(shortcut.start)) languages.set(shortcut.start, new LanguageTest(shortcut));
  return languages.get(shortcut.start)!;
}

const sets = new WeakMap<readonly string[], Set<string>>();

function listOf({ texts, isListed }: Extract<Shortcut, { kind: "listed" }>): { has(text: string): boolean } {
  if (!sets.has(texts)) sets.set(texts, new Set(texts));
  const set = sets.get(texts)!;
  return isListed ? set : { has: (text) => !set.has(text) };
}

export class RecordPrefilter {
  readonly #isOpen: boolean;
  #wantsText = false;
  #wantsWhole = false;
  #length: Bounds = { min: 1, max: Infinity };
  #number: Bounds | undefined;
  #day: Bounds | undefined;
  readonly #languages: { has(text: string): boolean }[] = [];

  constructor({ steps }: Field, { source, parser }: Plan) {
    this.#isOpen = source.trim !== true && steps.every(({ rule }) => this.#demand(rule.shortcut, parser));
  }

  /** False if a prefilter cannot test it. */
  #demand(shortcut: Shortcut, parser: ValueParser): boolean {
    switch (shortcut.kind) {
      case "all":
        return shortcut.of.every((part) => this.#demand(part, parser));
      case "any":
        // One way is proof enough, and a rule's own comes after those of its conditions.
        return shortcut.of.length > 0 && this.#demand(shortcut.of.at(-1)!, parser);
      case "present":
        // No prefilter clears blank text.
        return parser.missingTexts.length === 0;
      case "number":
        this.#number = narrowed(this.#number, shortcut);
        this.#wantsWhole ||= shortcut.whole;
        return true;
      case "date":
        if (shortcut.unit !== "day" || (shortcut.format ?? parser.dateFormat) !== undefined) return false;
        this.#day = narrowed(this.#day, shortcut);
        break;
      case "length":
        this.#length = narrowed(this.#length, shortcut);
        break;
      case "language":
        this.#languages.push(languageOf(shortcut));
        break;
      case "listed":
        this.#languages.push(listOf(shortcut));
        break;
      case "text":
        break;
      default:
        return false;
    }
    this.#wantsText = true;
    return true;
  }

  clears(value: unknown): boolean {
    if (!this.#isOpen) return false;
    if (typeof value === "string") return this.#clearsText(value);
    return typeof value === "number" && !this.#wantsText && this.#clearsNumber(value);
  }

  #clearsText(text: string): boolean {
    const { length } = text;
    // A code point takes one or two units.
    if (length > this.#length.max || (length + 1) >> 1 < this.#length.min) return false;
    for (let at = 0; at < this.#languages.length; at++) if (!this.#languages[at]!.has(text)) return false;
    const isPlainText = this.#number === undefined && this.#day === undefined;
    return isPlainText ? !isBlank(text) && text.isWellFormed() : this.#clearsDigits(text);
  }

  /** Text that must spell a number or a day. */
  #clearsDigits(text: string): boolean {
    const { length } = text;
    if (this.#number !== undefined) {
      const whole = length <= 15 ? digitsAt(text, 0, length) : -1;
      if (whole < 0 || !this.#clearsNumber(whole)) return false;
    }
    if (this.#day === undefined) return true;
    const day = bareDayOf(text);
    return day !== undefined && day >= this.#day.min && day <= this.#day.max;
  }

  #clearsNumber(value: number): boolean {
    const range = this.#number;
    if (range === undefined) return true;
    const size = Math.abs(value);
    const isOrdinary = size < 1e15 && (Number.isInteger(value) || (!this.#wantsWhole && size >= 1e-6));
    return isOrdinary && value >= range.min && value <= range.max;
  }
}
