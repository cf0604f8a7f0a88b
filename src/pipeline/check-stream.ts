import { PassThrough, Transform, type TransformCallback } from "node:stream";
import type { Config } from "../model/config.js";
import type { Summary } from "../results.js";
import { Run, type RunOptions } from "./run.js";

export interface CheckOptions extends RunOptions {
  /** The `file` of each finding. */
  file?: string;
  /** Which of several `[tables]` the bytes belong to. The default goes by `file`. */
  table?: string;
}

/** Bytes in, finding objects out. */
export interface CheckStream extends Transform {
  /** Set by the time the last finding has been read. */
  readonly summary: Summary | undefined;
}

export const checkStream = (config: Config, options: CheckOptions = {}): CheckStream => new RunStream(config, options);

class RunStream extends Transform implements CheckStream {
  summary: Summary | undefined;
  readonly #run: Run;
  readonly #input: Pick<CheckOptions, "file" | "table">;
  readonly #bytes = new PassThrough();
  #running: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  constructor(config: Config, options: CheckOptions) {
    super({ readableObjectMode: true });
    this.#run = new Run(config, options);
    this.#input = { file: options.file, table: options.table };
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#running ??= this.#pump();
    if (this.#bytes.destroyed) return done();
    // A copy, since the writer may reuse its buffer as soon as it is called back.
    if (this.#bytes.write(Buffer.from(chunk))) return done();
    const resume = (): void => {
      this.#bytes.off("drain", resume).off("close", resume);
      done();
    };
    this.#bytes.on("drain", resume).on("close", resume);
  }

  override _flush(done: TransformCallback): void {
    this.#bytes.end();
    void (this.#running ??= this.#pump()).then(() => done());
  }

  override _read(size: number): void {
    this.#wake?.();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#bytes.destroy();
    this.#wake?.();
    done(error);
  }

  async #pump(): Promise<void> {
    const batches = this.#run.check([{ chunks: this.#bytes, ...this.#input }]);
    try {
      let next = await batches.next();
      for (; !next.done && !this.destroyed; next = await batches.next()) {
        for (const finding of next.value) {
          if (!this.push(finding) && !this.destroyed) await new Promise<void>((wake) => (this.#wake = wake));
        }
      }
      if (next.done) this.summary = next.value;
    } catch (error) {
      this.destroy(error as Error);
    } finally {
      // After a fail-fast stop, the rest of the input is let through unread.
      this.#bytes.destroy();
      await batches.return(undefined as never);
    }
  }
}
