import { type Address, NO_BYTE } from "../kernels/kernels.js";
import { Spans, SPARE_SPANS } from "../kernels/spans.js";
import { Workspace } from "../kernels/workspace.js";
import { copyInto } from "./bytes.js";
import type { CsvForm } from "./csv-form.js";

/** Kernels read, but do not use, bytes past a cell's end. */
const PADDING = 1024;

/** Drives the scanCsv kernel over one block after another. */
export class FastCsv {
  readonly spans: Spans;
  /** Where in the block the latest scan stopped, and how many lines it covered. */
  stop = 0;
  lines = 0;
  readonly #form: CsvForm;
  readonly #quoted: Address;
  #block: Address = 0;
  #length = 0;
  #capacity = 0;

  /** Nothing if the kernels cannot run, or do not take this dialect. */
  static create(form: CsvForm): FastCsv | undefined {
    const isOrdinary = Buffer.byteLength(form.delimiter) === 1 && form.escape === form.quote;
    const workspace = isOrdinary ? Workspace.create() : undefined;
    return workspace && new FastCsv(form, workspace);
  }

  private constructor(form: CsvForm, workspace: Workspace) {
    this.#form = form;
    this.spans = new Spans(workspace, form.width);
    this.#quoted = workspace.allocate((this.spans.maxRows * form.width + SPARE_SPANS) * 4);
  }

  /** `bytes` must be valid UTF-8. */
  load(bytes: Buffer): void {
    const { workspace } = this.spans;
    if (bytes.length + PADDING > this.#capacity) {
      this.#capacity = 2 * (bytes.length + PADDING);
      // The second half is for unescaped copies of cells.
      this.#block = workspace.allocate(2 * this.#capacity + 64) + 64;
    }
    this.#length = bytes.length;
    copyInto(workspace.bytes, this.#block, bytes);
    workspace.bytes.fill(0, this.#block + bytes.length, this.#block + bytes.length + 64);
  }

  /** Fills the spans with the well-formed records from `position` on, and returns how many there are. */
  scan(position: number): number {
    const { spans } = this;
    const { kernels, words } = spans.workspace;
    const { delimiter, quote, skipsSpaces, named, width } = this.#form;
    spans.rows = kernels.scanCsv(
      this.#block + position,
      this.#block + this.#length,
      delimiter.charCodeAt(0),
      quote === "" ? NO_BYTE : quote.charCodeAt(0),
      skipsSpaces,
      named,
      width,
      spans.maxRows,
      spans.cells,
      spans.rowLines,
      this.#quoted,
      this.#block + this.#capacity,
    );
    this.stop = kernels.scanStop() - this.#block;
    this.lines = words[spans.rowLines / 4 + spans.rows] = kernels.scanLines();
    return spans.rows;
  }
}
