// An input, opened far enough to tell which tables it holds.
import { appendFileSync, rmSync } from "node:fs";
import { type Book, openBook } from "../read/book.js";
import type { ByteStream } from "../read/byte-stream.js";
import { bookFormatOf, type InputFormat } from "../read/formats.js";
import { unpack } from "../read/open.js";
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

export type Content = { stream: ByteStream; book?: undefined } | { book: Book };

const SIGNATURE_BYTES = 8;

export async function openContent(input: Input, declared: InputFormat | undefined, scratch: Scratch): Promise<Content> {
  const { stream, isPacked } = await unpack(input.chunks);
  const format = declared ?? bookFormatOf((await stream.peek(4, SIGNATURE_BYTES)).bytes);
  if (format !== "xlsx" && format !== "parquet") return { stream };
  if (input.path !== undefined && !isPacked) {
    await stream.close();
    return { book: await openBook(format, input.path) };
  }

  // These formats keep their index at the end, so a stream has to be stored first.
  const copy = scratch.newPath();
  writingScratch(() => appendFileSync(copy, ""));
  for await (const chunk of stream) writingScratch(() => appendFileSync(copy, chunk));
  const book = await openBook(format, copy);
  function close(): void {
    book.close();
    rmSync(copy, { force: true });
  }
  return { book: { sheets: book.sheets, open: (sheet, expected) => book.open(sheet, expected), close } };
}
