/** How long a stream must keep a reader waiting before the reader goes on with what it has. */
export class Timeout {
  readonly over: Promise<"quiet">;
  #timer: NodeJS.Timeout | undefined;

  constructor(ms: number) {
    this.over = new Promise((resolve) => (this.#timer = setTimeout(resolve, ms, "quiet")));
  }

  cancel(): void {
    clearTimeout(this.#timer);
  }
}

/** The start of a stream. `isWhole` if that is all there is. */
export interface Head {
  bytes: Buffer;
  isWhole: boolean;
}

const PEEK_WAIT_MS = 200;

/** Chunks of bytes that can be looked ahead in. A chunk is valid only until the next is asked for. */
export class ByteStream implements AsyncIterable<Buffer> {
  /** How many bytes `skip` has dropped. */
  skipped = 0;
  readonly #source: AsyncIterator<Uint8Array>;
  readonly #returned: Buffer[] = [];
  #pending: Promise<IteratorResult<Uint8Array>> | undefined;
  /** Whether the latest read gave up waiting, so that peeking again need not wait as long. */
  #isQuiet = false;

  constructor(source: AsyncIterable<Uint8Array>) {
    this.#source = source[Symbol.asyncIterator]();
  }

  read(): Promise<Buffer | "end">;
  /** A source that never waits may read straight into `room`, and give the part of it that it filled. */
  read(timeout: Timeout | undefined, room?: Buffer): Promise<Buffer | "end" | "quiet">;
  async read(timeout?: Timeout, room?: Buffer): Promise<Buffer | "end" | "quiet"> {
    const returned = this.#returned.pop();
    if (returned !== undefined) return returned;
    this.#pending ??= this.#source.next(room);
    const next = await (timeout === undefined ? this.#pending : Promise.race([this.#pending, timeout.over]));
    this.#isQuiet = next === "quiet";
    if (next === "quiet") return next;
    if (next.done) return "end";
    this.#pending = undefined;
    return Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
  }

  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.#returned.push(bytes);
  }

  /** Up to `most` bytes, left in the stream. Once `least` have come, a quiet stream is not waited for. */
  async peek(least: number, most: number): Promise<Head> {
    const parts: Buffer[] = [];
    let size = 0;
    let timeout: Timeout | undefined;
    let chunk: Buffer | "end" | "quiet" | undefined;
    try {
      while (size <= most) {
        if (size >= least) timeout ??= new Timeout(this.#isQuiet ? 0 : PEEK_WAIT_MS);
        chunk = await this.read(timeout);
        if (typeof chunk === "string") break;
        // Only a chunk that another will follow needs to be copied.
        const part = size + chunk.length > most ? chunk : Buffer.from(chunk);
        parts.push(part);
        size += part.length;
      }
    } finally {
      timeout?.cancel();
    }
    const all = parts.length === 1 ? parts[0]! : Buffer.concat(parts);
    this.unread(all);
    return { bytes: Buffer.from(all.subarray(0, most)), isWhole: chunk === "end" };
  }

  /** Drops bytes that `peek` has shown. */
  skip(count: number): void {
    this.skipped += count;
    if (count > 0) this.unread(this.#returned.pop()!.subarray(count));
  }

  /** Lets go of the source, which must not be keeping a read waiting. */
  async close(): Promise<void> {
    await this.#source.return?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    for (let chunk = await this.read(); chunk !== "end"; chunk = await this.read()) yield chunk;
  }
}
