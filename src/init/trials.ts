// The rules that a column might follow. Each is compiled as a rule file's would be, so a draft and a check agree.
import { checkDocument } from "../config/document.js";
import { BUILT_IN_VALIDATORS as validators } from "../engine/built-ins.js";
import { Plan } from "../engine/plan.js";
import type { Fields } from "../import/fields.js";
import type { Row } from "../model/validator.js";
import type { Cell } from "../values/cell.js";
import { isDateFormat } from "../values/date-format.js";
import type { Moment } from "../values/date.js";
import type { Decimal, NumberMarks } from "../values/number.js";
import { COMMON_MARKS, formatsFitting, ValueParser } from "../values/value-parser.js";

export interface Trial {
  role: "boolean" | "shape" | "digits" | "script" | "text";
  rule: Fields;
  passes: (cell: Cell) => boolean;
}

export interface NumberTrial {
  marks: NumberMarks;
  read: (cell: Cell) => Decimal | undefined;
  isInteger: (cell: Cell) => boolean;
}

export interface DateTrial {
  /** Absent for ISO 8601. */
  format?: string;
  read: (cell: Cell) => Moment | undefined;
}

const FORMATS = `uuid,email,url,ipv4 address,ipv6 address,iban,e164,phone number,time 24h,percentage,money point,
  money comma`.split(/,\s*/);
const SCRIPTS = `Latin Arabic Cyrillic Greek Hebrew Devanagari Bengali Tamil Thai Khmer Myanmar Ethiopic Georgian
  Armenian Han Japanese Korean`.split(/\s+/);
/** Each format's reader has a cache, so there must not be ever more of them. */
const MAX_DATE_FORMATS = 24;

/** For rules that look at nothing but their own cell. */
function testOf(rule: Fields, source: Partial<NumberMarks> = {}): (cell: Cell) => boolean {
  const [table] = checkDocument({ source, validations: { cell: [rule] } }, { validators }).tables;
  const { check } = new Plan(table!, { validators, clock: () => 0 }).rules[0]!;
  return (cell) => check(cell, {} as Row) === undefined;
}

const trial = (role: Trial["role"], rule: Fields): Trial => ({ role, rule, passes: testOf(rule) });

/** The same format, with leading zeros left to choice. */
const unpadded = (format: string): string => format.replaceAll(/\b([dMH])\1\b/g, "$1");

export class Trials {
  /** Within a role, the best comes first. */
  readonly rules: readonly Trial[] = [
    trial("boolean", { op: "field_type", value: "boolean" }),
    ...FORMATS.map((value) => trial("shape", { op: "format", value })),
    trial("digits", { op: "regex_match", value: String.raw`\d+`, message: "must be digits" }),
    ...SCRIPTS.map((value) => trial("script", { op: "language_check", value })),
    trial("text", { op: "field_type", value: "string" }),
  ];
  /** For nested values only: text that happens to be JSON is left as text. */
  readonly nestedRules: readonly Trial[] = ["json_array", "json_object"].map((op) => trial("shape", { op }));
  readonly numbers: readonly NumberTrial[] = COMMON_MARKS.map((marks) => {
    const parser = new ValueParser(marks);
    return {
      marks,
      read: (cell) => parser.number(cell),
      isInteger: testOf({ op: "field_type", value: "integer" }, marks),
    };
  });
  readonly #parser = new ValueParser({});
  readonly #iso: DateTrial = { read: this.#parser.dates() };
  readonly #dates = new Map<string, DateTrial>();

  /** The ways of writing dates that a column with this cell might have. Day first comes before month first. */
  datesLike({ text, type }: Cell): DateTrial[] {
    const fitting = type === "text" && text.length < 40 ? formatsFitting(text.trim()) : [];
    const formats = new Set(fitting.flatMap((format) => [format, unpadded(format)]));
    for (const format of formats) {
      if (this.#dates.size < MAX_DATE_FORMATS && !this.#dates.has(format) && isDateFormat(format))
        this.#dates.set(format, { format, read: this.#parser.dates(format) });
    }
    return [this.#iso, ...[...formats].flatMap((format) => this.#dates.get(format) ?? [])];
  }
}
