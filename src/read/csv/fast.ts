import { SpanBatch, SPARE_SPANS } from "../../batch/span-batch.js";
import { NO_BYTE } from "../../kernels/kernels.js";
import type { LoadedBlock } from "../loaded-block.js";
import type { BatchSink } from "../rows.js";
import type { CsvForm } from "./form.js";

/** Reads the well-formed records at the reader's position, if there are any. */
export type ReadMany = (reader: { position: number; lines: number }, sink: BatchSink) => boolean;

export const suitsKernels = ({ delimiter, escape }: CsvForm): boolean =>
  Buffer.byteLength(delimiter) === 1 && escape !== delimiter;

export function fastCsv(
  block: LoadedBlock,
  { delimiter, quote, escape, skipsSpaces, named, width }: CsvForm,
): ReadMany {
  const { workspace } = block;
  const batch = new SpanBatch(workspace, width);
  const { maxRows, cells, rowLines } = batch;
  const quoted = workspace.allocate((maxRows * width + SPARE_SPANS) * 4);
  const byteOf = (mark: string): number => (quote === "" ? NO_BYTE : mark.charCodeAt(0));
  const marks = [delimiter.charCodeAt(0), byteOf(quote), byteOf(escape)] as const;
  return (reader, sink) => {
    const from = block.start + reader.position;
    const rows = workspace.kernels.scanCsv(
      from,
      block.end,
      ...marks,
      skipsSpaces,
      named,
      width,
      maxRows,
      cells,
      rowLines,
      quoted,
      block.spare,
    );
    return block.deliver(batch, rows, reader, sink);
  };
}
