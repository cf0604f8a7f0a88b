import { quote } from "../values/text.js";
import { suggest } from "./nearest.js";

/** Keys and list positions that lead from the top of a rule file to one value. */
export type Path = readonly (string | number)[];

export interface Problem {
  path: Path;
  message: string;
}

export const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

/**
 * One value of an unchecked rule file, with its place. A reading method that finds the wrong thing records
 * a problem and returns nothing, so that checking goes on and every problem is reported at once.
 */
export class Entry {
  constructor(
    readonly value: unknown,
    readonly problems: Problem[] = [],
    readonly path: Path = [],
    /** What messages call this value. */
    readonly name = "the rule file",
  ) {}

  get isAbsent(): boolean {
    return this.value === undefined;
  }

  refuse(message: string): undefined {
    this.problems.push({ path: this.path, message });
  }

  mustBe(expected: string): undefined {
    return this.refuse(`${this.name} must be ${expected}, not ${describe(this.value)}`);
  }

  called(name: string): Entry {
    return new Entry(this.value, this.problems, this.path, name);
  }

  /** Absent if it is null, as a YAML key with nothing under it is. */
  orNone(): Entry {
    return new Entry(this.value ?? undefined, this.problems, this.path, this.name);
  }

  get(key: string, name = quote(key)): Entry {
    const value = isTable(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : undefined;
    return new Entry(value, this.problems, [...this.path, key], name);
  }

  /** A table's keys. An absent table has none. */
  keys(example = "a table"): string[] {
    if (isTable(this.value)) return Object.keys(this.value);
    return (this.isAbsent ? undefined : this.mustBe(example)) ?? [];
  }

  refuseKeysOtherThan(known: readonly string[]): void {
    for (const key of this.keys().filter((key) => !known.includes(key))) {
      const noun = this.path.length === 0 ? "section" : "key";
      this.get(key).refuse(`${this.name} has an unknown ${noun} ${quote(key)}; ${suggest(key, known)}`);
    }
  }

  /** A list's items. An absent list has none. */
  items(example = "a list", name = `each entry of ${this.name}`): Entry[] {
    if (!Array.isArray(this.value)) return (this.isAbsent ? undefined : this.mustBe(example)) ?? [];
    return this.value.map((item, index) => new Entry(item, this.problems, [...this.path, index], name));
  }

  text(): string | undefined {
    return typeof this.value === "string" ? this.value : this.mustBe("text in quotes");
  }

  /** The digits of a number, the ISO form of a date, or text as it is. */
  scalar(expected: string): string | undefined {
    const { value } = this;
    if (value instanceof Date) return Number.isNaN(value.getTime()) ? this.mustBe(expected) : value.toISOString();
    const isScalar = ["string", "bigint", "boolean"].includes(typeof value) || Number.isFinite(value);
    return isScalar ? String(value) : this.mustBe(expected);
  }
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (isTable(value)) return "a table";
  return typeof value === "string" ? quote(value.slice(0, 80)) : value instanceof Date ? "a date" : String(value);
}
