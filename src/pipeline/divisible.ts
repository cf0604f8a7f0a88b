// Tables that can be read a stretch at a time: plain UTF-8 text by bytes, Parquet by row groups.
import { closeSync, openSync, readSync } from "node:fs";
import type { BlockResult } from "../engine/block-result.js";
import { ByteStream } from "../read/byte-stream.js";
import { CR, LF } from "../read/lines.js";
import type { TextForm } from "../read/open.js";
import type { Cell } from "../values/cell.js";
import { fileRange } from "./files.js";
import { likelyRecordEnd } from "./parallel/cut.js";

export type FirstRow = Map<string, Cell> | undefined;

export interface Divisible {
  /** Where the data begins and ends. */
  start: number;
  end: number;
  /** A place to cut, given as a share of the file. It never lies before the place for the share `previous`. */
  cutAt(share: number, previous: number): number;
  /** Returns where it stopped: before `to`, if a record runs across that. */
  read(from: number, to: number, firstRow: FirstRow): AsyncGenerator<BlockResult, number>;
}

const WINDOW_BYTES = 1 << 16;

export function textByBytes(
  file: { path: string; size: number; start: number; form: TextForm },
  check: (stream: ByteStream, endsInput: boolean, firstRow: FirstRow) => AsyncGenerator<BlockResult, number>,
): Divisible {
  const { path, size, start, form } = file;
  const offsetOf = (share: number): number => Math.max(start, Math.floor(share * size));
  return {
    start,
    end: size,
    cutAt(share, previous) {
      const offset = offsetOf(share);
      if (offset === start || offset >= size) return Math.min(offset, size);
      const from = Math.min(offset - 1, Math.max(offsetOf(previous), offset - WINDOW_BYTES));
      const window = Buffer.alloc(offset - from + 1);
      const descriptor = openSync(path, "r");
      readSync(descriptor, window, 0, window.length, from);
      closeSync(descriptor);
      const cut = likelyRecordEnd(window.subarray(0, -1), form) || offset - from;
      return from + cut + (window[cut - 1] === CR && window[cut] === LF ? 1 : 0);
    },
    async *read(from, to, firstRow) {
      const stream = new ByteStream(fileRange(path, from, to));
      try {
        return to - (yield* check(stream, to === size, firstRow));
      } finally {
        await stream.close();
      }
    },
  };
}

export function byRowGroups(
  count: number,
  check: (from: number, to: number, firstRow: FirstRow) => AsyncGenerator<BlockResult>,
): Divisible {
  return {
    start: 0,
    end: count,
    cutAt: (share) => Math.round(share * count),
    async *read(from, to, firstRow) {
      yield* check(from, to, firstRow);
      return to;
    },
  };
}

/** Reads from the start as far as the first well-formed row, which some rules compare every row with. */
export async function firstRowOf(table: Divisible): Promise<FirstRow> {
  for await (const { firstRow, refusal } of table.read(table.start, table.end, undefined)) {
    if (firstRow !== undefined || refusal !== undefined) return firstRow;
  }
  return undefined;
}
