// Reads blocks of JSON records: the fast reader takes each run of ordinary ones, and a plain one whatever stops it.
import { RowBatch } from "../../batch/batch.js";
import { RowcheckError } from "../../errors.js";
import { MAX_RECORD_BYTES } from "../../limits.js";
import type { Failure } from "../../messages/failure.js";
import { isBlank, nameTest } from "../../values/text.js";
import { lineEnd, pastBreak } from "../lines.js";
import { LoadedBlock } from "../loaded-block.js";
import { ReadRefusal, RECORD_TOO_LONG } from "../refusals.js";
import type { BatchSink, BlockReader, BlockReaders } from "../rows.js";
import { decodeMarking } from "../utf8.js";
import type { JsonForm } from "./form.js";
import { FastJson } from "./members.js";
import { JsonRecord } from "./record.js";

/** The records that a plain reader has found, each as one line of JSON. */
export interface FoundRecords {
  texts: string[];
  /** Where reading goes on. */
  next: number;
  /** Whether the input is over, as it should be. */
  isEnd?: boolean;
  /** Why the input can be read no further than these. */
  refusal?: Failure;
}

/** Finds the record at `at`, or nothing if its end has not arrived. */
export type FindRecord = (bytes: Buffer, at: number, isLast: boolean) => FoundRecords | undefined;

export const findLine: FindRecord = (bytes, at, isLast) => {
  const end = lineEnd(bytes, at);
  if (end - at >= MAX_RECORD_BYTES) throw new RowcheckError(RECORD_TOO_LONG);
  if (at === bytes.length || (end === bytes.length && !isLast)) return undefined;
  return { texts: [decodeMarking(bytes, at, end)], next: pastBreak(bytes, end) };
};

export function jsonReaders(form: JsonForm, findRecord: FindRecord, fastFromBytes: number): BlockReaders {
  const isNamed = nameTest(form.names);
  const load = LoadedBlock.loader(fastFromBytes);
  let fastReader: FastJson | undefined;

  function deliver(text: string, line: number, sink: BatchSink): void {
    if (isBlank(text)) return form.keepsBlankRows ? sink.add(new RowBatch([], line, [])) : sink.blank(line);
    const { cells, keys, damage } = new JsonRecord(text, isNamed);
    if (form.keepsCopies) sink.copy(text);
    if (damage === undefined) sink.add(new RowBatch(cells, line, keys));
    else sink.malformed(damage, line);
  }

  return (bytes, isLast) => {
    const block = load(bytes);
    const fast = block && (fastReader ??= new FastJson(block, form, isNamed));
    const reader = {
      position: 0,
      lines: 0,
      read(sink: BatchSink): boolean {
        for (reader.lines = 0; ;) {
          if (sink.isFull && reader.position < bytes.length) return false;
          if (fast?.readMany(reader, sink)) continue;
          const found = findRecord(bytes, reader.position, isLast);
          if (found === undefined) return true;
          for (const text of found.texts) deliver(text, ++reader.lines, sink);
          if (found.refusal !== undefined) throw new ReadRefusal(found.refusal);
          reader.position = found.next;
          if (found.isEnd) return true;
        }
      },
    } satisfies BlockReader;
    return reader;
  };
}
