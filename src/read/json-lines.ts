// Reads blocks of NDJSON.
import { RowcheckError } from "../errors.js";
import { MAX_RECORD_BYTES } from "../limits.js";
import { isBlank, nameTest } from "../values/text.js";
import { RECORD_TOO_LONG } from "./refusals.js";
import { JsonRecord } from "./json-record.js";
import { lineEnd, pastBreak } from "./lines.js";
import type { BlockReader, BlockReaders, RowSink } from "./rows.js";
import { decodeMarking } from "./utf8.js";

export interface JsonLinesForm {
  format: "ndjson";
  /** The columns that the rule file names. */
  names: string[];
  keepsBlankRows: boolean;
}

export function jsonLinesReaders({ names, keepsBlankRows }: JsonLinesForm): BlockReaders {
  const isNamed = nameTest(names);

  function deliver(text: string, line: number, sink: RowSink): void {
    if (isBlank(text)) return keepsBlankRows ? sink.row([], line, []) : sink.blank(line);
    const { keys, cells, damage } = new JsonRecord(text, isNamed);
    if (damage === undefined) sink.row(cells, line, keys);
    else sink.malformed(damage, line);
  }

  return (bytes, isLast) => {
    const reader = {
      position: 0,
      lines: 0,
      read(sink: RowSink): boolean {
        for (reader.lines = 0; reader.position < bytes.length; reader.lines++) {
          if (sink.isFull) return false;
          const end = lineEnd(bytes, reader.position);
          if (end - reader.position >= MAX_RECORD_BYTES) throw new RowcheckError(RECORD_TOO_LONG);
          if (end === bytes.length && !isLast) break;
          deliver(decodeMarking(bytes, reader.position, end), reader.lines + 1, sink);
          reader.position = pastBreak(bytes, end);
        }
        return true;
      },
    } satisfies BlockReader;
    return reader;
  };
}
