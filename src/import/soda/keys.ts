// Reads the keys of one check, and lets none go unread.
import { type Entry, isTable } from "../../config/entry.js";
import { nearest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";
import { unsupported, Unsupported } from "../unsupported.js";

/** For what is not one check, and so cannot be skipped. */
export function orRefuse<Value>(entry: Entry, read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return entry.refuse(error.message);
  }
}

/** SodaCL writes `valid min` where contracts write `valid_min`. Either spelling is taken in both. */
const canonical = (key: string): string => key.trim().replaceAll(/\s+/g, "_");

export class SodaKeys {
  readonly #values = new Map<string, unknown>();
  readonly #unread = new Map<string, string>();
  readonly #asked = new Set<string>();

  constructor(map: unknown, what = "what stands under the check") {
    if (map !== null && map !== undefined && !isTable(map)) unsupported(`${what} must be keys with values`);
    for (const [key, value] of Object.entries(map ?? {})) {
      this.#values.set(canonical(key), value);
      this.#unread.set(canonical(key), key);
    }
  }

  /** The value under the first of these spellings that has one. */
  get(...spellings: string[]): unknown {
    for (const key of spellings.map(canonical)) {
      this.#asked.add(key);
      const value = this.#values.get(key) ?? undefined;
      this.#unread.delete(key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  text(...spellings: string[]): string | undefined {
    const value = this.get(...spellings);
    return value === undefined ? undefined : textOf(value, quote(spellings[0]!));
  }

  list(...spellings: string[]): string[] | undefined {
    const value = this.get(...spellings);
    return value === undefined ? undefined : [value].flat().map((each) => textOf(each, `each of ${spellings[0]}`));
  }

  flag(key: string): boolean | undefined {
    const value = this.get(key);
    return value === undefined || typeof value === "boolean" ? value : unsupported(`${key} must be true or false`);
  }

  /** For keys that have no bearing on the verdict. */
  ignore(...keys: string[]): void {
    for (const key of keys) this.get(key);
  }

  /** A key that nothing asked for might change what the check means. */
  refuseUnread(): void {
    for (const [key, written] of this.#unread) {
      const close = nearest(key, [...this.#asked])?.replaceAll("_", written.includes(" ") ? " " : "_");
      unsupported(`the key ${quote(written)} is not known here${close ? `; did you mean ${quote(close)}?` : ""}`);
    }
  }
}

export const textOf = (value: unknown, what: string): string =>
  ["string", "number", "bigint", "boolean"].includes(typeof value)
    ? String(value)
    : unsupported(`${what} must be text or a number`);

/** A check written as bare text, or as a map with one key. */
export function headAndBody(check: unknown): [head: string, body: unknown] {
  if (typeof check === "string") return [check.trim(), undefined];
  const [first, second] = isTable(check) ? Object.entries(check) : [];
  if (first === undefined) unsupported("this is no check");
  if (second !== undefined) unsupported(`${quote(second[0])} stands beside the check; indent it further`);
  return [first[0].trim(), first[1]];
}
