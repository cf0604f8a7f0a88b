// The operators and functions that give NULL if any argument is NULL. src/config/predicate/signatures.ts has their types.
import { addMonths, DAY_MS } from "../values/calendar.js";
import type { Offset } from "../values/date-range.js";
import type { Moment } from "../values/date.js";
import {
  add,
  divide,
  doubleOf,
  floor,
  type Fraction,
  MAX_DIGITS,
  multiply,
  negate,
  parseFraction,
  round,
  whole,
} from "../values/fraction.js";
import { countCodePoints } from "../values/text.js";
import type { Zone } from "../values/zone.js";
import { intervalOf, PARTS, shift, truncate, unitsBetween } from "./dates.js";
import {
  inDays,
  isDated,
  isInterval,
  midnightOf,
  refuse,
  type SqlDatum,
  toBoolean,
  toMoment,
  toNumber,
  toText,
} from "./values.js";

export type Functions = Record<string, (...values: never[]) => SqlDatum | null>;

const ONE = whole(1);
const MAX_TEXT_LENGTH = 1 << 25;

const integer = (number: Fraction): number => Number(round(number, 0).numerator);

/** For what has no exact answer. */
const inDoubles =
  (compute: (...numbers: number[]) => number) =>
  (...numbers: Fraction[]): Fraction =>
    parseFraction(String(compute(...numbers.map(doubleOf)))) ?? refuse({ code: "sql_result", fault: "function_range" });

function power(base: Fraction, exponent: Fraction): Fraction | null {
  const times = exponent.numerator / exponent.denominator;
  const size = times < 0n ? -times : times;
  const isExact =
    exponent.numerator % exponent.denominator === 0n &&
    `${base.numerator}${base.denominator}`.length * Number(size) < MAX_DIGITS;
  if (!isExact) return inDoubles(Math.pow)(base, exponent);
  const result = { numerator: base.numerator ** size, denominator: base.denominator ** size };
  return times < 0n ? divide(ONE, result) : result;
}

const NUMBERS: Functions = {
  "*": multiply,
  "/": divide,
  "%": (a: Fraction, b: Fraction) =>
    b.numerator === 0n
      ? null
      : {
          numerator: (a.numerator * b.denominator) % (b.numerator * a.denominator),
          denominator: a.denominator * b.denominator,
        },
  abs: (number: Fraction) => (number.numerator < 0n ? negate(number) : number),
  sign: ({ numerator }: Fraction) => whole(Math.sign(Number(numerator))),
  floor,
  ceil: (number: Fraction) => negate(floor(negate(number))),
  round: (number: Fraction, places = whole(0)) => round(number, integer(places)),
  trunc: (number: Fraction, places = whole(0)) => round(number, integer(places), true),
  power,
  sqrt: inDoubles(Math.sqrt),
  exp: inDoubles(Math.exp),
  ln: inDoubles(Math.log),
  log10: inDoubles(Math.log10),
  log2: inDoubles(Math.log2),
};

const slice = (text: string, start: number, end?: number): string => [...text].slice(start, end).join("");

const trimmer =
  (fromStart: boolean, fromEnd: boolean) =>
  (text: string, unwanted?: string): string => {
    const characters = [...text];
    const isKept = (character: string): boolean => !(unwanted?.includes(character) ?? /\p{Zs}/u.test(character));
    const first = characters.findIndex(isKept);
    if (first < 0) return "";
    return characters.slice(fromStart ? first : 0, fromEnd ? characters.findLastIndex(isKept) + 1 : undefined).join("");
  };

const bounded = (length: number): number =>
  length < MAX_TEXT_LENGTH ? length : refuse({ code: "sql_result", fault: "text_length" });

const padder =
  (atStart: boolean) =>
  (text: string, length: Fraction, filler = " "): string => {
    const wanted = bounded(Math.max(0, integer(length)));
    const lack = wanted - countCodePoints(text);
    if (lack <= 0 || filler === "") return slice(text, 0, wanted);
    const padding = slice(filler.repeat(Math.ceil(lack / countCodePoints(filler))), 0, lack);
    return atStart ? padding + text : text + padding;
  };

