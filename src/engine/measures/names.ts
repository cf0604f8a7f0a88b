import type { Vector } from "../../kernels/kernels.js";
import type { BatchCursor } from "../batch/batch-cursor.js";
import type { RowChecker } from "../row/row-checker.js";
import type { Accumulator } from "./accumulator.js";

/** The keys that records bring, in the order in which they are first seen. */
export class NameAccumulator implements Accumulator {
  readonly #names = new Set<string>();
  #latest: readonly string[] | undefined;

  addRow({ keys }: RowChecker): void {
    if (keys !== this.#latest) for (const key of keys) this.#names.add(key);
    this.#latest = keys;
  }

  addBatch(_: Vector, { bound: { batch } }: BatchCursor): void {
    const firstRows = (batch.keys ?? []).map((key, index) => (this.#names.has(key) ? -1 : batch.firstRowWith(index)));
    for (const row of new Set(firstRows.filter((row) => row >= 0).sort((a, b) => a - b))) {
      for (const key of batch.keysOf(row)!) this.#names.add(key);
    }
  }

  take(): string[] {
    const taken = [...this.#names];
    this.#names.clear();
    this.#latest = undefined;
    return taken;
  }
}
