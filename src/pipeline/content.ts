// An input, opened far enough to tell which tables it holds.
import { appendFileSync, closeSync, openSync, readSync, rmSync } from "node:fs";
import { RowcheckError, WriteError } from "../errors.js";
import type { ByteStream } from "../read/byte-stream.js";
import { type InputFormat, isGzip, tableFileFormatOf } from "../read/formats.js";
import { decompress } from "../read/open.js";
import { openTableFile, type TableFile } from "../read/table-file.js";
import { type Scratch, writingScratch } from "../spill/scratch.js";

export interface Input {
  /** A chunk's memory may be reused once the next is asked for. */
  chunks: AsyncIterable<Uint8Array>;
  /** What findings call it. */
  file?: string;
  /** Set if the bytes are those of a regular file, which can then be read in any order. */
  path?: string;
  /** In bytes, if known. */
  size?: number;
  /** The table that it belongs to, if the user said. */
  table?: string;
}

export type Content = { stream: ByteStream; isCompressed: boolean; tableFile?: undefined } | { tableFile: TableFile };

const SIGNATURE_BYTES = 8;

export async function openContent(input: Input, declared: InputFormat | undefined, scratch: Scratch): Promise<Content> {
  const { stream, isCompressed } = await decompress(input.chunks);
  const format = declared ?? tableFileFormatOf((await stream.peek(4, SIGNATURE_BYTES)).bytes);
  if (format !== "xlsx" && format !== "parquet") return { stream, isCompressed };
  if (input.path !== undefined && !isCompressed) {
    await stream.close();
    return { tableFile: await openTableFile(format, input.path) };
  }

  // These formats keep their index at the end, so a stream has to be stored first.
  const copy = scratch.newPath();
  writingScratch(() => appendFileSync(copy, ""));
  for await (const chunk of stream) writingScratch(() => appendFileSync(copy, chunk));
  const tableFile = await openTableFile(format, copy);
  function close(): void {
    tableFile.close();
    rmSync(copy, { force: true });
  }
  return { tableFile: { sheets: tableFile.sheets, open: (sheet, expected) => tableFile.open(sheet, expected), close } };
}

function signatureOf(path: string): Buffer {
  const head = Buffer.alloc(SIGNATURE_BYTES);
  const descriptor = openSync(path, "r");
  const size = readSync(descriptor, head);
  closeSync(descriptor);
  return head.subarray(0, size);
}

/** Whether the input's tables can be told only by opening it. */
export const mayHoldSheets = ({ path, table }: Input): boolean =>
  table === undefined && (path === undefined || tableFileFormatOf(signatureOf(path)) === "xlsx");

/** False for inputs that are costly to open and can only be read whole. */
export function mayBeDivisible({ path }: Input): boolean {
  const head = signatureOf(path!);
  return !isGzip(head) && tableFileFormatOf(head) !== "xlsx";
}

export const about = (file: string | undefined, message: string): string =>
  file === undefined || message.startsWith(file) ? message : `${file}: ${message}`;

/** The error, with the input's name before what it says. */
export const blame = (file: string | undefined, error: unknown): unknown =>
  error instanceof RowcheckError && !(error instanceof WriteError)
    ? new RowcheckError(about(file, error.message), { cause: error })
    : error;
