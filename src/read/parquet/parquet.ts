// Parquet, a row group at a time and within it a page of each column at a time.
// The format is decoded here, not by a library, because every size and count in it must be doubted.
import { setImmediate } from "node:timers/promises";
import { RowBatch } from "../../batch/batch.js";
import { nameTest } from "../../values/text.js";
import type { BatchSink, RowSource } from "../rows.js";
import type { TableFile } from "../table-file.js";
import { RowAssembler } from "./assembly.js";
import { type Decompress, loadCodec } from "./codecs.js";
import { ColumnReader } from "./column.js";
import { SeekableFile } from "./file.js";
import { readFooter, type RowGroup } from "./footer.js";

/** In cells and characters. */
const WORK_BETWEEN_PAUSES = 1 << 20;

export async function openParquet(path: string): Promise<TableFile> {
  const file = new SeekableFile(path);
  try {
    return await openFile(file);
  } catch (error) {
    file.close();
    throw error;
  }
}

async function openFile(file: SeekableFile): Promise<TableFile> {
  const footer = readFooter(file);
  const codecs = new Map<number, Decompress>();
  for (const codec of footer.codecs) codecs.set(codec, await loadCodec(codec));

  async function* feed(groups: Iterable<RowGroup>, assembler: RowAssembler, sink: BatchSink): AsyncGenerator<void> {
    let work = 0;
    for (const { rows, chunks } of groups) {
      const supply = { file, codecs, heldBytes: 0 };
      const columns = chunks.map((chunk) => new ColumnReader(chunk, supply));
      for (let row = 0; row < rows; row++) {
        sink.add(new RowBatch(assembler.next(columns), 0));
        work += columns.length + assembler.rowLength;
        if (work < WORK_BETWEEN_PAUSES && !sink.isFull) continue;
        work = 0;
        // Reading is synchronous, so signals and output get their turn here.
        yield await setImmediate();
      }
      for (const column of columns) column.expectEnd();
    }
  }

  function slice(first: number, end: number): TableFile {
    function rowsOf(names: string[]): RowSource | undefined {
      const assembler = new RowAssembler(footer.schema.fields, nameTest(names));
      if (assembler.names.length === 0) return undefined;
      return {
        header: { names: assembler.names },
        hasLines: false,
        feed: (sink) => feed(footer.rowGroups(first, end), assembler, sink),
      };
    }
    return { sheets: [], open: (_, { names }) => Promise.resolve(rowsOf(names)), close: () => file.close() };
  }

  return { ...slice(0, footer.rowGroupCount), groups: { count: footer.rowGroupCount, slice } };
}
