// Files and standard input as inputs.
import { accessSync, closeSync, constants, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { reasonOf, RowcheckError } from "../errors.js";
import type { Input } from "./content.js";
import { readPipe } from "./pipe.js";

const CHUNK_BYTES = 1 << 20;
const STDIN = 0;

/** Throws at once if the file cannot be read, but opens it only when its bytes are asked for. */
export function fileInput(file: string): Input {
  try {
    accessSync(file, constants.R_OK);
    const stats = statSync(file);
    if (stats.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    if (stats.isFile())
      return { file, path: file, size: stats.size, chunks: explained(() => readFile(openSync(file, "r"))) };
    return { file, chunks: explained(() => createReadStream(file)) };
  } catch (error) {
    throw new RowcheckError(`cannot read ${file}: ${reasonOf(error)}`);
  }
}

export function standardInput(): Input {
  const stats = fstatSync(STDIN);
  if (stats.isFile() || stats.isDirectory()) return { size: stats.size, chunks: explained(() => readFile(STDIN)) };
  return { chunks: explained(() => (stats.isFIFO() || stats.isSocket() ? readPipe(STDIN) : process.stdin)) };
}

export const fileRange = (path: string, from: number, to: number): AsyncIterable<Uint8Array> =>
  explained(() => readFile(openSync(path, "r"), from, to));

/**
 * Synchronous: a file's bytes are there already, and handing the read to a thread costs more. It reads into the room
 * that comes with a request, or else into one buffer of its own.
 */
function* readFile(descriptor: number, from?: number, to = Infinity): Generator<Uint8Array, void, Buffer | undefined> {
  const own: Buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  try {
    for (let at = from ?? 0, size, room = own; at < to; at += size) {
      size = readSync(descriptor, room, 0, Math.min(room.length, to - at), from === undefined ? null : at);
      if (size === 0) return;
      room = (yield room.subarray(0, size)) ?? own;
    }
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

async function* explained(open: () => Iterable<Uint8Array> | AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* open();
  } catch (error) {
    throw new RowcheckError(`cannot read the input: ${reasonOf(error)}`);
  }
}
