// Checks blocks of one text input. The main thread and each worker thread have one.
import { TableChecker } from "../../engine/batch/table-checker.js";
import type { BlockResult, Wants } from "../../engine/block-result.js";
import { BUILT_IN_VALIDATORS } from "../../engine/built-ins.js";
import type { Measure } from "../../engine/measures/measure.js";
import { Plan } from "../../engine/plan.js";
import { RowcheckError } from "../../errors.js";
import type { Failure } from "../../messages/failure.js";
import type { Table } from "../../model/config.js";
import type { TextForm } from "../../read/open.js";
import { ReadRefusal } from "../../read/refusals.js";
import type { BatchSink, BlockReaders } from "../../read/rows.js";
import type { Cell } from "../../values/cell.js";
import type { Block } from "./blocks.js";

/** Everything that checking a block depends on, as plain data. */
export interface Job {
  table: Table;
  now: number;
  form: TextForm;
  measures: Measure[];
  wants: Wants;
  header: string[] | undefined;
  fastFromBytes: number;
  /** Known once the first data row has been read, and only then can blocks be checked out of order. */
  firstRow?: Map<string, Cell>;
}

/** The result of a block, or of its start if it has many findings. */
export interface Checked {
  result: BlockResult;
  /** How many of the block's bytes are accounted for by now. */
  position: number;
  /** If so, the bytes after `position` are the start of a record that the block does not hold whole. */
  isDone: boolean;
}

export const planOf = (
  { table, now, measures }: Pick<Job, "table" | "now" | "measures">,
  validators = BUILT_IN_VALIDATORS,
): Plan => new Plan(table, { validators, clock: () => now, measures });

/** Takes batches, and hands over what it has made of them. */
export interface BatchConsumer extends BatchSink {
  /** `lines` is how many the reader has covered since the last time. */
  take(lines: number): BlockResult;
}

export const checkerFor = ({ header, wants, firstRow }: Job, plan: Plan): BatchConsumer =>
  new TableChecker(plan, header, wants, firstRow);

export class BlockChecker {
  readonly #checker: BatchConsumer;
  readonly #readers: BlockReaders;

  constructor(readers: BlockReaders, checker: BatchConsumer) {
    this.#readers = readers;
    this.#checker = checker;
  }

  /** Yields at least once. Starting on another block abandons this one. */
  *check({ bytes, isLast }: Block): Generator<Checked, undefined> {
    const reader = this.#readers(bytes, isLast);
    for (let isDone = false; !isDone;) {
      let refusal: Failure | undefined;
      try {
        isDone = reader.read(this.#checker);
      } catch (error) {
        // Not thrown yet: the block may have been cut in the wrong place, and earlier findings must go out first.
        if (!(error instanceof RowcheckError || error instanceof ReadRefusal)) throw error;
        refusal = error instanceof ReadRefusal ? error.failure : { code: "worded", pieces: [error.message] };
        isDone = true;
      }
      yield { result: { ...this.#checker.take(reader.lines), refusal }, position: reader.position, isDone };
    }
  }

  checkUntilFull(block: Block): Checked {
    return this.check(block).next().value!;
  }
}
