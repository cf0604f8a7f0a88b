// Findings as NDJSON. The same as JSON.stringify gives, at a third of the cost when a million rows fail.
import type { Finding } from "../results.js";
import { printable } from "./printable.js";

const MOST_REMEMBERED = 4096;
const NEEDS_CARE = /[^ !#-[\]-~\xa0-\u2027]/;

const quoted = (text: string): string => (NEEDS_CARE.test(text) ? printable(JSON.stringify(text)) : `"${text}"`);

/** Writes `"key":"text",` for a field whose texts repeat from finding to finding. */
function repeating(key: keyof Finding, after = ","): (text: string | undefined) => string {
  const written = new Map<string, string>();
  return (text) => {
    if (text === undefined) return "";
    let pair = written.get(text);
    if (pair === undefined) {
      if (written.size === MOST_REMEMBERED) written.clear();
      written.set(text, (pair = [`"${key}":`, quoted(text), after].join("")));
    }
    return pair;
  };
}

const file = repeating("file");
const table = repeating("table");
const column = repeating("column");
const op = repeating("op");
const id = repeating("id");
const severity = repeating("severity");
const message = repeating("message", "");

export function toNdjson(finding: Finding): string {
  const { row, line, value, first_row, first_file } = finding;
  return (
    `{${file(finding.file)}${table(finding.table)}` +
    (row === undefined ? "" : `"row":${row},`) +
    (line === undefined ? "" : `"line":${line},`) +
    `${column(finding.column)}${op(finding.op)}${id(finding.id)}${severity(finding.severity)}` +
    `"value":${typeof value === "string" ? quoted(value) : JSON.stringify(value)},${message(finding.message)}` +
    (first_row === undefined ? "" : `,"first_row":${first_row}`) +
    (first_file === undefined ? "" : `,"first_file":${quoted(first_file)}`) +
    "}\n"
  );
}
