// Works out a CSV input's dialect and header from its first bytes.
import { RowcheckError } from "../../errors.js";
import { MAX_COLUMNS } from "../../limits.js";
import { wordsFor } from "../../messages/wording.js";
import type { Source } from "../../model/config.js";
import { isBlank, nameTest } from "../../values/text.js";
import type { Head } from "../byte-stream.js";
import { findHeader, namesIn, titleNote } from "../header.js";
import { countBreaks, CR, isBreak, lineEnd, pastBreak } from "../lines.js";
import { TOO_WIDE } from "../refusals.js";
import type { Header } from "../rows.js";
import type { CsvForm, Dialect } from "./form.js";
import { type CsvRecord, PlainCsv } from "./plain.js";

export interface SniffedCsv {
  form: CsvForm;
  header: Header;
  /** Where the data begins. */
  start: number;
  linesBefore: number;
  /** Set when the numbers show a decimal comma. */
  decimal?: string;
  notes: string[];
}

type SampledRecord = CsvRecord & { texts: string[] };
type NameTest = ((name: string) => boolean) | undefined;

/** The head as one delimiter splits it. */
interface Candidate {
  dialect: Dialect;
  titles: SampledRecord[];
  header: SampledRecord | undefined;
  data: SampledRecord[];
}

const MAX_SAMPLES = 200;
const DELIMITERS = new Map([
  [",", "commas"],
  [";", "semicolons"],
  ["\t", "tabs"],
  ["|", "pipes"],
]);

/** Nothing if the head holds no header: more must be read, or there is none. `names` are the rule file's columns. */
export function sniffCsv(
  { bytes: all, isWhole }: Head,
  source: Source,
  names: readonly string[],
): SniffedCsv | undefined {
  const bytes = !isWhole && all.at(-1) === CR ? all.subarray(0, -1) : all;
  const isNamed = names.length > 0 ? nameTest(names) : undefined;
  const [sepLine = "", announced] = /^"?sep=(.)"?(?=[\r\n])/i.exec(bytes.toString("utf8", 0, 16)) ?? [];
  let from = 0;
  const skipped = Math.max((source.header_line ?? 1) - 1, sepLine === "" ? 0 : 1);
  for (let line = 0; line < skipped && from < bytes.length; line++) from = pastBreak(bytes, lineEnd(bytes, from));

  const declared = source.delimiter ?? announced;
  const candidates = declared === undefined ? [...DELIMITERS.keys()] : [declared];
  // With decimal commas, a lone column's numbers must not be split.
  if (source.decimal === "," && declared === undefined) candidates.unshift(";");
  const { dialect, titles, header, data } = bestReading({ bytes, isWhole }, from, candidates, source, isNamed);
  if (source.header === false ? data.length === 0 : header === undefined) return undefined;

  const lineOf = (position: number): number => countBreaks(bytes, 0, position) + 1;
  if (header?.damage)
    throw new RowcheckError(`the header on line ${lineOf(header.start)} ${wordsFor(header.damage)}; mend it`);
  if (header && header.cellCount > MAX_COLUMNS) throw new RowcheckError(TOO_WIDE);
  const columns = header ? namesIn(header.texts) : source.columns!.map(({ name }) => name);
  const headerWidth = header?.cellCount ?? columns.length;
  const width =
    usualWidth(data, columns.length, source.extra_columns === "forbid" ? headerWidth : MAX_COLUMNS) ?? headerWidth;
  const isOpen = source.decimal === undefined && source.thousands !== ",";
  const decimal = isOpen && dialect.delimiter === ";" && usesDecimalCommas(data, columns, isNamed) ? "," : undefined;
  const titleCount = titles.filter(hasContent).length;
  const start = header?.next ?? from;

  const notes = [
    declared === undefined &&
      dialect.delimiter !== "," &&
      width > 1 &&
      `cells are separated by ${DELIMITERS.get(dialect.delimiter)}; --delimiter overrides this`,
    dialect.skipsSpaces &&
      !source.trim &&
      "spaces after delimiters are ignored; trim = false under [source] keeps them",
    titleCount > 0 && titleNote(lineOf(header!.start), titleCount),
    width > headerWidth &&
      'rows end in empty cells that the header lacks, which are ignored; extra_columns = "forbid" under [source] reports them',
    decimal !== undefined && `numbers have decimal commas; decimal = "." under [source] overrides this`,
  ].filter((note) => note !== false);

  return {
    form: {
      format: "csv",
      ...dialect,
      named: columns.length,
      widest: Math.max(width, headerWidth),
      width,
      padsShortRows: source.short_rows === "pad",
      keepsBlankRows: source.blank_rows === "keep",
      keepsDelimitedRows: source.blank_rows === "keep_delimited",
    },
    header: { names: columns, line: header && lineOf(header.start) },
    start,
    linesBefore: lineOf(start) - 1,
    decimal,
    notes,
  };
}

