// Cuts a stream into blocks that probably begin where a record does. A wrong cut costs time only: see schedule.ts.
import { type ByteStream, Patience } from "../read/byte-stream.js";
import { copyInto } from "../read/bytes.js";
import { CR, isBreak, LF } from "../read/lines.js";
import type { TextForm } from "../read/open.js";

export interface Block {
  /** In memory that threads share. Never ends between a CR and its LF. */
  bytes: Buffer;
  isLast: boolean;
}

/** How long a row from a slow pipe waits for company before it is checked. */
const PATIENCE_MS = 20;
const MOST_QUOTES_SEARCHED = 64;
const QUOTE_SEARCH_BYTES = 1 << 12;

export class BlockCutter {
  bytesRead = 0;
  readonly #stream: ByteStream;
  readonly #form: TextForm;
  readonly #size: number;
  readonly #spare: Buffer[] = [];
  #buffer: Buffer;
  #length = 0;
  #failure: { error: unknown } | undefined;

  constructor(stream: ByteStream, form: TextForm, size: number) {
    this.#stream = stream;
    this.#form = form;
    this.#size = size;
    this.#buffer = this.#newBuffer();
  }

  /** If the stream fails, what came before the failure is handed out first. */
  async next(): Promise<Block> {
    if (this.#failure) throw this.#failure.error;
    let patience: Patience | undefined;
    try {
      while (this.#length < this.#size) {
        const chunk = await this.#stream.read(patience);
        if (chunk === "end") return this.#take(this.#length, true);
        if (chunk === "quiet") return this.#take(this.#afterLastBreak(this.#length) || this.#safeEnd());
        const copied = copyInto(this.#buffer, this.#length, chunk);
        this.#stream.unread(chunk.subarray(copied));
        this.#length += copied;
        this.bytesRead += copied;
        if (this.#length < this.#size) patience ??= new Patience(PATIENCE_MS);
      }
      return this.#take(this.#likelyRecordEnd() || this.#safeEnd());
    } catch (error) {
      this.#failure = { error };
      return this.#take(this.#safeEnd());
    } finally {
      patience?.cancel();
    }
  }

  /** Takes back a block's memory. */
  release({ bytes }: Block): void {
    this.#spare.push(Buffer.from(bytes.buffer));
  }

  #newBuffer(): Buffer {
    return this.#spare.pop() ?? Buffer.from(new SharedArrayBuffer(this.#size));
  }

  #take(end: number, isLast = false): Block {
    const full = this.#buffer;
    if (!isLast) {
      this.#buffer = this.#newBuffer();
      this.#length = full.copy(this.#buffer, 0, end, this.#length);
    }
    return { bytes: full.subarray(0, end), isLast };
  }

  #safeEnd(): number {
    return this.#length - (this.#buffer[this.#length - 1] === CR ? 1 : 0);
  }

  #afterLastBreak(before: number): number {
    const bytes = this.#buffer;
    let end = Math.min(before, this.#safeEnd());
    while (end > 0 && !isBreak(bytes[end - 1])) end--;
    return end > 0 && end < this.#length && bytes[end - 1] === CR && bytes[end] === LF ? end + 1 : end;
  }

  /** The last line break, unless the quote before it looks like an opening one. */
  #likelyRecordEnd(): number {
    const bytes = this.#buffer;
    const form = this.#form;
    let end = this.#afterLastBreak(this.#length);
    if (form.format !== "csv" || form.quote === "") return end;

    const isEdge = (byte: number | undefined): boolean => isBreak(byte) || byte === form.delimiter.charCodeAt(0);
    for (let tries = 0, before = end; tries < MOST_QUOTES_SEARCHED; tries++) {
      const from = Math.max(0, before - QUOTE_SEARCH_BYTES);
      const at = from + bytes.subarray(from, before).lastIndexOf(form.quote.charCodeAt(0));
      if (at < from || isEdge(bytes[at + 1])) break;
      before = at;
      if (isEdge(bytes[at - 1])) before = end = this.#afterLastBreak(at);
    }
    return end || this.#afterLastBreak(this.#length);
  }
}
