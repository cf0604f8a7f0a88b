// The values of a running predicate, and how they convert and compare.
import type { RecordFailure, SqlType } from "../messages/failure.js";
import { DAY_MS, isoDay } from "../values/calendar.js";
import type { Cell } from "../values/cell.js";
import type { Offset } from "../values/date-range.js";
import { compareMoments, type Moment, momentOnWall, parseIsoDate } from "../values/date.js";
import {
  compareFractions,
  digitsOf,
  type Fraction,
  fractionOf,
  MAX_DIGITS,
  parseFraction,
  whole,
} from "../values/fraction.js";
import { compareDecimals, type Decimal } from "../values/number.js";
import { dateHint, numberHint, type ValueParser } from "../values/value-parser.js";
import type { Zone } from "../values/zone.js";

export interface SqlColumn {
  readonly name: string;
  readonly slot: number;
  readonly parser: ValueParser;
  /** Set if the column has date rules. */
  readonly dates: { format?: string } | undefined;
  readonly readDate: (cell: Cell) => Moment | undefined;
}

/** A cell that is not missing, and has yet to meet a type. */
export class OpenCell {
  constructor(
    readonly cell: Cell,
    readonly column: SqlColumn,
  ) {}
}

export type SqlDatum = string | boolean | Fraction | Moment | Offset | OpenCell;

/** Why a predicate has no answer for a row. It is thrown, but is no Error: a stack trace for each bad cell is slow. */
export class TypeMismatch {
  constructor(readonly failure: RecordFailure) {}
}

export function refuse(failure: RecordFailure): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  throw new TypeMismatch(failure);
}

export function attempt<Input, Result>(run: (input: Input) => Result, input: Input): Result | TypeMismatch {
  try {
    return run(input);
  } catch (error) {
    if (error instanceof TypeMismatch) return error;
    throw error;
  }
}

function mismatch(value: SqlDatum, wanted: SqlType): never {
  if (!(value instanceof OpenCell)) refuse({ code: "sql_value", wanted });
  const marks = wanted === "number" ? numberHint(value.cell) : undefined;
  const formats = wanted === "date" ? dateHint(value.cell) : undefined;
  refuse({ code: "sql_cell", column: value.column.name, wanted, marks, formats });
}

export const isNumber = (value: SqlDatum): value is Fraction => (value as Fraction).numerator !== undefined;
export const isMoment = (value: SqlDatum): value is Moment => (value as Moment).instant !== undefined;
export const isInterval = (value: SqlDatum): value is Offset => (value as Offset).months !== undefined;
export const isDated = (value: SqlDatum): boolean =>
  value instanceof OpenCell ? value.column.dates !== undefined : isMoment(value);

const numberIn = ({ cell, column }: OpenCell): Decimal | undefined => column.parser.number(cell);

/** An interval counts as its days, which is also what one date minus another gives. */
export function toNumber(value: SqlDatum): Fraction {
  if (value instanceof OpenCell) {
    const decimal = numberIn(value) ?? mismatch(value, "number");
    return fractionOf(decimal) ?? refuse({ code: "sql_long_number", column: value.column.name, digits: MAX_DIGITS });
  }
  if (typeof value === "string") return parseFraction(value) ?? mismatch(value, "number");
  if (typeof value === "boolean") return whole(+value);
  if (isInterval(value)) return inDays((value.months * 30 + value.days) * DAY_MS + value.ms);
  return isNumber(value) ? value : mismatch(value, "number");
}

/** Beside NULL in a sum, a cell's type is never settled; but it must be a number or a date. */
export function checkTerm(value: SqlDatum | null): null {
  if (value instanceof OpenCell && !numberIn(value) && !value.column.readDate(value.cell)) toNumber(value);
  return null;
}

export const inDays = (ms: number): Fraction => ({ numerator: BigInt(ms), denominator: BigInt(DAY_MS) });

export function toMoment(value: SqlDatum, zone: Zone): Moment {
  if (value instanceof OpenCell) return value.column.readDate(value.cell) ?? mismatch(value, "date");
  return isMoment(value) ? value : (parseIsoDate(toText(value, zone), zone) ?? mismatch(value, "date"));
}

export function toBoolean(value: SqlDatum): boolean {
  if (typeof value === "boolean") return value;
  if (isNumber(value)) return value.numerator !== 0n;
  const text = value instanceof OpenCell ? value.cell.text : typeof value === "string" ? value : "";
  return /^(true|1)$/i.test(text) || (!/^(false|0)$/i.test(text) && mismatch(value, "boolean"));
}

export function toText(value: SqlDatum, zone: Zone): string {
  if (value instanceof OpenCell) return value.cell.text;
  if (typeof value !== "object") return String(value);
  if (!isMoment(value)) return digitsOf(toNumber(value));
  const time = new Date(zone.toWall(value.instant)).toISOString().slice(-13, -1);
  return value.hasTime ? `${isoDay(value.day)} ${time.replace(/\.?0{0,3}$/, "")}` : isoDay(value.day);
}

export const midnightOf = (day: number, zone: Zone): Moment => momentOnWall(day * DAY_MS, zone, false);

/** The date that quoted text stands for beside a column with date rules. */
export const quotedDate = (text: string, zone: Zone): Moment | undefined =>
  text[4] === "-" ? parseIsoDate(text, zone) : undefined;

/** Negative, zero or positive. This is where a cell takes the type of what it meets. */
export function compare(a: SqlDatum, b: SqlDatum, zone: Zone): number {
  if (b instanceof OpenCell) {
    if (!(a instanceof OpenCell)) return -compare(b, a, zone);
    if (isDated(a) || isDated(b)) return compareMoments(toMoment(a, zone), toMoment(b, zone));
    const x = numberIn(a);
    const y = x && numberIn(b);
    return x && y ? compareDecimals(x, y) : compareTexts(a.cell.text, b.cell.text);
  }
  const other = (typeof b === "string" && isDated(a) && quotedDate(b, zone)) || b;
  if (typeof other === "string") return compareTexts(toText(a, zone), other);
  if (typeof other === "boolean") return +toBoolean(a) - +other;
  if (!isMoment(other)) return compareFractions(toNumber(a), toNumber(other));
  const moment = toMoment(a, zone);
  return a instanceof OpenCell && !other.hasTime ? moment.day - other.day : compareMoments(moment, other);
}

/** By code point, where JavaScript's own order is by UTF-16 unit. */
function compareTexts(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
