import { CR, LF } from "./lines.js";

/** Keeps a text's bytes as they pass, in their own encoding, and gives them back by the line. */
export class Recorder {
  /** A line feed in this encoding. */
  readonly lineFeed: Buffer;
  /** Where in a code unit the byte of an ASCII character stands. */
  readonly #offset: number;
  #queue: Buffer[] | undefined = [];
  #bytes: Buffer = Buffer.alloc(0);
  #at = 0;

  constructor(
    readonly encoding: string,
    readonly byteOrderMark: Buffer,
  ) {
    const unit = /^(utf-?16|ucs-?2)/i.test(encoding) ? 2 : /^(utf-?32|ucs-?4)/i.test(encoding) ? 4 : 1;
    this.#offset = /be$/i.test(encoding) ? unit - 1 : 0;
    this.lineFeed = Buffer.alloc(unit);
    this.lineFeed[this.#offset] = LF;
  }

  async *record(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.#queue?.push(Buffer.from(chunk));
      yield chunk;
    }
  }

  stop(): void {
    this.#queue = undefined;
  }

  /** The next lines, with their line ends. They must have passed already. */
  takeLines(count: number): Buffer {
    if (this.#queue?.length) {
      this.#bytes = Buffer.concat([this.#bytes.subarray(this.#at), ...this.#queue.splice(0)]);
      this.#at = 0;
    }
    const bytes = this.#bytes;
    const unit = this.lineFeed.length;
    let at = this.#at;
    for (; count > 0 && at < bytes.length; at += unit) {
      if (bytes[at + this.#offset]! > CR) continue;
      if (this.#isAt(bytes, at, LF) || (this.#isAt(bytes, at, CR) && !this.#isAt(bytes, at + unit, LF))) count--;
    }
    const lines = bytes.subarray(this.#at, at);
    this.#at = at;
    return lines;
  }

  endsLine(bytes: Uint8Array): boolean {
    const at = bytes.length - this.lineFeed.length;
    return this.#isAt(bytes, at, LF) || this.#isAt(bytes, at, CR);
  }

  #isAt(bytes: Uint8Array, at: number, character: number): boolean {
    for (let byte = 0; byte < this.lineFeed.length; byte++) {
      if (bytes[at + byte] !== (byte === this.#offset ? character : 0)) return false;
    }
    return true;
  }
}
