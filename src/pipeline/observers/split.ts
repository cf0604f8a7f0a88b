// Sends every data row to one of two outputs: a row with an error is rejected, any other is valid.
import type { BlockResult } from "../../engine/block-result.js";
import { RowcheckError } from "../../errors.js";
import type { Recorder } from "../../read/recorder.js";
import type { Finding } from "../../results.js";
import { NumberList } from "../../spill/number-list.js";
import { type Spill, Spool } from "../../spill/spool.js";
import { textCell } from "../../values/cell.js";
import { csvLine } from "../../values/csv.js";
import { absenceTest, type LateBatch } from "../../verdict/keys.js";
import type { InputState } from "../../verdict/run-state.js";
import type { OpenTable } from "../opener.js";
import type { Observer } from "./observer.js";

export interface ByteOutput {
  write(data: Uint8Array): Promise<void> | void;
}

/** An empty line is no row; it stays among the valid ones, so that a clean file comes through whole. */
enum RowKind {
  Valid,
  Rejected,
  Blank,
}

/** A held record is its size in words, its kind, its size in bytes, and then those bytes. */
const HELD_HEADER = 3;

class SplitOutput {
  #pending: Uint8Array[] = [];
  #latest: Uint8Array | undefined;

  constructor(readonly output: ByteOutput | undefined) {}

  /** The last row of one input may lack the line end that a row after it needs. */
  add(bytes: Uint8Array, text: Recorder | undefined): void {
    if (this.output === undefined || bytes.length === 0) return;
    if (text && this.#latest && !text.endsLine(this.#latest)) this.#pending.push(text.lineFeed);
    this.#pending.push((this.#latest = bytes));
  }

  start(bytes: Uint8Array): void {
    this.#pending.push(bytes);
  }

  async flush(): Promise<void> {
    const pending = this.#pending.splice(0);
    this.#latest &&= Uint8Array.from(this.#latest.subarray(-4));
    if (pending.length > 0) await this.output?.write(Buffer.concat(pending));
  }
}

export class Split implements Observer {
  readonly keepsRows = true;
  readonly #valid: SplitOutput;
  readonly #rejected: SplitOutput;
  /** Present if a row's verdict may come only at the end. */
  readonly #held: { records: Spool; rejectedRows: NumberList } | undefined;
  #layout: string | undefined;
  #decimal: string | undefined;
  #text: Recorder | undefined;

  constructor(valid: ByteOutput | undefined, rejected: ByteOutput | undefined, mustHold: boolean, spill: Spill) {
    this.#valid = new SplitOutput(valid);
    this.#rejected = new SplitOutput(rejected);
    this.#held = mustHold ? { records: new Spool(spill), rejectedRows: new NumberList(spill) } : undefined;
  }

  async begin({ table, plan, header, form, original, linesBefore = 0, results }: OpenTable): Promise<void> {
    if (results === undefined) return;
    const dialect = form?.format === "csv" ? [form.delimiter, form.widest] : form && "json";
    const layout = JSON.stringify([table.name, header?.names, original?.encoding, dialect]);
    const head = original?.takeLines(linesBefore) ?? Buffer.from(csvLine(header!.names.map(textCell)));
    this.#text = original;
    if (this.#layout === undefined) {
      for (const side of [this.#valid, this.#rejected]) {
        if (original) side.start(original.byteOrderMark);
        side.add(head, original);
      }
    } else if (layout !== this.#layout) {
      throw new RowcheckError(
        "--valid and --rejected need inputs of one table, format, encoding and header; split this one in a run of its own",
      );
    } else if (plan.source.decimal !== this.#decimal) {
      throw new RowcheckError(
        "--valid and --rejected would join inputs read with different decimal marks; set decimal under [source], or split this one in a run of its own",
      );
    }
    this.#layout = layout;
    this.#decimal = plan.source.decimal;
    await this.#flush();
  }

  async absorb(
    { rows, lines, starts, copies, cells }: BlockResult,
    findings: readonly Finding[],
    position: InputState,
  ): Promise<void> {
    const rejectedRows = new Set(findings.flatMap(({ row, severity }) => (severity === "error" ? row : [])));
    let row = position.rows - rows;
    const nextKind = (): RowKind => (rejectedRows.has(++row) ? RowKind.Rejected : RowKind.Valid);
    for (const each of cells) this.#take(nextKind(), Buffer.from(csvLine(each)));
    for (const json of copies) this.#take(nextKind(), Buffer.from(`${json}\n`));
    starts.forEach((start, place) => {
      const end = Math.abs(starts[place + 1] ?? lines + 1);
      this.#take(start < 0 ? RowKind.Blank : nextKind(), this.#text!.takeLines(end - Math.abs(start)));
    });
    await this.#flush();
  }

  absorbLate({ findings, runRows }: LateBatch): void {
    runRows.forEach((row, place) => findings[place]!.severity === "error" && this.#held!.rejectedRows.add(row));
  }

  async end(): Promise<void> {
    if (this.#held === undefined) return;
    const isUnlisted = absenceTest(this.#held.rejectedRows);
    let row = 0;
    for (const words of this.#held.records.pages()) {
      for (let at = 0; at < words.length; at += words[at]!) {
        const kind: RowKind = words[at + 1]!;
        const bytes = new Uint8Array(words.buffer, words.byteOffset + 4 * (at + HELD_HEADER), words[at + 2]);
        this.#send(kind === RowKind.Blank || isUnlisted(++row) ? kind : RowKind.Rejected, bytes);
      }
      await this.#flush();
    }
  }

  #take(kind: RowKind, bytes: Buffer): void {
    if (this.#held === undefined) return this.#send(kind, bytes);
    const { records } = this.#held;
    const size = HELD_HEADER + Math.ceil(bytes.length / 4);
    const at = records.reserve(size);
    records.page.set([size, kind, bytes.length], at);
    new Uint8Array(records.page.buffer).set(bytes, 4 * (at + HELD_HEADER));
  }

  #send(kind: RowKind, bytes: Uint8Array): void {
    (kind === RowKind.Rejected ? this.#rejected : this.#valid).add(bytes, this.#text);
  }

  async #flush(): Promise<void> {
    await this.#valid.flush();
    await this.#rejected.flush();
  }
}
