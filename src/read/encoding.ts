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

/** As iconv-lite does, names are compared by their letters and digits alone. */
const bare = (name: string): string => name.toLowerCase().replaceAll(/[^a-z\d]/g, "");
const isUtf8Name = (name: string): boolean => /^(unicode11)?utf8(sig|bom)?$/.test(bare(name));
export const isEncoding = (name: string): boolean =>
  isUtf8Name(name) || (!/^(base64|hex|binary|internal)$|utf7/.test(bare(name)) && iconv().encodingExists(name));

/** The size in bytes of the encoding's code unit. */
const unitOf = (name: string): number =>
  /^(utf32|ucs4)/.test(bare(name)) ? 4 : /^(utf16|ucs2)/.test(bare(name)) ? 2 : 1;

/** Settles the byte order where the name leaves it open. */
function exactName(declared: string, bytes: Buffer): string {
  if (isUtf8Name(declared)) return UTF8;
  if (/^(utf32|ucs4)$/.test(bare(declared))) return utf32Of(bytes) ?? "utf-32le";
  return /^(utf16|ucs2)$/.test(bare(declared)) ? utf16Reading(bytes).name : declared;
}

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
  if (declared !== undefined) return found(exactName(declared, head.bytes));
  const wide = head.bytes.includes(0) ? (utf32Of(head.bytes) ?? utf16Of(head.bytes)) : undefined;
  if (wide !== undefined) return found(wide);
  if (looksBinary(head.bytes.toString("latin1"))) {
    throw new RowcheckError("this is binary data of a kind that rowcheck does not read; if it is text, set --encoding");
  }
  const bytes = head.isWhole ? head.bytes : head.bytes.subarray(0, wholeLength(head.bytes));
  if (isUtf8(bytes)) return found(UTF8);
  const { guessCodePage } = await import("./code-pages/guess.js");
  return found(guessCodePage(bytes, expected) ?? UTF8);
}

/* eslint-disable no-control-regex -- control characters are what these look for */

/** A stray control character is dirt in a cell. One in the first line, or many, mean that this is no text. */
function looksBinary(text: string): boolean {
  const controls = countOf(/[\x00-\x08\x0e-\x19]/g, text);
  return /^[^\r\n\0]*\0/.test(text) || (controls > 3 && controls > text.length / 20);
}

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0;
const countAscii = (text: string): number => countOf(/[\t\n\r -~]/g, text);

/** Other data is all but never a run of 32-bit numbers that are each a character. */
function utf32Of(bytes: Buffer): string | undefined {
  const places = Array.from({ length: Math.min(bytes.length >> 2, 256) }, (_, index) => index * 4);
  const isText = (codes: number[]): boolean =>
    codes.every((code) => code <= 0x10ffff) &&
    codes.some((code) => code < 0x80) &&
    !looksBinary(String.fromCodePoint(...codes));
  if (isText(places.map((at) => bytes.readUInt32LE(at)))) return "utf-32le";
  return isText(places.map((at) => bytes.readUInt32BE(at))) ? "utf-32be" : undefined;
}

/** In UTF-16, delimiters and line ends come with a zero byte, always on the same side. */
function utf16Reading(bytes: Buffer): { name: string; text: string } {
  const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const little = even.toString("utf16le");
  const big = even.swap16().toString("utf16le");
  // Line ends first: the other way round, common characters such as U+3000 and U+4E00 pass for ASCII.
  const lead = countOf(/[\r\n]/g, big) - countOf(/[\r\n]/g, little) || countAscii(big) - countAscii(little);
  return lead > 0 ? { name: "utf-16be", text: big } : { name: "utf-16le", text: little };
}

function utf16Of(bytes: Buffer): string | undefined {
  const { name, text } = utf16Reading(bytes);
  const breaks = countOf(/[\r\n]/g, text);
  // Every line-end byte of 8-bit text is a line end; here a fair share must be halves of one.
  const keepsBreaks = breaks * 20 >= countOf(/[\r\n]/g, bytes.toString("latin1"));
  const isWritten = countAscii(text) > text.length / 20 || (breaks > 1 && text.slice(0, -1).isWellFormed());
  return keepsBreaks && isWritten && !looksBinary(text) ? name : undefined;
}

/** Never valid in UTF-8, so the reader finds the cell that could not be decoded. */
const BAD_BYTE = Buffer.of(0xff);

export async function* toUtf8(
  chunks: AsyncIterable<Buffer> | Iterable<Buffer>,
  encoding: string,
): AsyncGenerator<Buffer> {
  const decoder = iconv().getDecoder(encoding, { stripBOM: false });
  const unit = unitOf(encoding);
  // Only UTF-16's decoder never writes a replacement character of its own.
  const damage = unit === 2 ? /\p{Surrogate}/u : /[\p{Surrogate}\ufffd]/u;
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
  if (size % unit !== 0) yield BAD_BYTE;
}
