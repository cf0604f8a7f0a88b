import { appendFileSync } from "node:fs";
import { type Copy, INFERRED_TYPES } from "../engine/measures/copy.js";
import type { ColumnType } from "../engine/measures/measure.js";
import { type Scratch, writingScratch } from "../spill/scratch.js";

const NO_VALUE_YET = -1;

/** A table's rows in a temporary NDJSON file, for SQL to read. */
export class TableCopy {
  path: string | undefined;
  readonly #declared: Map<string, ColumnType>;
  readonly #fits = new Map<string, number>();
  readonly #scratch: Scratch;

  constructor(types: readonly [string, ColumnType, string?][], scratch: Scratch) {
    this.#declared = new Map(types.map(([label, type]) => [label, type]));
    this.#scratch = scratch;
  }

  /** So that a table without rows still has columns. */
  addColumns(labels: readonly string[]): void {
    this.add({ lines: "", fits: labels.map((label) => [label, NO_VALUE_YET]) });
  }

  add({ lines, fits }: Copy): void {
    const path = (this.path ??= this.#scratch.newPath());
    writingScratch(() => appendFileSync(path, lines));
    for (const [label, bits] of fits) this.#fits.set(label, bits & (this.#fits.get(label) ?? NO_VALUE_YET));
  }

  /** Each column's declared type, or else the narrowest that all its cells fit. A column without values has none. */
  get columns(): [label: string, type: ColumnType | undefined][] {
    return [...this.#fits].map(([label, bits]) => {
      const inferred =
        bits === NO_VALUE_YET ? undefined : (INFERRED_TYPES.find((_, place) => bits & (1 << place)) ?? "text");
      return [label, this.#declared.get(label) ?? inferred];
    });
  }
}
