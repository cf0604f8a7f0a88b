// Cuts a stream into blocks that probably begin where a record does. A wrong cut costs time only: see schedule.ts.
import { type ByteStream, Timeout } from "../../read/byte-stream.js";
import { copyInto } from "../../read/bytes.js";
import type { TextForm } from "../../read/open.js";
import { afterLastBreak, likelyRecordEnd, safeEnd } from "./cut.js";

export interface Block {
  /** In memory that threads share. Never ends between a CR and its LF. */
  bytes: Buffer;
  isLast: boolean;
}

/** How long a row from a slow pipe waits for company before it is checked. */
const WAIT_MS = 20;

export class BlockCutter {
  bytesRead = 0;
  /** Set to cut smaller blocks, whose findings are then gone before the collector has to move them. */
  isCrowded = false;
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
    const size = Math.max(this.#length + 1, this.isCrowded ? this.#size >> 2 : this.#size);
    let timeout: Timeout | undefined;
    try {
      while (this.#length < size) {
        const room = this.#buffer.subarray(this.#length, size);
        const chunk = await this.#stream.read(timeout, room);
        if (chunk === "end") return this.#take(this.#length, true);
        if (chunk === "quiet") return this.#take(afterLastBreak(this.#filled) || safeEnd(this.#filled));
        // A file has been read in place.
        const copied = chunk.buffer === room.buffer ? chunk.length : copyInto(room, 0, chunk);
        this.#stream.unread(chunk.subarray(copied));
        this.#length += copied;
        this.bytesRead += copied;
        if (this.#length < size) timeout ??= new Timeout(WAIT_MS);
      }
      return this.#take(likelyRecordEnd(this.#filled, this.#form) || safeEnd(this.#filled));
    } catch (error) {
      this.#failure = { error };
      return this.#take(safeEnd(this.#filled));
    } finally {
      timeout?.cancel();
    }
  }

  /** Takes back a block's memory. */
  release({ bytes }: Block): void {
    this.#spare.push(Buffer.from(bytes.buffer));
  }

  get #filled(): Buffer {
    return this.#buffer.subarray(0, this.#length);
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
}
