import type { Address } from "../kernels/kernels.js";
import type { Workspace } from "../kernels/workspace.js";
import type { Cell } from "../values/cell.js";
import type { Batch } from "./batch.js";

export const SPAN_BYTES = 8;
export const TAG_BYTES = 4;
/** A scan may write this many spans past its last row. */
export const SPARE_SPANS = 4200;

// A batch's bytes and spans should stay in the processor's cache while each column is checked in turn.
const MAX_ROWS = 2048;
const MAX_CELLS = 1 << 17;

/** A tag's lowest byte, as assembly/span.ts numbers them. */
export const CELL_TYPES = ["absent", "text", "null", "number", "boolean", "nested"] as const;

const rowsThatFit = (width: number): number => Math.max(1, Math.min(MAX_ROWS, Math.floor(MAX_CELLS / width)));

/**
 * Rows whose cells are spans of UTF-8 in a workspace. A reader fills the same batch again and again.
 * Records share one column for each key that any of them has had; more are added, and none ever moves.
 */
export class SpanBatch implements Batch {
  rows = 0;
  /** Tells one filling from the next. */
  serial = 0;
  /** The line on which the batch starts. */
  firstLine = 0;
  /** No cell has more bytes than this. */
  longest = 0;
  width: number;
  /** No filling ever has more rows than this. */
  readonly capacity: number;
  readonly cells: Address;
  /** For each row, and one past the last: how many of the batch's lines come before it. */
  readonly rowLines: Address;
  /** For records: each column's key. */
  readonly keys: string[] | undefined;
  /** For records: each cell's type and its place in its record. Elsewhere 0, and all cells are text. */
  readonly tags: Address;

  /** Without a `width`, for records that bring their own keys. */
  constructor(
    readonly workspace: Workspace,
    width?: number,
  ) {
    const isOfRecords = width === undefined;
    this.width = width ?? 0;
    this.capacity = rowsThatFit(this.width);
    const cellCount = (isOfRecords ? MAX_CELLS : this.capacity * width) + SPARE_SPANS;
    this.cells = workspace.allocate(cellCount * SPAN_BYTES);
    this.rowLines = workspace.allocate((this.capacity + 1) * 4);
    this.keys = isOfRecords ? [] : undefined;
    this.tags = isOfRecords ? workspace.allocate(cellCount * TAG_BYTES) : 0;
  }

  get maxRows(): number {
    return rowsThatFit(this.width);
  }

  /** Bytes from a cell's span to that of the cell below it. */
  get stride(): number {
    return this.width * SPAN_BYTES;
  }

  /** Returns the new column's place. The present filling is lost. */
  addKey(key: string): number {
    this.width = this.keys!.push(key);
    return this.width - 1;
  }

  line(row: number): number {
    return this.firstLine + this.workspace.words[this.rowLines / 4 + row]!;
  }

  /** Nothing if the row is a record without that key. */
  cell(row: number, index: number): Cell | undefined {
    const type = this.tags === 0 ? "text" : CELL_TYPES[this.#tag(row, index) & 0xff]!;
    if (type === "absent") return undefined;
    return { text: this.workspace.textAt(this.cells + (row * this.width + index) * SPAN_BYTES), type };
  }

  /** Where the cell stands among those of its row, or -1 if it is absent. */
  placeInRow(row: number, index: number): number {
    if (this.tags === 0) return index;
    const tag = this.#tag(row, index);
    return tag === 0 ? -1 : tag >>> 8;
  }

  /** The first row that has the column, or -1. */
  firstRowWith(index: number): number {
    for (let row = 0; row < this.rows; row++) if (this.placeInRow(row, index) >= 0) return row;
    return -1;
  }

  /** The columns that the row has, in its own order. */
  columnsOf(row: number): number[] {
    const columns: number[] = [];
    for (let index = 0; index < this.width; index++) {
      const place = this.placeInRow(row, index);
      if (place >= 0) columns[place] = index;
    }
    return columns;
  }

  cellsOf(row: number): Cell[] {
    return this.columnsOf(row).map((index) => this.cell(row, index)!);
  }

  keysOf(row: number): string[] | undefined {
    const { keys } = this;
    return keys && this.columnsOf(row).map((index) => keys[index]!);
  }

  #tag(row: number, index: number): number {
    return this.workspace.words[this.tags / 4 + row * this.width + index]!;
  }
}
