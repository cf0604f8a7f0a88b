import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import type { Checked, Job } from "./block-checker.js";
import type { Block } from "./blocks.js";

export interface Request {
  /** Sent with a thread's first block of each input. */
  job?: Job;
  memory: ArrayBufferLike;
  length: number;
  isLast: boolean;
}

export type Reply = Checked | "ready";

/** Enough that a thread never idles while the main one is busy with a block of its own. */
export const BLOCKS_PER_THREAD = 3;

class Thread {
  readonly ready: Promise<void>;
  #isReady = false;
  #job: Job | undefined;
  readonly #worker: Worker;
  readonly #waiting: ((checked: Checked | undefined) => void)[] = [];

  constructor(plugins: readonly string[]) {
    this.#worker = new Worker(createRequire(import.meta.url).resolve("#worker"), {
      execArgv: [],
      workerData: plugins,
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    this.ready = new Promise((resolve) => {
      this.#worker.on("message", (reply: Reply) => {
        if (reply !== "ready") return this.#waiting.shift()!(reply);
        this.#isReady = true;
        resolve();
      });
      // The main thread takes over a dead thread's blocks, and so meets any fault that is not the thread's own.
      this.#worker.on("error", () => {});
      this.#worker.on("exit", () => {
        this.#isReady = false;
        for (const answer of this.#waiting.splice(0)) answer(undefined);
        resolve();
      });
    });
  }

  get hasRoom(): boolean {
    return this.#isReady && this.#waiting.length < BLOCKS_PER_THREAD;
  }

  check(job: Job, { bytes, isLast }: Block): Promise<Checked | undefined> {
    const request: Request = {
      job: job === this.#job ? undefined : job,
      memory: bytes.buffer,
      length: bytes.length,
      isLast,
    };
    this.#job = job;
    this.#worker.postMessage(request);
    return new Promise((answer) => this.#waiting.push(answer));
  }

  stop(): void {
    void this.#worker.terminate();
  }
}

/** The worker threads that help the main one. None exists until `start`. */
export class Threads {
  /** How many blocks they have checked. */
  blocksChecked = 0;
  /** If there are threads, told once when all are ready, and once when they stop. */
  onBusy: ((areBusy: boolean) => void) | undefined;
  #threads: Thread[] = [];
  #started: Promise<void> | undefined;

  constructor(
    readonly count: number,
    readonly plugins: readonly string[] = [],
  ) {}

  /** Resolves when all are ready, which nobody needs to wait for. */
  start(): Promise<void> {
    return (this.#started ??= this.#launch());
  }

  async #launch(): Promise<void> {
    this.#threads = Array.from({ length: this.count }, () => new Thread(this.plugins));
    await Promise.all(this.#threads.map(({ ready }) => ready));
    if (this.#threads.length > 0) this.onBusy?.(true);
  }

  get hasRoom(): boolean {
    return this.#threads.some(({ hasRoom }) => hasRoom);
  }

  /** Nothing if no thread has room. The promise gives nothing if the thread dies. */
  offer(job: Job, block: Block): Promise<Checked | undefined> | undefined {
    const thread = this.#threads.find(({ hasRoom }) => hasRoom);
    return thread?.check(job, block).then((checked) => {
      if (checked !== undefined) this.blocksChecked++;
      return checked;
    });
  }

  stop(): void {
    if (this.#threads.length > 0) this.onBusy?.(false);
    for (const thread of this.#threads.splice(0)) thread.stop();
  }
}