const TEXTS: Functions = {
  "||": (a: string, b: string) => a + b,
  length: (text: string) => whole(countCodePoints(text)),
  lower: (text: string) => text.toLowerCase(),
  upper: (text: string) => text.toUpperCase(),
  trim: trimmer(true, true),
  ltrim: trimmer(true, false),
  rtrim: trimmer(false, true),
  lpad: padder(true),
  rpad: padder(false),
  left: (text: string, count: Fraction) => slice(text, 0, integer(count)),
  right: (text: string, count: Fraction) => (integer(count) === 0 ? "" : slice(text, -integer(count))),
  substring(text: string, start: Fraction, count?: Fraction) {
    const from = integer(start) + (integer(start) < 0 ? countCodePoints(text) : -1);
    const to = count === undefined ? Infinity : from + integer(count);
    return slice(text, Math.max(0, Math.min(from, to)), Math.max(0, from, to));
  },
  replace(text: string, old: string, fresh: string) {
    const parts = old === "" ? [text] : text.split(old);
    bounded((parts.length - 1) * fresh.length);
    return parts.join(fresh);
  },
  reverse: (text: string) => [...text].reverse().join(""),
  split_part(text: string, separator: string, place: Fraction) {
    const index = integer(place);
    return (index !== 0 && (separator === "" ? [...text] : text.split(separator)).at(index - +(index > 0))) || "";
  },
  strpos: (text: string, part: string) =>
    whole(text.includes(part) ? countCodePoints(text.slice(0, text.indexOf(part))) + 1 : 0),
  contains: (text: string, part: string) => text.includes(part),
  starts_with: (text: string, part: string) => text.startsWith(part),
  ends_with: (text: string, part: string) => text.endsWith(part),
};

const byZone = new WeakMap<Zone, Functions>();

/** Made once for each zone, since a rule file may have thousands of predicates. */
export function functionsIn(zone: Zone): Functions {
  if (!byZone.has(zone)) byZone.set(zone, makeFunctions(zone));
  return byZone.get(zone)!;
}

function makeFunctions(zone: Zone): Functions {
  const moment = (value: SqlDatum): Moment => toMoment(value, zone);

  /** Whether a cell is a number or a date here depends on its column's rules. */
  function sum(a: SqlDatum, b: SqlDatum, sign: number): SqlDatum {
    if (isInterval(a) && isInterval(b)) {
      return { months: a.months + sign * b.months, days: a.days + sign * b.days, ms: a.ms + sign * b.ms };
    }
    if (isInterval(b)) return shift(moment(a), b, sign, zone);
    if (isInterval(a) || (sign > 0 && isDated(b) && !isDated(a))) return sum(b, a, sign);
    if (sign < 0 && isDated(b)) return inDays(zone.toWall(moment(a).instant) - zone.toWall(moment(b).instant));
    if (isDated(b)) refuse({ code: "sql_result", fault: "sum_of_dates" });
    if (isDated(a)) return shift(moment(a), intervalOf(toNumber(b), "day"), sign, zone);
    return add(toNumber(a), sign < 0 ? negate(toNumber(b)) : toNumber(b));
  }

  return {
    ...NUMBERS,
    ...TEXTS,
    "+": (a: SqlDatum, b: SqlDatum) => sum(a, b, 1),
    "-": (a: SqlDatum, b: SqlDatum) => sum(a, b, -1),
    not: (holds: boolean) => !holds,
    "as text": (value: SqlDatum) => toText(value, zone),
    "as number": toNumber,
    "as boolean": toBoolean,
    "as date": moment,
    date: ({ day }: Moment) => midnightOf(day, zone),
    timestamp: (at: Moment) => ({ ...at, hasTime: true }),
    interval: (count: Fraction, unit: string): Offset => intervalOf(count, unit),
    epoch: ({ instant }: Moment) => ({ numerator: BigInt(instant), denominator: 1000n }),
    date_part: (part: string, { day, instant }: Moment) =>
      whole(PARTS[part]!(day, zone.toWall(instant) - day * DAY_MS)),
    date_trunc: (unit: string, at: Moment) => truncate(unit, at, zone),
    date_diff: (unit: string, from: Moment, to: Moment) => whole(unitsBetween(unit, from, to, zone)),
    last_day: (at: Moment) => midnightOf(addMonths(truncate("month", at, zone).day, 1) - 1, zone),
  };
}
