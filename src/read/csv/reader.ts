// Reads blocks of CSV: the fast reader takes each run of well-formed records, the plain one whatever stops it.
import { RowBatch } from "../../batch/batch.js";
import { MAX_RECORD_BYTES } from "../../limits.js";
import { decodedCell } from "../../values/cell.js";
import { isBlank } from "../../values/text.js";
import { isBreak } from "../lines.js";
import { LoadedBlock } from "../loaded-block.js";
import { fitRow, sendEmptyRow, strayValue } from "../row-shape.js";
import type { BatchSink, BlockReader, BlockReaders } from "../rows.js";
import { fastCsv, type ReadMany, suitsKernels } from "./fast.js";
import type { CsvForm } from "./form.js";
import { type CsvRecord, PlainCsv } from "./plain.js";

export function csvReaders(form: CsvForm, fastFromBytes: number): BlockReaders {
  const load = LoadedBlock.loader(suitsKernels(form) ? fastFromBytes : Infinity);
  let readMany: ReadMany | undefined;
  return (bytes, isLast) => {
    const block = load(bytes);
    return new CsvReader(bytes, isLast, form, block && (readMany ??= fastCsv(block, form)));
  };
}

class CsvReader implements BlockReader {
  position = 0;
  lines = 0;
  readonly #plain: PlainCsv;
  /** The end of the run of line breaks that was looked at last. */
  #breaksEnd = 0;

  constructor(
    readonly bytes: Buffer,
    readonly isLast: boolean,
    readonly form: CsvForm,
    readonly readMany: ReadMany | undefined,
  ) {
    this.#plain = new PlainCsv(bytes, isLast, form);
  }

  read(sink: BatchSink): boolean {
    this.lines = 0;
    while (this.position < this.bytes.length) {
      if (sink.isFull) return false;
      if (!this.readMany?.(this, sink) && !this.#readOne(sink)) break;
    }
    return true;
  }

  #readOne(sink: BatchSink): boolean {
    const record = this.#plain.find(this.position);
    if (record === undefined) return false;
    const mayEndInput = this.form.named === 1 && !this.form.keepsBlankRows && this.#onlyBreaksFollow();
    if (mayEndInput && !this.isLast) return false;

    if (mayEndInput) sink.blank(this.lines + 1);
    else this.#deliver(record, sink);
    this.position = record.next;
    this.lines += record.lines;
    return true;
  }

  /** In a one-column file an empty line is an empty cell, unless no row comes after it. */
  #onlyBreaksFollow(): boolean {
    this.#breaksEnd = Math.max(this.#breaksEnd, this.position);
    while (isBreak(this.bytes[this.#breaksEnd])) this.#breaksEnd++;
    return this.#breaksEnd === this.bytes.length && this.bytes.length - this.position < MAX_RECORD_BYTES;
  }

  #deliver(record: CsvRecord, sink: BatchSink): void {
    const line = this.lines + 1;
    if (record.damage !== undefined) return sink.malformed(record.damage, line);

    const { named, widest, padsShortRows } = this.form;
    const texts = this.#plain.split(record);
    const isEmpty = texts.length === 1 ? isBlank(texts[0]!) : texts.every((text) => text === "");
    const isKept = this.form.keepsDelimitedRows && texts.length > 1;
    if (isEmpty && named > 1 && !isKept) return sendEmptyRow(sink, line, this.form, false);

    const { cellCount } = record;
    const cells = texts.map(decodedCell);
    if (!isEmpty && (cellCount > widest || (cellCount < named && !padsShortRows))) {
      return sink.malformed(
        { code: "cell_count", cells: cellCount, lines: record.lines, expected: named },
        line,
        cells,
      );
    }
    const stray = texts.findIndex((text, index) => index >= named && !isBlank(text));
    if (stray >= 0) return sink.malformed(strayValue(stray), line, cells);
    sink.add(new RowBatch(fitRow(cells, named), line));
  }
}
