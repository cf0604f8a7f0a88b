// Packs whole rows for outputs that show them, in the layout of a key (src/spill/records.ts) with a part for each cell.
// A first part holds the row's `Shape` as JSON, and is empty for the usual row: text alone, under the header's labels.
import type { Spans } from "../../kernels/spans.js";
import type { Cell, CellType } from "../../values/cell.js";
import { KeyWriter } from "../measures/key-writer.js";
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

  addSpans(spans: Spans, row: number, cursor: Cursor): void {
    const { bytes, words } = spans.workspace;
    this.#writer.addBytes(bytes, 0, 0);
    const first = (spans.cells + row * spans.stride) / 4;
    for (let span = first; span < first + 2 * spans.width; span += 2)
      this.#writer.addBytes(bytes, words[span]!, words[span + 1]!);
    this.#commit(cursor);
  }

  take(): Uint32Array {
    this.count = 0;
    return this.#writer.take();
  }

  #commit(cursor: Cursor): void {
    this.#writer.commit(cursor);
    this.count++;
  }
}
