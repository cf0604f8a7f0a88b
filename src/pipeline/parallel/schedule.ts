// Checks a text input's blocks on several threads, and yields their results in order.
//
// Where a record begins cannot be known without reading all before it, so each block is checked on the guess that it
// begins with one. Results are then taken in order. If a block ends in an unfinished record, the guess about the next
// was wrong: its result is thrown away, and it is checked again with the unfinished part in front. So the output never
// depends on the cuts. Nothing is read ahead of a bounded queue, which is how a slow consumer slows the source.
import { setImmediate } from "node:timers/promises";
import type { BlockResult } from "../../engine/block-result.js";
import type { Plan } from "../../engine/plan.js";
import type { ByteStream } from "../../read/byte-stream.js";
import type { Tuning } from "../tuning.js";
import { BlockChecker, type Checked, type Job } from "./block-checker.js";
import { type Block, BlockCutter } from "./blocks.js";
import { BLOCKS_PER_THREAD, type Threads } from "./threads.js";

/** Findings for each row. */
const CROWDED_SHARE = 0.25;

interface Task {
  block: Block;
  /** Absent if the block is yet to be checked. */
  checked?: Checked;
  /** Present while a thread has it. */
  pending?: Promise<void>;
}

export class Schedule {
  #job: Job;
  readonly #checker: BlockChecker;
  readonly #cutter: BlockCutter;
  readonly #threads: Threads;
  readonly #tuning: Tuning;
  readonly #queue: Task[] = [];
  /** An unfinished record, and the blocks that have come after it. */
  #carried: Buffer[] = [];

  constructor(job: Job, plan: Plan, stream: ByteStream, threads: Threads, tuning: Tuning) {
    this.#job = job;
    this.#checker = new BlockChecker(job, plan);
    this.#cutter = new BlockCutter(stream, job.form, tuning.blockBytes);
    this.#threads = threads;
    this.#tuning = tuning;
  }

  /** Unless the stream `endsInput`, it may stop inside a record; returns how many bytes of that it holds. */
  async *results(endsInput = true): AsyncGenerator<BlockResult, number> {
    const queue = this.#queue;
    const longestQueue = (this.#threads.count + 1) * (BLOCKS_PER_THREAD + 1);
    let reading: Promise<Block | Error> | undefined;
    let end: Block | Error | undefined;

    while (end === undefined || queue.length > 0) {
      const head = queue[0];
      const isHeadReady = head !== undefined && head.pending === undefined;
      // Feeding an idle thread comes before taking results, and that before checking a block here.
      if (end === undefined && queue.length < longestQueue && (!isHeadReady || this.#mayOffer)) {
        reading ??= this.#cutter.next().catch((error: Error) => error);
        const other = isHeadReady ? setImmediate() : head?.pending;
        const next = await (other === undefined ? reading : Promise.race([reading, other]));
        if (next !== undefined) {
          reading = undefined;
          if (next instanceof Error || next.isLast) end = next;
          if (!(next instanceof Error)) await this.#start({ bytes: next.bytes, isLast: next.isLast && endsInput });
          continue;
        }
      }
      if (isHeadReady) yield* this.#takeHead();
      else if (end !== undefined || queue.length === longestQueue) await head!.pending;
    }
    if (end instanceof Error) throw end;
    if (this.#carried.length > 1) yield* this.#checkHere({ bytes: Buffer.concat(this.#carried), isLast: false });
    return this.#carried[0]?.length ?? 0;
  }

  get #mayOffer(): boolean {
    return this.#job.firstRow !== undefined && this.#threads.hasRoom;
  }

  async *#takeHead(): AsyncGenerator<BlockResult> {
    for (const result of this.#settle(this.#queue.shift()!)) {
      this.#cutter.isCrowded = result.findings.kinds.length > result.rows * CROWDED_SHARE;
      yield result;
    }
    // That took long enough for threads to have finished, which shows only once their replies are let in.
    if (this.#cutter.isCrowded) await setImmediate();
  }

  async #start(block: Block): Promise<void> {
    const task: Task = { block };
    const isNext = this.#queue.push(task) === 1;
    if (this.#cutter.bytesRead >= this.#tuning.threadsFromBytes && !block.isLast) void this.#threads.start();
    if (this.#job.firstRow !== undefined) {
      task.pending = this.#threads.offer(this.#job, block)?.then((checked) => {
        task.checked = checked;
        task.pending = undefined;
      });
      if (task.pending !== undefined) return;
      if (!isNext) task.checked = this.#checker.checkUntilFull(block);
    }
    // A file is read without waiting, so replies, signals and timers need a turn.
    await setImmediate();
  }

  *#settle({ block, checked }: Task): Generator<BlockResult> {
    const { bytes, isLast } = block;
    const [unfinished] = this.#carried;
    if (unfinished !== undefined) {
      this.#carried.push(Buffer.from(bytes));
      const size = this.#carried.reduce((sum, part) => sum + part.length, 0);
      // Trying again only when the bytes have doubled keeps a huge record linear.
      const isWorthTrying = isLast || unfinished.length <= this.#tuning.blockBytes || size >= 2 * unfinished.length;
      if (isWorthTrying) yield* this.#checkHere({ bytes: Buffer.concat(this.#carried), isLast });
    } else if (checked === undefined) {
      yield* this.#checkHere(block);
    } else {
      yield checked.result;
      const rest = bytes.subarray(checked.position);
      if (checked.isDone) this.#carry(rest);
      else yield* this.#checkHere({ bytes: rest, isLast });
    }
    this.#cutter.release(block);
  }

  *#checkHere(block: Block): Generator<BlockResult> {
    for (const { result, position, isDone } of this.#checker.check(block)) {
      if (result.firstRow !== undefined) this.#job = { ...this.#job, firstRow: result.firstRow };
      if (isDone) this.#carry(block.bytes.subarray(position));
      yield result;
    }
  }

  #carry(rest: Buffer): void {
    this.#carried = rest.length === 0 ? [] : [Buffer.from(rest)];
  }
}
