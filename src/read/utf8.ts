import { isUtf8 } from "node:buffer";

/** A lone surrogate, which no valid text holds. `decodedCell` turns it into a cell's verdict. */
const BAD_BYTE_MARK = "\udcff";
const REPLACEMENT = "\ufffd";

/** Decodes UTF-8, with a mark for each sequence that is not valid. */
export function decodeMarking(bytes: Buffer, from = 0, to = bytes.length): string {
  const text = bytes.toString(undefined, from, to);
  if (!text.includes(REPLACEMENT) || isUtf8(bytes.subarray(from, to))) return text;
  // Replacement characters that the input itself holds are not ours to mark.
  const pieces = bytes.toString("latin1", from, to).split("\xef\xbf\xbd");
  const decode = (piece: string): string => Buffer.from(piece, "latin1").toString();
  return pieces.map((piece) => decode(piece).replaceAll(REPLACEMENT, BAD_BYTE_MARK)).join(REPLACEMENT);
}

/** How many of the bytes come before a sequence that is cut off at the end. */
export function wholeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
