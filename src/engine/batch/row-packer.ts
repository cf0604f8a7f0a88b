// Packs whole rows for outputs that show them, in the layout of a key (src/spill/records.ts) with a field for each cell.
// A first field holds the row's `RowShape` as JSON, and is empty for the usual row: text alone, under the header's labels.
import type { SpanBatch } from "../../batch/span-batch.js";
import { KeyWriter } from "../../spill/key-writer.js";
import type { Cell, CellType } from "../../values/cell.js";
import type { Cursor } from "../measures/measure.js";

export interface RowShape {
  labels?: readonly string[];
  types?: CellType[];
  /** Set if the cells may not stand under their own labels. */
  isMalformed?: true;
}

export class RowPacker {
  /** How many rows wait to be taken. */
  count = 0;
  readonly #writer = new KeyWriter();

  /** `labels` are for a record that brings its own keys. */
  addCells(cells: readonly Cell[], cursor: Cursor, { labels, isMalformed }: Omit<RowShape, "types">): void {
    const types = cells.every(({ type }) => type === "text") ? undefined : cells.map(({ type }) => type);
    this.#writer.addText(
      (labels ?? types ?? isMalformed) ? JSON.stringify({ labels, types, isMalformed } satisfies RowShape) : "",
    );
    for (const { text } of cells) this.#writer.addText(text);
    this.#commit(cursor);
  }

  addSpans(batch: SpanBatch, row: number, cursor: Cursor): void {
    const { bytes, words } = batch.workspace;
    this.#writer.addBytes(bytes, 0, 0);
    const first = (batch.cells + row * batch.stride) / 4;
    for (let span = first; span < first + 2 * batch.width; span += 2)
      this.#writer.addBytes(bytes, words[span]!, words[span + 1]!);
    this.#commit(cursor);
  }

  take(): Uint32Array {
    this.count = 0;
    return this.#writer.borrow().slice();
  }

  #commit(cursor: Cursor): void {
    this.#writer.commit(cursor.row, cursor.line);
    this.count++;
  }
}
