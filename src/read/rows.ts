// What readers hand to the engine.
import type { Batch } from "../batch/batch.js";
import type { TableFailure } from "../messages/failure.js";
import type { Cell } from "../values/cell.js";

/** Receives rows in order. Lines count from 1 at the start of the stretch being read; 0 means that there are none. */
export interface BatchSink {
  /** Asks the reader to pause. */
  readonly isFull: boolean;
  /** The batch is valid only until this returns. */
  add(batch: Batch): void;
  /** Asked once for each key, before records that have it may share a batch of spans with others. */
  admitsKey(key: string): boolean;
  /** Where the records of a JSON array are to be kept: each of them, well-formed or not, as compact JSON. */
  copy(json: string): void;
  /** A record that cannot be split into the right cells. */
  malformed(failure: TableFailure, line: number, cells?: readonly Cell[]): void;
  /** An empty row that is skipped. */
  blank(line: number): void;
}

/** Reads the records in a block of UTF-8 that begins where a record does. */
export interface BlockReader {
  /** How many bytes have been read. What is left when `read` finishes is the start of an unfinished record. */
  readonly position: number;
  /** How many lines the latest `read` covered. */
  readonly lines: number;
  /** Returns false if it paused for a full sink. Throws a RowcheckError at a record that is past a limit. */
  read(sink: BatchSink): boolean;
}

/** Makes the reader for each block of one input. Only the latest reader may be used. */
export type BlockReaders = (bytes: Buffer, isLast: boolean) => BlockReader;

export interface Header {
  names: string[];
  line?: number;
}

/** A table that is not text, and so is read in one go and on one thread. */
export interface RowSource {
  header: Header;
  hasLines: boolean;
  /** Sends every row to the sink, with its true line, and yields whenever the sink is full or more must be read. */
  feed(sink: BatchSink): AsyncIterable<void>;
}

/** Tells the user about a guess or a skipped row. */
export type Note = (message: string) => void;
