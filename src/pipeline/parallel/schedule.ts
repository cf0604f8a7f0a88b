// The one scheduler: it feeds a table's rows to their consumer, and yields the results in order. Text is cut into blocks,
// which several threads may check.
//
// Where a record begins cannot be known without reading all before it, so each block is checked on the guess that it
// begins with one. Results are then taken in order. If a block ends in an unfinished record, the guess about the next
// was wrong: its result is thrown away, and it is checked again with the unfinished part in front. So the output never
// depends on the cuts. Nothing is read ahead of a bounded queue, which is how a slow consumer slows the source.
import { setImmediate } from "node:timers/promises";
import type { BlockResult } from "../../engine/block-result.js";
import { blockReadersFor } from "../../read/block-readers.js";
import type { ByteStream } from "../../read/byte-stream.js";
import type { TextForm } from "../../read/open.js";
import type { RowSource } from "../../read/rows.js";
import type { Tuning } from "../tuning.js";
import { type BatchConsumer, BlockChecker, type Checked, type Job } from "./block-checker.js";
import { type Block, BlockCutter } from "./blocks.js";
import { BLOCKS_PER_THREAD, Threads } from "./threads.js";

/** Findings for each row. */
const CROWDED_SHARE = 0.25;

interface Task {
  block: Block;
  /** Absent if the block is yet to be checked. */
  checked?: Checked;
  /** Present while a thread has it. */
  pending?: Promise<void>;
}

/** The threads that may help, and what they need to know. Without them, the consumer sees every row once and in order. */
export interface Help {
  threads: Threads;
  job: Job;
}

export interface TextStretch {
  form: TextForm;
  stream: ByteStream;
  /** Unless it ends the input, it may stop inside a record. */
  endsInput: boolean;
}

/** Returns how many bytes of an unfinished record the table ends with. */
export async function* schedule(
  table: TextStretch | RowSource,
  consumer: BatchConsumer,
  tuning: Tuning,
  help?: Help,
): AsyncGenerator<BlockResult, number> {
  if ("stream" in table) {
    const checker = new BlockChecker(await blockReadersFor(table.form, tuning.fastFromBytes), consumer);
    return yield* new BlockSchedule(table, checker, tuning, help).results(table.endsInput);
  }
  for await (const _pause of table.feed(consumer)) yield consumer.take(0);
  yield consumer.take(0);
  return 0;
}

class BlockSchedule {
  #job: Job | undefined;
  readonly #checker: BlockChecker;
  readonly #cutter: BlockCutter;
  readonly #threads: Threads;
  readonly #tuning: Tuning;
  readonly #queue: Task[] = [];
  /** An unfinished record, and the blocks that have come after it. */
  #carried: Buffer[] = [];

  constructor({ stream, form }: TextStretch, checker: BlockChecker, tuning: Tuning, help: Help | undefined) {
    this.#job = help?.job;
    this.#checker = checker;
    this.#cutter = new BlockCutter(stream, form, tuning.blockBytes);
    this.#threads = help?.threads ?? new Threads(0);
    this.#tuning = tuning;
  }

  async *results(endsInput: boolean): AsyncGenerator<BlockResult, number> {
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
    return this.#job?.firstRow !== undefined && this.#threads.hasRoom;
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
    if (this.#job?.firstRow !== undefined) {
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
      if (result.firstRow !== undefined && this.#job !== undefined)
        this.#job = { ...this.#job, firstRow: result.firstRow };
      if (isDone) this.#carry(block.bytes.subarray(position));
      yield result;
    }
  }

  #carry(rest: Buffer): void {
    this.#carried = rest.length === 0 ? [] : [Buffer.from(rest)];
  }
}
