// Reads blocks of NDJSON.
import { RowcheckError } from "../../errors.js";
import { MAX_RECORD_BYTES } from "../../limits.js";
import { isBlank, nameTest } from "../../values/text.js";
import { lineEnd, pastBreak } from "../lines.js";
import { LoadedBlock } from "../loaded-block.js";
import { RECORD_TOO_LONG } from "../refusals.js";
import type { BlockReader, BlockReaders, RowSink } from "../rows.js";
import { decodeMarking } from "../utf8.js";
import { FastJson } from "./fast.js";
import { JsonRecord } from "./record.js";

export interface JsonLinesForm {
  format: "ndjson";
  /** The columns that the rule file names. */
  names: string[];
  keepsBlankRows: boolean;
}

export function jsonLinesReaders({ names, keepsBlankRows }: JsonLinesForm, fastFromBytes: number): BlockReaders {
  const isNamed = nameTest(names);
  const load = LoadedBlock.loader(fastFromBytes);
  let learner: FastJson | undefined;

  function deliver(text: string, line: number, sink: RowSink, fast: FastJson | undefined): void {
    if (isBlank(text)) return keepsBlankRows ? sink.row([], line, []) : sink.blank(line);
    const record = new JsonRecord(text, isNamed);
    if (record.damage !== undefined) return sink.malformed(record.damage, line);
    sink.row(record.cells, line, record.keys);
    fast?.learn(text, record);
  }

  return (bytes, isLast) => {
    const block = load(bytes);
    const fast = block && (learner ??= new FastJson(block));
    const reader = {
      position: 0,
      lines: 0,
      read(sink: RowSink): boolean {
        for (reader.lines = 0; reader.position < bytes.length;) {
          if (sink.isFull) return false;
          if (fast?.readMany(reader, sink)) continue;
          const end = lineEnd(bytes, reader.position);
          if (end - reader.position >= MAX_RECORD_BYTES) throw new RowcheckError(RECORD_TOO_LONG);
          if (end === bytes.length && !isLast) break;
          deliver(decodeMarking(bytes, reader.position, end), ++reader.lines, sink, fast);
          reader.position = pastBreak(bytes, end);
        }
        return true;
      },
    } satisfies BlockReader;
    return reader;
  };
}
