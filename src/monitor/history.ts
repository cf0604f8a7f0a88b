// A history file: read a line at a time, and appended to by any number of runs at once.
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname } from "node:path";
import { reasonOf, RowcheckError } from "../errors.js";
import { MIB } from "../limits.js";
import { plural } from "../values/text.js";
import { parseRecord, type RunRecord } from "./record.js";

const NEWLINE = 0x0a;
const CHUNK_BYTES = 1 << 16;
const MAX_LINE_BYTES = 16 * MIB;
const HISTORY_START = /^\{"version":\d+,"time":/;
/** A crash may have left only some of these. */
const FIRST_BYTES = '{"version":1,"time":';

/** An overlong line is cut short, and so counts as damaged. */
function* linesOf(path: string): Generator<string> {
  const descriptor = openSync(path, "r");
  try {
    let pieces: Buffer[] = [];
    const hasRoom = (): boolean => pieces.length * CHUNK_BYTES < MAX_LINE_BYTES;
    for (;;) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const chunk = buffer.subarray(0, readSync(descriptor, buffer));
      if (chunk.length === 0) break;
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
        if (hasRoom()) pieces.push(chunk.subarray(start, end));
        yield Buffer.concat(pieces).toString();
        pieces = [];
      }
      if (hasRoom()) pieces.push(chunk.subarray(start));
    }
    yield Buffer.concat(pieces).toString();
  } finally {
    closeSync(descriptor);
  }
}

export class History {
  constructor(readonly path: string) {}

  #attempt<Result>(verb: string, action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      if (error instanceof RowcheckError) throw error;
      throw new RowcheckError(`cannot ${verb} the history ${this.path}: ${reasonOf(error)}`);
    }
  }

  /** Throws unless a line could be appended, and tells whether the file exists. */
  vet(): boolean {
    return this.#attempt("write", () => {
      const stats = statSync(this.path, { throwIfNoEntry: false });
      if (stats === undefined) accessSync(dirname(this.path), constants.W_OK);
      else if (stats.isFile() && this.#isHistory()) closeSync(openSync(this.path, "a+"));
      else throw new RowcheckError(`${this.path} is not a history file; give --history a file of its own`);
      return stats !== undefined;
    });
  }

  /** One line of a history is enough, since damage to the others must not stop a run. */
  #isHistory(): boolean {
    let isForeign = false;
    for (const line of linesOf(this.path)) {
      const text = line.replaceAll("\0", "").trim();
      if (HISTORY_START.test(text) || typeof parseRecord(text) === "object") return true;
      isForeign ||= !FIRST_BYTES.startsWith(text);
    }
    return !isForeign;
  }

  /** Visits the runs in the file's order, and notes the lines that had to be left out. */
  read(visit: (record: RunRecord) => void, note: (note: string) => void): void {
    const unread = { damaged: 0, later: 0 };
    this.#attempt("read", () => {
      for (const line of linesOf(this.path)) {
        if (line.trim() === "") continue;
        const record = parseRecord(line);
        if (typeof record === "string") unread[record]++;
        else visit(record);
      }
    });
    if (unread.damaged > 0) note(`${this.path}: skipped ${plural(unread.damaged, "damaged line")}`);
    if (unread.later > 0)
      note(`${this.path}: skipped ${plural(unread.later, "line")} from a later rowcheck; upgrade to use them`);
  }

  /** One write to a file opened for appending, which the system never interleaves with another. No lock can go stale. */
  append(record: RunRecord): void {
    this.#attempt("write", () => {
      const descriptor = openSync(this.path, "a+");
      try {
        const { size } = fstatSync(descriptor);
        const last = Buffer.of(NEWLINE);
        if (size > 0) readSync(descriptor, last, 0, 1, size - 1);
        const line = Buffer.from(`${last[0] === NEWLINE ? "" : "\n"}${JSON.stringify(record)}\n`);
        if (writeSync(descriptor, line) < line.length) throw Object.assign(new Error(), { code: "ENOSPC" });
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
    });
  }
}
