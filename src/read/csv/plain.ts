// The plain CSV reader: one record at a time, in any dialect, sound or broken.
//
// After broken quoting, reading resumes on the line after the one where the record began, so the same bytes may be
// searched again. What keeps that linear: every line break inside a record lies in a quoted cell, so two searches
// that both cross a break are in the same state from there on, and the later can jump to where the earlier stopped.
import { isAscii } from "node:buffer";
import type * as CsvParse from "csv-parse/sync";
import { RowcheckError } from "../../errors.js";
import { onFirstUse } from "../../lazy/node.js";
import { MAX_COLUMNS, MAX_RECORD_BYTES } from "../../limits.js";
import type { TableFailure } from "../../messages/failure.js";
import { countBreaks, CR, isBreak, lineEnd, pastBreak } from "../lines.js";
import { RECORD_TOO_LONG } from "../refusals.js";
import { decodeMarking } from "../utf8.js";
import type { Dialect } from "./form.js";

export interface CsvRecord {
  start: number;
  /** Before its line break. */
  end: number;
  /** Where reading goes on. */
  next: number;
  lines: number;
  cellCount: number;
  /** What is wrong with its quoting. */
  damage?: TableFailure;
}

type ScanState = "cellStart" | "bare" | "quoted" | "closed";

const SPACE = 0x20;
const NONE = -1;
const csvParse = onFirstUse<typeof CsvParse>("csv-parse/sync");

/** Passes over bytes that cannot end a cell. */
function skipPlain(bytes: Buffer, at: number, limit: number, delimiterStart: number): number {
  while (at < limit && bytes[at]! > CR && bytes[at] !== delimiterStart) at++;
  return at;
}

export class PlainCsv {
  readonly #bytes: Buffer;
  readonly #isLast: boolean;
  readonly #dialect: Dialect;
  readonly #delimiter: Buffer;
  readonly #quote: number;
  readonly #escape: number;
  /** Where each cell of the latest record ends. */
  readonly #cellEnds: number[] = [];
  /** Where the latest search that met broken quoting stopped. */
  #failed: { at: number; state: ScanState } = { at: 0, state: "bare" };

  /** Unless `isLast`, more bytes may follow, but not the LF of a CR that ends these. */
  constructor(bytes: Buffer, isLast: boolean, dialect: Dialect) {
    this.#bytes = bytes;
    this.#isLast = isLast;
    this.#dialect = dialect;
    this.#delimiter = Buffer.from(dialect.delimiter);
    this.#quote = dialect.quote === "" ? NONE : dialect.quote.charCodeAt(0);
    this.#escape = dialect.escape === "" ? NONE : dialect.escape.charCodeAt(0);
  }

  /** The record that begins at `start`, or nothing if its end has not arrived. */
  find(start: number, mayJump = true): CsvRecord | undefined {
    const bytes = this.#bytes;
    const cellEnds = this.#cellEnds;
    const limit = Math.min(bytes.length, start + MAX_RECORD_BYTES);
    let state: ScanState = "cellStart";
    let at = start;
    let cellCount = 1;
    let isMultiline = false;
    let hasJumped = false;
    cellEnds.length = 0;

    while (at < limit) {
      const byte = bytes[at]!;
      if (state === "quoted") {
        const isEscape = byte === this.#escape && (byte !== this.#quote || bytes[at + 1] === byte);
        if (isEscape) at++;
        else if (byte === this.#quote) state = "closed";
        if (isBreak(bytes[at++])) {
          isMultiline = true;
          if (mayJump && at < this.#failed.at) {
            ({ at, state } = this.#failed);
            hasJumped = true;
          }
        }
      } else if (isBreak(byte)) {
        break;
      } else if (this.#isDelimiterAt(at)) {
        if (cellCount++ <= MAX_COLUMNS) cellEnds.push(at);
        at += this.#delimiter.length;
        state = "cellStart";
      } else if (byte === SPACE && this.#dialect.skipsSpaces) {
        at++;
      } else if (state === "closed") {
        if (at + this.#delimiter.length > bytes.length && !this.#isLast) return undefined;
        return this.#broken(start, at, state, { code: "text_after_quote" });
      } else {
        state = state === "cellStart" && byte === this.#quote ? "quoted" : "bare";
        at++;
      }
      if (state === "bare") at = skipPlain(bytes, at, limit, this.#delimiter[0]!);
    }

    const isCutOff = at >= limit && limit < bytes.length;
    if (isCutOff && !isMultiline) throw new RowcheckError(RECORD_TOO_LONG);
    if (at >= bytes.length && !this.#isLast) return undefined;
    if (isCutOff || state === "quoted") return this.#broken(start, at, state, { code: "unclosed_quote" });
    // The jump passed over cells, which a record that turns out sound needs.
    if (hasJumped) return this.find(start, false);
    cellEnds.push(at);
    const lines = isMultiline ? countBreaks(bytes, start, at) + 1 : 1;
    return { start, end: at, next: pastBreak(bytes, at), lines, cellCount };
  }

  #isDelimiterAt(at: number): boolean {
    const delimiter = this.#delimiter;
    return (
      this.#bytes[at] === delimiter[0] &&
      (delimiter.length === 1 || delimiter.every((byte, offset) => this.#bytes[at + offset] === byte))
    );
  }

  #broken(start: number, at: number, state: ScanState, damage: TableFailure): CsvRecord | undefined {
    if (at > this.#failed.at) this.#failed = { at, state };
    const end = lineEnd(this.#bytes, start);
    if (end - start >= MAX_RECORD_BYTES) throw new RowcheckError(RECORD_TOO_LONG);
    if (end === this.#bytes.length && !this.#isLast) return undefined;
    return { start, end, next: pastBreak(this.#bytes, end), lines: 1, cellCount: 0, damage };
  }

  /** The cells of the record found last, which must be undamaged. Bad bytes are marked as by `decodeMarking`. */
  split({ start, end }: CsvRecord): string[] {
    const bytes = this.#bytes;
    // Where bytes are characters, cutting one string is much cheaper than decoding each cell.
    const ascii = isAscii(bytes.subarray(start, end)) ? bytes.toString("latin1", start, end) : undefined;
    return this.#cellEnds.map((to, index, ends) => {
      let from = index === 0 ? start : ends[index - 1]! + this.#delimiter.length;
      while (this.#dialect.skipsSpaces && from < to && bytes[from] === SPACE) from++;
      if (from === to || bytes[from] !== this.#quote)
        return ascii?.slice(from - start, to - start) ?? decodeMarking(bytes, from, to);
      return this.#unquote(from, bytes.lastIndexOf(this.#quote, to - 1) + 1);
    });
  }

  #unquote(from: number, to: number): string {
    const { quote, escape } = this.#dialect;
    const text = decodeMarking(this.#bytes, from + 1, to - 1);
    if (!text.includes(escape)) return text;
    if (escape === quote) return text.split(quote + quote).join(quote);
    const rows = csvParse().parse(this.#bytes.subarray(from, to), {
      quote,
      escape,
      delimiter: "\u0001",
      encoding: "latin1",
    });
    return decodeMarking(Buffer.from(rows[0]![0]!, "latin1"));
  }
}
