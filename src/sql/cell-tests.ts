// Shortcuts for how one cell stands to constants. They must agree with `compare` on every cell that is not missing.
import { allOf, anyOf, inLanguage, NEVER, type Shortcut } from "../model/shortcut.js";
import { ACCEPT_ALL, complement, newStateId, oneOf, REJECT_ALL, type State } from "../values/automaton.js";
import { spellingsFor } from "../values/booleans.js";
import { compareFractions, digitsOf, type Fraction } from "../values/fraction.js";
import { parseDecimal, safeBound } from "../values/number.js";
import { likeMatcher } from "./like.js";
import { isMoment, isNumber, quotedDate, type SqlColumn, type SqlDatum } from "./values.js";

/** Whether cells below, at and above a constant are wanted. */
type Wanted = readonly boolean[];
type Range = (min: number, max: number) => Shortcut;

/** Each range is a pass over the column. */
const MAX_RANGES = 16;
const BOOLEANS = [false, true].map(spellingsFor);

export const cellsMatching = (start: State, answer: boolean): Shortcut =>
  inLanguage(answer ? start : complement(start));

const beside = ({ dates, parser }: SqlColumn, value: SqlDatum): SqlDatum =>
  (typeof value === "string" && dates && quotedDate(value, parser.zone)) || value;

/** `from` is where the part above the constant starts, and `to` where the part below ends; both hold it if it is wanted. */
const ranges = (range: Range, [below, , above]: Wanted, from: number, to: number): Shortcut =>
  below && above
    ? anyOf(range(-Infinity, to), range(from, Infinity))
    : range(below ? -Infinity : from, above ? Infinity : to);

const numbers: Range = (min, max) => ({ kind: "number", min, max, whole: false });
const isDecimal = ({ denominator }: Fraction): boolean => /^10{0,99}$/.test(String(denominator));
const boundOf = (number: Fraction, direction: 1 | -1, exclusive: boolean): number =>
  safeBound(parseDecimal(digitsOf(number))!, direction, exclusive || !isDecimal(number));

export function cellsOrdered(column: SqlColumn, constant: SqlDatum, wanted: Wanted): Shortcut {
  const value = beside(column, constant);
  const isExclusive = !wanted[1];
  if (typeof value === "string") return inLanguage(textsOrdered([...value], wanted));
  if (typeof value === "boolean")
    return inLanguage(oneOf(BOOLEANS.filter((_, truth) => wanted[truth - +value + 1]).flat()));
  if (isNumber(value)) return ranges(numbers, wanted, boundOf(value, 1, isExclusive), boundOf(value, -1, isExclusive));
  if (!isMoment(value)) return NEVER;
  const unit = value.hasTime ? "instant" : "day";
  // The kernels drop what lies below the millisecond, so a tie of instants proves nothing.
  const margin = +(isExclusive || value.hasTime);
  const dates: Range = (min, max) => ({ kind: "date", unit, min, max, format: column.dates?.format });
  return ranges(dates, wanted, value[unit] + margin, value[unit] - margin);
}

export function lengthsOrdered(length: Fraction, wanted: Wanted): Shortcut {
  const lengths: Range = (min, max) => (max < 0 ? NEVER : { kind: "length", min: Math.max(0, min), max });
  return ranges(
    lengths,
    wanted,
    Math.ceil(boundOf(length, 1, !wanted[1])),
    Math.floor(boundOf(length, -1, !wanted[1])),
  );
}

/** Cells that are in the list, or that are not. */
export function cellsListed(column: SqlColumn, constants: SqlDatum[], answer: boolean): Shortcut {
  const values = constants.map((constant) => beside(column, constant));
  if (values.every((value) => typeof value === "string")) return cellsMatching(oneOf(values), answer);
  if (values.length > MAX_RANGES) return values.every(isNumber) ? numbersListed(values, answer) : NEVER;
  if (answer || !values.every(isNumber)) {
    return (answer ? anyOf : allOf)(...values.map((value) => cellsOrdered(column, value, [!answer, answer, !answer])));
  }
  const sorted = values.toSorted(compareFractions);
  const starts = [-Infinity, ...sorted.map((number) => boundOf(number, 1, true))];
  return anyOf(...starts.map((start, at) => numbers(start, sorted[at] ? boundOf(sorted[at], -1, true) : Infinity)));
}

/** For long lists. A whole number has one spelling without a sign or leading zero, so its text tells. */
function numbersListed(values: Fraction[], answer: boolean): Shortcut {
  if (!values.every(isDecimal)) return NEVER;
  const unless = (pattern: string): Shortcut => cellsMatching(likeMatcher(pattern, "", false).language, false);
  const digits: Shortcut = { kind: "number", min: 0, max: Infinity, whole: true };
  return allOf(digits, unless("0_%"), unless("-%"), cellsMatching(oneOf(values.map(digitsOf)), answer));
}

function textsOrdered(characters: string[], [below, at, above]: Wanted): State {
  const [lower, higher] = [below ? ACCEPT_ALL : REJECT_ALL, above ? ACCEPT_ALL : REJECT_ALL];
  return characters.reduceRight<State>(
    (rest, character) => ({
      id: newStateId(),
      accepts: below!,
      next: (codePoint) => [lower, rest, higher][Math.sign(codePoint - character.codePointAt(0)!) + 1]!,
    }),
    { id: newStateId(), accepts: at!, next: () => higher },
  );
}