const hasContent = ({ texts }: SampledRecord): boolean => !texts.every(isBlank);

function bestReading(head: Head, from: number, delimiters: string[], source: Source, isNamed: NameTest): Candidate {
  let best: { reading: Candidate; score: number } | undefined;
  let hasTriedAbsent = false;
  for (const delimiter of delimiters) {
    if (!head.bytes.includes(delimiter)) {
      // All that do not occur would read it alike: as one column, which scores 1 at most.
      if (hasTriedAbsent || (best?.score ?? 0) >= 1) continue;
      hasTriedAbsent = true;
    }
    const reading = read(head, from, dialectOf(delimiter, source, head.bytes.subarray(from)), source, isNamed);
    const score = scoreOf(reading, source, isNamed);
    if (best === undefined || score > best.score) best = { reading, score };
  }
  return best!.reading;
}

function dialectOf(delimiter: string, source: Source, bytes: Buffer): Dialect {
  const { quote = '"', escape = quote } = source;
  const skipsSpaces = !delimiter.includes(" ") && (source.trim ?? hasSpacesAfter(delimiter, quote, bytes));
  return { delimiter, quote, escape, skipsSpaces };
}

/** Whether a space follows every delimiter that anything but a quote follows, on more than one line. */
function hasSpacesAfter(delimiter: string, quote: string, bytes: Buffer): boolean {
  if (!bytes.includes(`${delimiter} `)) return false;
  const text = bytes.toString();
  const unquoted = quote === "" ? [text] : text.split(quote).filter((_, index) => index % 2 === 0);
  let spacedLines = 0;
  for (const line of unquoted.join(quote).split(/[\r\n]+/)) {
    const cells = line
      .split(delimiter)
      .slice(1)
      .filter((cell) => cell !== "" && cell[0] !== quote);
    if (!cells.every((cell) => cell.startsWith(" "))) return false;
    if (!cells.every(isBlank)) spacedLines++;
  }
  return spacedLines > 1;
}

function read({ bytes, isWhole }: Head, from: number, dialect: Dialect, source: Source, isNamed: NameTest): Candidate {
  const reader = new PlainCsv(bytes, isWhole, dialect);
  const samples: SampledRecord[] = [];
  for (let at = from, filled = 0; at < bytes.length && filled < MAX_SAMPLES;) {
    const record = reader.find(at);
    if (record === undefined) break;
    const texts = record.damage ? [bytes.toString("utf8", at, record.end)] : reader.split(record);
    const sample = { ...record, texts };
    // A run of empty rows counts as one.
    if (hasContent(sample) || samples.length === 0 || hasContent(samples.at(-1)!)) filled = samples.push(sample);
    at = record.next;
    if (!hasContent(sample)) while (isBreak(bytes[at])) at++;
  }
  if (source.header === false) return { dialect, titles: [], header: undefined, data: samples.filter(hasContent) };
  const place = findHeader(
    samples.map(({ texts }) => texts),
    source,
    isNamed,
  );
  return {
    dialect,
    titles: samples.slice(0, place),
    header: samples[place],
    data: samples.slice(place + 1).filter(hasContent),
  };
}

/** Names that the rule file knows count most, then rows as wide as the header, then width. */
function scoreOf({ header, data }: Candidate, source: Source, isNamed: NameTest): number {
  const width = source.header === false ? source.columns!.length : (header?.cellCount ?? 0);
  const known = isNamed && header ? header.texts.filter(isNamed).length : 0;
  if (width < 2) return known;
  const even = data.filter(({ cellCount }) => cellCount === width).length / (data.length + 1);
  return known + 0.9 * even + 0.001 * (1 - 1 / width);
}

/** The number of cells that all rows share, if those past the named ones are empty. */
function usualWidth(data: readonly SampledRecord[], named: number, most: number): number | undefined {
  const width = data[0]?.cellCount ?? 0;
  const fits = ({ cellCount, texts }: SampledRecord): boolean =>
    cellCount === width && texts.slice(named).every(isBlank);
  return data.length > 1 && width >= named && width <= most && data.every(fits) ? width : undefined;
}

/** Goes by the columns that have rules, if their numbers have decimals at all. */
function usesDecimalCommas(data: readonly SampledRecord[], columns: readonly string[], isNamed: NameTest): boolean {
  function lead(counts: readonly boolean[]): number {
    const texts = data.flatMap((sample) => sample.texts.filter((_, index) => counts[index]));
    const count = (pattern: RegExp): number => texts.filter((text) => pattern.test(text.trim())).length;
    return count(/^[+-]?(\d*|\d{1,3}([. ]\d{3})+),\d+(e[+-]?\d+)?$/i) - count(/^[+-]?\d*\.(\d\d?|\d{4,})$/);
  }
  return (lead(columns.map((name) => isNamed?.(name) ?? true)) || lead(columns.map(() => true))) > 0;
}
