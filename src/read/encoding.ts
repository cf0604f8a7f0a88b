// Works out a text's encoding, and turns it into the UTF-8 that the readers take.
import { isUtf8 } from "node:buffer";
import type Iconv from "iconv-lite";
import { RowcheckError } from "../errors.js";
import { onFirstUse } from "../lazy/node.js";
import type { Head } from "./byte-stream.js";
import { wholeLength } from "./utf8.js";

export const iconv = onFirstUse<typeof Iconv>("iconv-lite");

export interface Encoding {
  name: string;
  /** The size of the byte-order mark. */
  markLength: number;
  isGuess: boolean;
}

export const UTF8 = "utf-8";
const MARKS: [string, string][] = [
  ["efbbbf", UTF8],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

const isUtf8Name = (name: string): boolean => /^utf-?8(-sig)?$/i.test(name);
export const isEncoding = (name: string): boolean =>
  isUtf8Name(name) || (!/^(base64|hex|binary|utf-?7.*)$/i.test(name) && iconv().encodingExists(name));

/** A byte-order mark outranks a declaration. `expected` holds words likely to occur, as evidence for a code page. */
export async function encodingOf(
  head: Head,
  declared: string | undefined,
  expected: readonly string[],
): Promise<Encoding> {
  const start = head.bytes.toString("hex", 0, 4);
  const [mark, marked] = MARKS.find(([hex]) => start.startsWith(hex)) ?? [""];
  if (marked !== undefined) return { name: marked, markLength: mark.length / 2, isGuess: false };

  const found = (name: string): Encoding => ({ name, markLength: 0, isGuess: declared === undefined && name !== UTF8 });
  if (declared !== undefined) {
    return found(
      isUtf8Name(declared) ? UTF8 : /^utf-?16$/i.test(declared) ? (utf16Of(head.bytes) ?? "utf-16le") : declared,
    );
  }
  const utf16 = utf16Of(head.bytes);
  if (utf16 !== undefined) return found(utf16);
  if (looksBinary(head.bytes.toString("latin1"))) {
    throw new RowcheckError("this is binary data of a kind that rowcheck does not read; if it is text, set --encoding");
  }
  if (isUtf8(head.isWhole ? head.bytes : head.bytes.subarray(0, wholeLength(head.bytes)))) return found(UTF8);
  const { guessCodePage } = await import("./code-page.js");
  return found(guessCodePage(head.bytes, expected) ?? UTF8);
}

/* eslint-disable no-control-regex -- control characters are what these look for */

/** A stray control character is dirt in a cell. One in the first line, or many, mean that this is no text. */
function looksBinary(text: string): boolean {
  const controls = text.match(/[\x00-\x08\x0e-\x19]/g)?.length ?? 0;
  return /^[^\r\n\0]*\0/.test(text) || (controls > 3 && controls > text.length / 20);
}

/** In UTF-16, delimiters and line ends come with a zero byte, always on the same side. */
function utf16Of(bytes: Buffer): string | undefined {
  if (!bytes.includes(0)) return undefined;
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const little = even.toString("utf16le");
  const big = even.swap16().toString("utf16le");
  const countAscii = (text: string): number => text.match(/[\t\n\r -~]/g)?.length ?? 0;
  const [name, text] = countAscii(big) > countAscii(little) ? ["utf-16be", big] : ["utf-16le", little];
  const breaks = (candidate: string): number => candidate.match(/[\r\n]/g)?.length ?? 0;
  // Every line-end byte of 8-bit text is a line end; here they must mostly be halves of one.
  const keepsBreaks = breaks(text) * 20 >= breaks(bytes.toString("latin1"));
  return keepsBreaks && countAscii(text) > text.length / 20 && !looksBinary(text) ? name : undefined;
}

/** Never valid in UTF-8, so the reader finds the cell that could not be decoded. */
const BAD_BYTE = Buffer.of(0xff);

export async function* toUtf8(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = iconv().getDecoder(encoding, { stripBOM: false });
  const isUtf16 = /^(utf-?16|ucs-?2)/i.test(encoding);
  const damage = isUtf16 ? /\p{Surrogate}/u : /\ufffd/;
  const encode = (text: string): Buffer =>
    Buffer.concat(
      text
        .split(damage)
        .flatMap((piece, index) => (index === 0 ? [Buffer.from(piece)] : [BAD_BYTE, Buffer.from(piece)])),
    );

  let size = 0;
  let held = "";
  for await (const chunk of chunks) {
    size += chunk.length;
    const text = held + decoder.write(chunk);
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield encode(text.slice(0, text.length - held.length));
  }
  yield encode(held + (decoder.end() ?? ""));
  if (isUtf16 && size % 2 === 1) yield BAD_BYTE;
}
