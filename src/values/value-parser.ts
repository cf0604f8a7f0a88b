import { daysInMonth } from "./calendar.js";
import { type Cell, isTypedNumber } from "./cell.js";
import { formatParser } from "./date-format.js";
import { type DateParser, type Moment, parseIsoDate } from "./date.js";
import { type Decimal, decimalParser, type NumberMarks, parseDecimal } from "./number.js";
import { isBlank } from "./text.js";
import { type Zone, zoneNamed } from "./zone.js";

export interface ValueSettings extends Partial<NumberMarks> {
  missing?: string[];
  white_space?: "missing" | "value";
  date_format?: string;
  timezone?: string;
}

/** Reads cells as numbers, dates or "no value", the way one table spells them. */
export class ValueParser {
  readonly zone: Zone;
  readonly decimalMark: string;
  readonly groupMark: string | undefined;
  readonly dateFormat: string | undefined;
  readonly missingTexts: readonly string[];
  readonly isWhiteSpaceValue: boolean;
  readonly #missing: Set<string>;
  readonly #parseNumber: (text: string) => Decimal | undefined;
  readonly #parseDate: DateParser;

  constructor(settings: ValueSettings) {
    const { decimal = ".", thousands, missing = [], date_format: dateFormat, timezone = "UTC" } = settings;
    const zone = zoneNamed(timezone);
    const parseIso: DateParser = (text) => parseIsoDate(text, zone);
    this.zone = zone;
    this.decimalMark = decimal;
    this.groupMark = thousands;
    this.dateFormat = dateFormat;
    this.missingTexts = missing;
    this.isWhiteSpaceValue = settings.white_space === "value";
    this.#missing = new Set(missing);
    this.#parseNumber = decimalParser({ decimal, thousands });
    this.#parseDate = dateFormat === undefined ? parseIso : formatParser(dateFormat, zone, parseIso);
  }

  isMissing({ text }: Cell): boolean {
    return (
      (this.isWhiteSpaceValue ? text === "" : isBlank(text)) || (this.#missing.size > 0 && this.#missing.has(text))
    );
  }

  number({ text, type }: Cell): Decimal | undefined {
    return type === "text" ? this.#parseNumber(text) : isTypedNumber(type) ? parseDecimal(text) : undefined;
  }

  /** A reader of dates in the table's spelling, or in exactly a rule's own `format`. */
  dates(format?: string): (cell: Cell) => Moment | undefined {
    const parse = format === undefined ? this.#parseDate : formatParser(format, this.zone);
    return ({ text, type }) => (type === "date" ? parseIsoDate(text, this.zone) : parse(text));
  }
}

const mayHint = ({ text, type, isSensitive }: Cell): boolean => type === "text" && text.length < 40 && !isSensitive;

export const COMMON_MARKS: readonly NumberMarks[] = [
  { decimal: "." },
  { decimal: ".", thousands: "," },
  { decimal: "," },
  { decimal: ",", thousands: "." },
  { decimal: ".", thousands: " " },
  { decimal: ",", thousands: " " },
  { decimal: ".", thousands: "'" },
];

const OTHER_MARKS = COMMON_MARKS.map((marks) => ({ marks, parse: decimalParser(marks) }));

/** For a cell that is no number: the marks with which it would be one. */
export const numberHint = (cell: Cell): NumberMarks | undefined =>
  mayHint(cell) ? OTHER_MARKS.find(({ parse }) => parse(cell.text))?.marks : undefined;

/** For a cell that is no date: the formats in which it would be one. */
export function dateHint(cell: Cell): string[] | undefined {
  const formats = mayHint(cell) ? formatsFitting(cell.text.trim()) : [];
  return formats.length > 0 ? formats : undefined;
}

/** The common formats in which the text is a date, with day first before month first. */
export function formatsFitting(text: string): string[] {
  if (!text.includes(":")) return dayFormatsFitting(text);
  const [, date = "", hour, seconds, half] = /^(.+?)(?: (\d\d?):\d\d(:\d\d)?( [AP]M)?)?$/i.exec(text) ?? [];
  const time = hour === undefined ? "" : ` ${half ? "h" : hour.length === 2 ? "HH" : "H"}:mm${seconds ? ":ss" : ""}`;
  return dayFormatsFitting(date).map((format) => format + time + (half ? " a" : ""));
}

const MONTH_NAME = /(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/i;

const isReal = (year: string, month: string, day: string): boolean =>
  (year.length === 2 || year.length === 4) &&
  +month >= 1 &&
  +month <= 12 &&
  +day >= 1 &&
  +day <= daysInMonth(+year, +month);

function dayFormatsFitting(date: string): string[] {
  const name = MONTH_NAME.exec(date)?.[0];
  if (name !== undefined) {
    const format = date
      .replace(name, name.length === 3 ? "MMM" : "MMMM")
      .replace(/\b\d\d?\b/, "d")
      .replace(/\b\d\d(\d\d)?\b/, (year) => "y".repeat(year.length));
    return /^(d.M+|M+.d),?.y+$/.test(format) ? [format] : [];
  }
  const [, a = "", mark = "", b = "", c = ""] = /^(\d{1,4})([./-])(\d\d?)\2(\d{1,4})$/.exec(date) ?? [];
  const [d, m] = a.length === 1 || b.length === 1 || c.length === 1 ? ["d", "M"] : ["dd", "MM"];
  if (a.length === 4) return isReal(a, b, c) ? [["yyyy", m, d].join(mark)] : [];
  const y = "y".repeat(c.length);
  return [...(isReal(c, b, a) ? [[d, m, y].join(mark)] : []), ...(isReal(c, a, b) ? [[m, d, y].join(mark)] : [])];
}
