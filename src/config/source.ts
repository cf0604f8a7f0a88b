// Checks a [source] section.
import { labelOf, type Source, type SourceColumn } from "../model/config.js";
import type { Options } from "../model/validator.js";
import { quote } from "../values/text.js";
import { isZoneName } from "../values/zone.js";
import type { Entry } from "./entry.js";
import { readOptions } from "./options.js";

export const SOURCE_OPTIONS = {
  sensitive: { type: "columns", optional: true, doc: "the columns to mask in findings and reports" },
  trim: { type: "boolean", optional: true, doc: "whether to strip white space around every cell" },
  white_space: {
    type: "text",
    optional: true,
    choices: ["missing", "value"],
    doc: "what a cell of only white space is",
  },
  decimal: { type: "text", optional: true, choices: [".", ","], doc: "the decimal mark" },
  thousands: {
    type: "text",
    optional: true,
    choices: [",", ".", " ", "'", "_"],
    doc: "the mark between groups of digits",
  },
  date_format: { type: "dateFormat", optional: true, doc: 'how dates are written, such as "dd/MM/yyyy"' },
  timezone: { type: "text", optional: true, doc: "the zone of today and of times that name none" },
  delimiter: { type: "text", optional: true, doc: "what separates cells" },
  quote: { type: "text", optional: true, doc: 'the quote character, or "" for none' },
  escape: { type: "text", optional: true, doc: "the character that escapes a quote" },
  encoding: { type: "text", optional: true, doc: 'the text encoding, such as "windows-1252"' },
  sheet: { type: "text", optional: true, doc: "the workbook sheet to read" },
  header: { type: "boolean", optional: true, doc: "false if the file has no header; columns then names them in order" },
  header_line: { type: "count", optional: true, doc: "the line on which the header stands" },
  extra_columns: {
    type: "text",
    optional: true,
    choices: ["allow", "forbid"],
    doc: "what to do with columns that the rule file does not name",
  },
  short_rows: {
    type: "text",
    optional: true,
    choices: ["report", "pad"],
    doc: "what to do with rows that have too few cells",
  },
  blank_rows: {
    type: "text",
    optional: true,
    choices: ["skip", "keep", "keep_delimited"],
    doc: "what to do with empty rows",
  },
} as const satisfies Options;

export function readSource(entry: Entry, isEncoding: (name: string) => boolean = () => true): Source {
  entry.refuseKeysOtherThan(["columns", "missing", "files", ...Object.keys(SOURCE_OPTIONS)]);
  const missing = entry.get("missing").items('a list like ["NA"]');
  const source = {
    ...readOptions(entry, SOURCE_OPTIONS),
    columns: readColumns(entry.get("columns")),
    files: entry
      .get("files")
      .items('a list like ["data.csv"]')
      .map((item) => item.text() ?? ""),
    missing: missing.map((item) => item.scalar("text") ?? ""),
  };
  if (source.delimiter !== undefined) source.delimiter = delimiterNamed(source.delimiter);
  for (const [key, problem] of Object.entries(conflictsIn(source, isEncoding))) {
    if (problem) entry.get(key).refuse(`${quote(key)} of ${entry.name} ${problem}`);
  }
  return source;
}

/** A tab is hard to type, in a shell above all. */
export const delimiterNamed = (text: string): string => (text === "\\t" || text === "tab" ? "\t" : text);

export function delimiterProblem(delimiter: string, quoteMark = '"'): string | false {
  const isUsable = /^[^\r\n]+$/.test(delimiter) && (quoteMark === "" || !delimiter.includes(quoteMark));
  return !isUsable && "must be one or more characters, without a line break or the quote";
}

function conflictsIn(source: Source, isEncoding: (name: string) => boolean): Record<string, string | false> {
  const { timezone, encoding, delimiter, quote: quoteMark, escape, thousands, decimal = "." } = source;
  return {
    timezone: timezone !== undefined && !isZoneName(timezone) && 'must be a zone like "Europe/Oslo" or "+02:00"',
    encoding: encoding !== undefined && !isEncoding(encoding) && 'must be an encoding like "utf-8" or "windows-1252"',
    delimiter: delimiter !== undefined && delimiterProblem(delimiter, quoteMark),
    quote: quoteMark !== undefined && !/^[!-~]?$/.test(quoteMark) && 'must be one ASCII character, or "" for none',
    escape: escape !== undefined && !/^[!-~]$/.test(escape) && "must be one ASCII character",
    thousands: thousands === decimal && `is also the decimal mark; set decimal = ${decimal === "." ? '","' : '"."'}`,
    header: source.header === false && !source.columns?.length && 'is false, so "columns" must name them in order',
    header_line:
      source.header_line !== undefined &&
      (source.header === false ? "has no meaning without a header" : source.header_line < 1 && "counts from 1"),
  };
}

export const COLUMN_OPTIONS = {
  name: { type: "column", doc: "the column's name in the file" },
  alias: { type: "column", optional: true, doc: "the name that rules and findings use" },
} as const satisfies Options;

function readColumns(list: Entry): SourceColumn[] {
  const taken = new Set<string>();
  return list.items('a list like [{ name = "Year of Birth", alias = "born" }]', "a column").flatMap((item) => {
    const column = typeof item.value === "string" ? { name: item.value } : readColumn(item);
    if (column.name === undefined) return [];
    for (const name of new Set([column.name, labelOf(column)])) {
      if (taken.has(name)) item.refuse(`two columns are called ${quote(name)}; give each its own name and alias`);
      taken.add(name);
    }
    return column;
  });
}

function readColumn(item: Entry): SourceColumn {
  item.refuseKeysOtherThan([...Object.keys(COLUMN_OPTIONS), "default"]);
  const fallback = item.get("default");
  return { ...readOptions(item, COLUMN_OPTIONS), ...(!fallback.isAbsent && { default: fallback.scalar("text") }) };
}
