import type { Cell, CellType } from "../values/cell.js";
import type { Address } from "./kernels.js";
import type { Workspace } from "./workspace.js";

export const SPAN_BYTES = 8;
/** A scan may write this many spans past its last row. */
export const SPARE_SPANS = 4200;

// A batch's bytes and spans should stay in the processor's cache while each column is checked in turn.
const MAX_ROWS = 2048;
const MAX_CELLS = 1 << 17;

/** By their numbers in assembly/json.ts. */
const TYPES: CellType[] = ["text", "null", "number", "boolean", "nested"];

/** A batch of rows whose cells are spans of UTF-8 in a workspace. A reader fills the same one again and again. */
export class Spans {
  rows = 0;
  /** The line on which the batch starts. */
  firstLine = 0;
  /** No cell has more bytes than this. */
  longest = 0;
  readonly maxRows: number;
  /** Bytes from a cell's span to that of the cell below it. */
  readonly stride: number;
  readonly cells: Address;
  /** For each row, and one past the last: how many of the batch's lines come before it. */
  readonly rowLines: Address;
  /** For records that bring their own keys: a byte for each cell. All other cells are text. */
  readonly types: Address | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly width: number,
    readonly keys?: readonly string[],
  ) {
    this.maxRows = Math.max(1, Math.min(MAX_ROWS, Math.floor(MAX_CELLS / width)));
    this.stride = width * SPAN_BYTES;
    this.cells = workspace.allocate(this.maxRows * this.stride + SPARE_SPANS * SPAN_BYTES);
    this.rowLines = workspace.allocate((this.maxRows + 1) * 4);
    this.types = keys && workspace.allocate(this.maxRows * width);
  }

  column(index: number): Address {
    return this.cells + index * SPAN_BYTES;
  }

  line(row: number): number {
    return this.firstLine + this.workspace.words[this.rowLines / 4 + row]!;
  }

  cell(row: number, index: number): Cell {
    const { bytes, words } = this.workspace;
    const span = (this.column(index) + row * this.stride) / 4;
    const type = this.types === undefined ? "text" : TYPES[bytes[this.types + row * this.width + index]!]!;
    return { text: bytes.toString(undefined, words[span], words[span + 1]), type };
  }

  row(row: number): Cell[] {
    return Array.from({ length: this.width }, (_, index) => this.cell(row, index));
  }
}
