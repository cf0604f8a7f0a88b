import { isUtf8 } from "node:buffer";
import type { SpanBatch } from "../batch/span-batch.js";
import type { Address } from "../kernels/kernels.js";
import { Workspace } from "../kernels/workspace.js";
import { MAX_RECORD_BYTES } from "../limits.js";
import { copyInto } from "./bytes.js";
import type { BatchSink } from "./rows.js";

/** Kernels read, but do not use, bytes past a cell's end. */
const PADDING = 1024;
const ZEROS = 64;

/** The current block of one input, in the kernels' memory. */
export class LoadedBlock {
  start: Address = 0;
  end: Address = 0;
  /** Room for unescaped copies of its cells. */
  spare: Address = 0;
  spareEnd: Address = 0;
  #capacity = 0;

  /**
   * Returns what loads each block, or gives nothing where the kernels cannot take it.
   * They start with the first block of at least `fromBytes`; for less they are not worth loading.
   */
  static loader(fromBytes: number): (bytes: Buffer) => LoadedBlock | undefined {
    let block: LoadedBlock | null | undefined;
    return (bytes) => {
      if (block === undefined && bytes.length >= fromBytes) {
        const workspace = Workspace.create();
        block = workspace ? new LoadedBlock(workspace) : null;
      }
      return block && bytes.length < MAX_RECORD_BYTES && isUtf8(bytes) ? block.#load(bytes) : undefined;
    };
  }

  private constructor(readonly workspace: Workspace) {}

  #load(bytes: Buffer): this {
    const { workspace } = this;
    if (bytes.length + PADDING > this.#capacity) {
      this.#capacity = 2 * (bytes.length + PADDING);
      this.start = workspace.allocate(2 * this.#capacity);
      this.spare = this.start + this.#capacity;
      this.spareEnd = this.spare + this.#capacity;
    }
    this.end = this.start + copyInto(workspace.bytes, this.start, bytes);
    workspace.bytes.fill(0, this.end, this.end + ZEROS);
    return this;
  }

  /** Sends the rows that a scan has just found to the sink, and moves the reader past them. */
  deliver(batch: SpanBatch, rows: number, reader: { position: number; lines: number }, sink: BatchSink): boolean {
    if (rows === 0) return false;
    const { kernels, words } = this.workspace;
    batch.serial++;
    batch.rows = rows;
    batch.longest = kernels.scanLongest();
    batch.firstLine = reader.lines + 1;
    reader.position = kernels.scanStop() - this.start;
    reader.lines += words[batch.rowLines / 4 + rows] = kernels.scanLines();
    sink.add(batch);
    return true;
  }
}
