// Hands an upload to its checker, no faster than the checker takes it.
//
// The checker in turn goes no faster than the client reads findings. A client that reads nothing until it has sent
// everything would so wait for itself. While the response is stuck, the upload therefore goes on into a temporary file,
// from which the checker catches up. Storing the findings instead would take many times the room.
import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { messageOf } from "../../errors.js";
import { type Scratch, writingScratch } from "../../spill/scratch.js";
import { Fault } from "../refusal.js";

const CHUNK_BYTES = 1 << 18;

type Done = (error?: Error | null) => void;

export class Feed extends Writable {
  readonly #checker: Writable;
  readonly #scratch: Scratch;
  #isStuck = false;
  /** Without a chunk, it is the upload's end. */
  #waiting: { chunk?: Buffer; done: Done } | undefined;
  #backlog: number | undefined;
  #stored = 0;
  #fetched = 0;

  constructor(checker: Writable, scratch: Scratch) {
    super();
    this.#checker = checker.on("drain", () => this.#advance());
    this.#scratch = scratch;
  }

  /** Says whether the client has stopped reading the response. */
  setStuck(isStuck: boolean): void {
    this.#isStuck = isStuck;
    this.#advance();
  }

  override _write(chunk: Buffer, _encoding: string, done: Done): void {
    this.#waiting = { chunk, done };
    this.#advance();
  }

  override _final(done: Done): void {
    this.#waiting = { done };
    this.#advance();
  }

  /** Leaves the checker's input open: its end must mean that the upload is whole. */
  override _destroy(error: Error | null, done: Done): void {
    if (this.#backlog !== undefined) closeSync(this.#backlog);
    done(error);
  }

  #advance(): void {
    if (this.destroyed) return;
    try {
      while (this.#fetched < this.#stored && !this.#checker.writableNeedDrain) this.#checker.write(this.#fetch());
      if (this.#waiting === undefined) return;
      const { chunk, done } = this.#waiting;
      if (this.#checker.writableNeedDrain) {
        if (chunk === undefined || !this.#isStuck) return;
        this.#store(chunk);
      } else if (chunk === undefined) this.#checker.end();
      else this.#checker.write(chunk);
      this.#waiting = undefined;
      done();
    } catch (error) {
      this.destroy(new Fault(messageOf(error)));
    }
  }

  #store(chunk: Buffer): void {
    writingScratch(() => writeFileSync((this.#backlog ??= openSync(this.#scratch.newPath(), "ax+")), chunk));
    this.#stored += chunk.length;
  }

  #fetch(): Buffer {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, this.#stored - this.#fetched));
    if (readSync(this.#backlog!, chunk, 0, chunk.length, this.#fetched) < chunk.length)
      throw new Error("a temporary file has been cut short");
    this.#fetched += chunk.length;
    return chunk;
  }
}
