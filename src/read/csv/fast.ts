import { NO_BYTE } from "../../kernels/kernels.js";
import { Spans, SPARE_SPANS } from "../../kernels/spans.js";
import type { LoadedBlock } from "../loaded-block.js";
import type { RowSink } from "../rows.js";
import type { CsvForm } from "./form.js";

/** Reads the well-formed records at the reader's position, if there are any. */
export type ReadMany = (reader: { position: number; lines: number }, sink: RowSink) => boolean;

export const suitsKernels = ({ delimiter, quote, escape }: CsvForm): boolean =>
  Buffer.byteLength(delimiter) === 1 && escape === quote;

export function fastCsv(block: LoadedBlock, { delimiter, quote, skipsSpaces, named, width }: CsvForm): ReadMany {
  const { workspace } = block;
  const spans = new Spans(workspace, width);
  const { maxRows, cells, rowLines } = spans;
  const quoted = workspace.allocate((maxRows * width + SPARE_SPANS) * 4);
  const marks = [delimiter.charCodeAt(0), quote === "" ? NO_BYTE : quote.charCodeAt(0)] as const;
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
    return block.deliver(spans, rows, reader, sink);
  };
}
