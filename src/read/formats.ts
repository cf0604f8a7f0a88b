// Recognises an input by its first bytes.
import { RowcheckError } from "../errors.js";
import type { TableFileFormat } from "./table-file.js";

export const INPUT_FORMATS = ["csv", "tsv", "ndjson", "json", "xlsx", "parquet"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];

const UNPACK = "unpack it first, or use gzip";
const EXPORT = "export the table as CSV";

/** First bytes, what they mean, and what to do. */
const FOREIGN: [RegExp, string, string][] = [
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    "an old Excel .xls file, or a password-protected Office file",
    "save it as a plain .xlsx or CSV",
  ],
  [/^%PDF-\d/, "a PDF", EXPORT],
  [/^version https:\/\/git-lfs\./, "a Git LFS pointer", "fetch the file itself with git lfs pull"],
  [/^SQLite format 3\0/, "an SQLite database", EXPORT],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "an image", EXPORT],
  [/^(ARROW1\0|Obj.[^ -~].avro|ORC[^ -\xff\r\n\t])/s, "an Arrow, Avro or ORC file", `${EXPORT} or Parquet`],
  [/^BZh\d1AY&SY/, "packed with bzip2", UNPACK],
  [/^\xfd7zXZ/, "packed with xz", UNPACK],
  [/^\x28\xb5\x2f\xfd/, "packed with zstd", UNPACK],
  [/^(7z\xbc\xaf|Rar![^ -~]|.{257}ustar( {2})?\0)/s, "an archive", "unpack it first"],
  [/^\s*<(\?xml|!doctype html|html)/i, "an HTML or XML document", EXPORT],
];

/** Also gzip that was cut off after its first byte. */
export const isGzip = (head: Buffer): boolean => head[0] === 0x1f && (head[1] ?? 0x8b) === 0x8b;

export function tableFileFormatOf(head: Buffer): TableFileFormat | undefined {
  const start = head.toString("latin1");
  // A CSV file may begin with a column called PAR1, but not with a control character after it.
  if (/^PAR[1E]([^ -\xff\t\r\n]|$)/.test(start)) return "parquet";
  return /^PK[^ -\xff\t\r\n]{2}/.test(start) ? "xlsx" : undefined;
}

export function refuseForeign(head: Buffer): void {
  const start = head.toString("latin1", 0, 300);
  const [, what, remedy] = FOREIGN.find(([signature]) => signature.test(start)) ?? [];
  if (what !== undefined) throw new RowcheckError(`this is ${what}, which rowcheck does not read; ${remedy}`);
}

/** A line that is one object, or the start of an array of them, under up to 30 other lines. */
const LATE_JSON =
  /^\s*((?:\S[^\r\n]*[\r\n]\s*){1,30}?)(?:(\[)\s*\{\s*"[^"]*"\s*:|\{\s*"[^"\r\n]*" *:[^\r\n\t]*\} *(?![^\r\n]))/;

/** JSON under a log line or a damaged record, which would pass as a table with that line for a header. */
function lateJsonIn(text: string, isNamed: (name: string) => boolean): "ndjson" | "json" | undefined {
  const [, above, bracket] = LATE_JSON.exec(text) ?? [];
  if (above === undefined || above.split(/[\r\n,;\t|"]/).some(isNamed)) return undefined;
  return bracket === undefined ? "ndjson" : "json";
}

/** `text` is the start of the decoded input. `isNamed` knows the rule file's columns. */
export function textFormatOf(text: string, isNamed: (name: string) => boolean): "csv" | "ndjson" | "json" {
  // JSON under a comment or a code fence is broken JSON, and must not pass as a table with that line for a header.
  const [, opening] = /^(?:\s*(?:\/\/|\/\*|#|```)[^\r\n]*[\r\n]){1,30}\s*(\[\s*\{|\{\s*"[^"]*"\s*:)/.exec(text) ?? [];
  if (opening !== undefined) return opening.startsWith("[") ? "json" : "ndjson";
  if (/^\s*\[\s*([{[\]]|$)/.test(text) || /^\s*\[\s*("[^"]*"|[-\d.]+|null|true|false)\s*(,|\]\s*$)/.test(text))
    return "json";
  // Also objects as Python or JavaScript print them, and a first record that lost its beginning.
  if (/^\s*\{\s*("|\}|$|('[^']*'|\w+)\s*:)/.test(text) || /^[^\r\n]*\}[ \t]*[\r\n]+\{\s*"/.test(text)) return "ndjson";
  return lateJsonIn(text, isNamed) ?? "csv";
}
