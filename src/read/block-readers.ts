import { csvReaders } from "./csv/reader.js";
import { findLine, jsonReaders } from "./json/reader.js";
import type { TextForm } from "./open.js";
import type { BlockReaders } from "./rows.js";

/** The readers for the blocks of one text input. Blocks of at least `fastFromBytes` load the kernels. */
export async function blockReadersFor(form: TextForm, fastFromBytes: number): Promise<BlockReaders> {
  if (form.format === "csv") return csvReaders(form, fastFromBytes);
  if (form.format === "ndjson") return jsonReaders(form, findLine, fastFromBytes);
  const { findItem } = await (await import("./json/array.js")).loadArrayReader();
  return jsonReaders(form, findItem, fastFromBytes);
}
