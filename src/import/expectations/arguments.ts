// Reads the named arguments of one expectation or test. Whatever is thrown says why it cannot be run.
import { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { parseDecimal } from "../../values/number.js";
import { quote } from "../../values/text.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";

export type Scalar = string | number | bigint | boolean;

export const isScalar = (value: unknown): value is Scalar =>
  ["string", "bigint", "boolean"].includes(typeof value) || Number.isFinite(value);

/** What `--var` gives is JSON where it can be, so that it can stand for a number or a list. */
export function valueOfVar(text: string): unknown {
  if (/^-?[1-9]\d{15,}$/.test(text)) return BigInt(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

export function mustBe(key: string, value: unknown, expected: string): never {
  const entry = new Entry(value, [], [], quote(key));
  entry.mustBe(expected);
  unsupported(value === undefined ? `it needs ${quote(key)}` : entry.problems[0]!.message);
}

/** An argument without a fallback is required. Null counts as absent. */
export class ExpectationArguments {
  readonly #values: Map<string, unknown>;
  readonly #asked = new Set<string>();
  readonly #resolve: (value: unknown) => unknown;

  /** `resolve` fills in variables, and sees only the arguments that are read. */
  constructor(values: Fields, resolve: (value: unknown) => unknown) {
    this.#values = new Map(Object.entries(values));
    this.#resolve = resolve;
  }

  get(key: string): unknown {
    this.#asked.add(key);
    return this.#resolve(this.#values.get(key)) ?? undefined;
  }

  has(key: string): boolean {
    return (this.get(key) ?? "") !== "";
  }

  /** For arguments that have no bearing on the verdict. */
  ignore(...keys: string[]): void {
    for (const key of keys) this.#asked.add(key);
  }

  text(key: string, fallback?: string): string {
    const value = this.get(key) ?? fallback;
    return isScalar(value) ? String(value) : mustBe(key, value, "text");
  }

  optionalText(key: string): string | undefined {
    return this.has(key) ? this.text(key) : undefined;
  }

  number(key: string, fallback?: number): number {
    const value = this.get(key) ?? fallback;
    return (isScalar(value) ? parseDecimal(String(value))?.value : undefined) ?? mustBe(key, value, "a number");
  }

  flag(key: string, fallback = false): boolean {
    const value = this.get(key) ?? fallback;
    const word = isScalar(value) ? String(value).toLowerCase() : "";
    return word === "true" || word === "false" ? word === "true" : mustBe(key, value, "true or false");
  }

  /** The first is the default. */
  choice<const Choice extends string>(key: string, choices: readonly Choice[]): Choice {
    const word = this.text(key, choices[0]).toLowerCase();
    const found = choices.find((choice) => choice === word);
    if (found === undefined) unsupported(`${quote(key)} cannot be ${quote(word)}; ${suggest(word, choices)}`);
    return found;
  }

  list(key: string): unknown[] {
    const value = this.get(key);
    return Array.isArray(value) && value.length > 0 ? value : mustBe(key, value, "a list of one or more");
  }

  /** Nulls are left out, since no cell equals one. */
  scalars(key: string): Scalar[] {
    const values = this.list(key).filter((value) => value !== null);
    return values.length > 0 && values.every(isScalar) ? values : mustBe(key, values, "a list of texts or numbers");
  }

  /** A lone text is a list of one. */
  texts(key: string): string[] {
    return isScalar(this.get(key)) ? [this.text(key)] : this.scalars(key).map(String);
  }

  optionalTexts(key: string): string[] {
    const value = this.get(key);
    return !this.has(key) || (Array.isArray(value) && value.length === 0) ? [] : this.texts(key);
  }

  pairs(key: string): [unknown, unknown][] {
    const isPair = (item: unknown): item is [unknown, unknown] => Array.isArray(item) && item.length === 2;
    const items = this.list(key);
    if (!items.every(isPair)) unsupported(`${quote(key)} must be a list of pairs`);
    return items;
  }

  /** An argument that nothing has read might have changed the verdict. */
  refuseUnread(): void {
    const [key] = [...this.#values].find(([name, value]) => value !== null && !this.#asked.has(name)) ?? [];
    if (key !== undefined) unsupported(`it has no argument ${quote(key)}; ${suggest(key, [...this.#asked])}`);
  }
}
