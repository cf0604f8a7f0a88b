// Runs one part of the archive through the XML scanner.
import { RowcheckError } from "../../errors.js";
import type { Archive } from "./archive.js";
import { damaged, excerpt } from "./refusals.js";
import { type XmlHandler, XmlScanner } from "./xml.js";

/** Yields whenever the handler is full, and after each chunk. */
export async function* scanPart(
  archive: Archive,
  name: string,
  handler: XmlHandler,
  most?: number,
): AsyncGenerator<void> {
  const scanner = new XmlScanner(name, handler);
  for await (const chunk of asUtf8(archive.read(name, most), name)) {
    scanner.add(chunk);
    while (!scanner.scan()) yield;
    yield;
  }
  scanner.finish();
}

export async function readPart(archive: Archive, name: string, handler: XmlHandler, most?: number): Promise<void> {
  const pauses = scanPart(archive, name, handler, most);
  while (!(await pauses.next()).done);
}

const UTF16_MARKS = new Map([
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
]);

async function* asUtf8(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  let recode: ((chunk: Buffer) => Buffer) | undefined;
  try {
    for await (const chunk of chunks) yield (recode ??= recoderFor(chunk))(chunk);
  } catch (error) {
    throw error instanceof RowcheckError ? error : damaged(`${excerpt(name)} is not valid UTF-16`);
  }
}

function recoderFor(head: Buffer): (chunk: Buffer) => Buffer {
  const encoding = UTF16_MARKS.get(head.toString("hex", 0, 2));
  if (encoding === undefined) return (chunk) => chunk;
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: true }));
}
