// From an input's raw bytes to something that rows can be read from.
import { RowcheckError } from "../errors.js";
import { MAX_RECORD_BYTES } from "../limits.js";
import type { Source } from "../model/config.js";
import { isBlank, nameTest } from "../values/text.js";
import { ByteStream, type Head } from "./byte-stream.js";
import type { CsvForm } from "./csv/form.js";
import { sniffCsv } from "./csv/sniff.js";
import { encodingOf, toUtf8, UTF8 } from "./encoding.js";
import { type InputFormat, isGzip, refuseForeign, textFormatOf } from "./formats.js";
import type { JsonForm } from "./json/form.js";
import { Recorder } from "./recorder.js";
import { RECORD_TOO_LONG, refusalAfter } from "./refusals.js";
import type { Header, Note } from "./rows.js";

export type TextForm = CsvForm | JsonForm;

export interface OpenText {
  form: TextForm;
  /** Absent where each record brings its own keys. */
  header?: Header;
  /** UTF-8, from the first data record on. */
  stream: ByteStream;
  /** How many lines come before the stream. Absent where the input's lines are not the stream's. */
  linesBefore?: number;
  /** The table's settings, with what was guessed. */
  source: Source;
  /** What the bytes were decoded from. */
  encoding: string;
  /** The input's own bytes, if they were asked for. */
  original?: Recorder;
}

/** What the rule file and the user say about an input. */
export interface ReadSettings {
  source: Source;
  format?: InputFormat;
  /** The names and aliases of the rule file's columns. */
  names: string[];
  /** Texts likely to occur in the input. */
  words: string[];
  note: Note;
  keepsBytes?: boolean;
}

/** Guesses go by this much, so that they do not depend on how the bytes arrive. */
const HEAD_BYTES = 1 << 16;
const MAX_GZIP_LAYERS = 4;

/** The input's content, out of any gzip. */
export async function decompress(
  chunks: AsyncIterable<Uint8Array>,
): Promise<{ stream: ByteStream; isCompressed: boolean }> {
  let stream = new ByteStream(chunks);
  let layers = 0;
  for (; layers < MAX_GZIP_LAYERS && isGzip((await stream.peek(2, 2)).bytes); layers++) {
    const { gunzip } = await import("./gzip.js");
    stream = new ByteStream(gunzip(stream));
  }
  return { stream, isCompressed: layers > 0 };
}

/** Nothing if there is only white space. */
export async function openText(raw: ByteStream, expected: ReadSettings): Promise<OpenText | undefined> {
  const { source, names } = expected;
  const { stream, original, encoding } = await decode(raw, expected);
  const start = await lookFor(stream, ({ bytes }) => (isBlank(bytes.toString()) ? undefined : bytes.toString()));
  if (start === undefined) return undefined;

  const format = expected.format ?? textFormatOf(start, nameTest(names));
  if (format === "csv" || format === "tsv") {
    const csv = await openCsv(stream, {
      ...expected,
      source: format === "tsv" ? { delimiter: "\t", ...source } : source,
    });
    return csv && { ...csv, original, encoding };
  }
  const form: JsonForm = { format: "ndjson", names, keepsBlankRows: source.blank_rows === "keep" };
  if (format === "ndjson" || /^\s*\{/.test(start)) return { form, stream, linesBefore: 0, source, original, encoding };
  // An array's records are not lines, so what is kept is a copy of each as NDJSON.
  original?.stop();
  const copies = original && new Recorder(UTF8, Buffer.alloc(0));
  const arrayForm: JsonForm = { ...form, format: "json", keepsCopies: copies !== undefined };
  return { form: (await enterArray(stream)) ? arrayForm : form, stream, source, original: copies, encoding };
}

/** Moves past the opening bracket. Returns false if the array is empty, and the stream has then been read to its end. */
async function enterArray(stream: ByteStream): Promise<boolean> {
  const start = await lookFor(stream, ({ bytes, isWhole }) => {
    const text = bytes.toString();
    return isWhole || !/^[ \t\r\n]*(\[[ \t\r\n]*)?$/.test(text) ? text : undefined;
  });
  const [opening, closer] = /^[ \t\r\n]*\[(?:[ \t\r\n]*(\]))?/.exec(start!) ?? [];
  const refusal = async (text: string): Promise<RowcheckError> =>
    refusalAfter(0, (await (await import("./json/array.js")).loadArrayReader()).diagnose(text));
  if (opening === undefined) throw await refusal(start!);
  stream.skip(opening.length);
  if (closer === undefined) return true;
  for await (const rest of stream) if (/[^ \t\r\n]/.test(rest.toString())) throw await refusal(`[]${rest.toString()}`);
  return false;
}

async function decode(
  raw: ByteStream,
  { source, format, words, note, keepsBytes }: ReadSettings,
): Promise<Pick<OpenText, "stream" | "original" | "encoding">> {
  const head = await raw.peek(4, HEAD_BYTES);
  if (format === undefined) refuseForeign(head.bytes);
  const { name, markLength, isGuess } = await encodingOf(head, source.encoding, words);
  if (isGuess) note(`the encoding looks like ${name}; --encoding overrides this`);
  raw.skip(markLength);
  const original = keepsBytes ? new Recorder(name, head.bytes.subarray(0, markLength)) : undefined;
  const recorded = original ? new ByteStream(original.record(raw)) : raw;
  return { stream: name === UTF8 ? recorded : new ByteStream(toUtf8(recorded, name)), original, encoding: name };
}

async function openCsv(
  stream: ByteStream,
  { source, names, note }: ReadSettings,
): Promise<Omit<OpenText, "encoding"> | undefined> {
  const sniffed = await lookFor(stream, (head) => sniffCsv(head, source, names));
  if (sniffed === undefined) return undefined;
  const { form, header, start, linesBefore, decimal = source.decimal, notes } = sniffed;
  notes.forEach((message) => note(message));
  stream.skip(start);
  return { form, header, stream, linesBefore, source: { ...source, decimal } };
}

/** Shows `find` the stream's head, and more of it for as long as it finds nothing. */
async function lookFor<Found>(stream: ByteStream, find: (head: Head) => Found | undefined): Promise<Found | undefined> {
  for (let least = 1, most = HEAD_BYTES; most <= 2 * MAX_RECORD_BYTES;) {
    const head = await stream.peek(least, most);
    const found = find(head);
    if (found !== undefined || head.isWhole) return found;
    least = head.bytes.length + 1;
    if (least > most) most *= 2;
  }
  throw new RowcheckError(RECORD_TOO_LONG);
}
