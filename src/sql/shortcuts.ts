// Conditions for the fast path under which a predicate surely has some answer.
// They reach tests of one column against constants, under AND, OR and NOT; of anything else, nothing is sure.
import { ACCEPT_ALL, complement, newStateId, oneOf, REJECT_ALL, type State } from "../values/automaton.js";
import { parseDecimal, safeBound } from "../values/number.js";
import { matcherOf } from "../values/pattern.js";
import { allOf, ALWAYS, anyOf, inLanguage, MISSING, NEVER, PRESENT, type Shortcut } from "../values/shortcut.js";
import type { Evaluator } from "./evaluate.js";
import { compareFractions, digitsOf, type Fraction } from "./fraction.js";
import { likeMatcher } from "./like.js";
import { COMPARISONS, type Expression, partsOf, readsRow } from "./tree.js";
import { attempt, type Column, isMoment, isNumber, Misfit, quotedDate, type Value } from "./values.js";

/** What will do besides the answer asked for: nothing, NULL, or both NULL and a misfit. */
type Leeway = "none" | "null" | "unknown";

/** Each range of numbers is a pass over the column. */
const MOST_RANGES = 16;

const languageOf = (start: State, answer: boolean): Shortcut => inLanguage(answer ? start : complement(start));

export function surely(node: Expression, answer: boolean, leeway: Leeway, evaluator: Evaluator): Shortcut {
  if (!readsRow(node)) {
    const value = attempt(evaluator.compile(node), undefined as never);
    return value === answer || (value === null && leeway !== "none") ? ALWAYS : NEVER;
  }
  const name = node.kind === "call" ? node.name : "";
  const parts = partsOf(node);
  if (name === "not") return surely(parts[0]!, !answer, leeway, evaluator);
  if (name === "and" || name === "or") {
    const each = (allowed: Leeway): Shortcut[] => parts.map((part) => surely(part, answer, allowed, evaluator));
    if (answer === (name === "and")) return { kind: "all", of: each(leeway) };
    // One NULL part rules the other answer out, but not a misfit in another part.
    return { kind: "any", of: each(leeway === "null" ? "none" : leeway) };
  }

  const isMirrored = name in COMPARISONS && !readsRow(parts[0]!);
  const [subject, ...others] = isMirrored ? parts.toReversed() : parts;
  const read =
    subject?.kind === "call" && subject.name === "as text" && !(name in COMPARISONS) && name !== "in"
      ? subject.of[0]
      : subject;
  if (read?.kind !== "column" || others.some(readsRow)) return NEVER;
  const column = evaluator.column(read.name);
  const on = (test: Shortcut): Shortcut => ({ kind: "on", slot: column.slot, test });
  if (name === "is null") return on(answer ? MISSING : PRESENT);

  const constants = others.map((other) => attempt(evaluator.compile(other), undefined as never));
  if (constants.some((value) => value === null || value instanceof Misfit)) return NEVER;
  const values = constants as Value[];
  let test: Shortcut | undefined;
  if (node.kind === "match") test = languageOf(matcherOf(node.pattern, node.partial).language, answer);
  else if (name === "as boolean") test = ordered(column, true, COMPARISONS[answer ? "=" : "<>"]!);
  else if (name === "in") test = listed(column, values, answer);
  else if (name === "like" || name === "ilike") {
    test = languageOf(likeMatcher(values[0] as string, values[1] as string, name === "ilike").language, answer);
  } else if (name in COMPARISONS) {
    const wanted = COMPARISONS[name]!.map((holds) => holds === answer);
    test = ordered(column, values[0]!, isMirrored ? wanted.reverse() : wanted);
  }
  return test === undefined ? NEVER : on(leeway === "none" ? allOf(PRESENT, test) : anyOf(MISSING, test));
}

/** Cells that lie below, at or above the constant, as wanted. */
function ordered(column: Column, constant: Value, wanted: readonly boolean[]): Shortcut {
  const [below, at, above] = wanted;
  const value =
    (typeof constant === "string" && column.dates && quotedDate(constant, column.spelling.zone)) || constant;
  if (typeof value === "string") return inLanguage(inOrder([...value], wanted));
  if (typeof value === "boolean") {
    const spellings = (truth: boolean): string[] =>
      truth ? ["true", "True", "TRUE", "1"] : ["false", "False", "FALSE", "0"];
    return inLanguage(oneOf([true, false].filter((truth) => wanted[+truth - +value + 1]).flatMap(spellings)));
  }
  let range: (min: number, max: number) => Shortcut;
  let from: number, to: number;
  if (isMoment(value)) {
    const unit = value.hasTime ? "instant" : "day";
    // The kernels drop what lies below the millisecond, so a tie of instants proves nothing.
    const margin = +(!at || value.hasTime);
    [from, to] = [value[unit] + margin, value[unit] - margin];
    range = (min, max) => ({ kind: "date", unit, min, max, format: column.dates?.format });
  } else if (isNumber(value)) {
    [from, to] = [boundOf(value, 1, !at), boundOf(value, -1, !at)];
    range = numbers;
  } else return NEVER;
  if (below && above) return anyOf(range(-Infinity, to), range(from, Infinity));
  return range(below ? -Infinity : from, above ? Infinity : to);
}

const numbers = (min: number, max: number): Shortcut => ({ kind: "number", min, max, whole: false });

function boundOf(number: Fraction, direction: 1 | -1, exclusive: boolean): number {
  return safeBound(parseDecimal(digitsOf(number))!, direction, exclusive || !/^10*$/.test(String(number.bottom)));
}

function listed(column: Column, values: Value[], answer: boolean): Shortcut | undefined {
  const isText = (value: Value): value is string =>
    typeof value === "string" && !(column.dates && quotedDate(value, column.spelling.zone));
  if (values.every(isText)) return languageOf(oneOf(values), answer);
  if (values.every(isNumber)) {
    const spell = (number: Fraction): string => digitsOf(number).replace(".", column.spelling.decimalMark);
    if (values.length > MOST_RANGES) {
      return answer
        ? inLanguage(oneOf(values.filter(({ bottom }) => /^10{0,99}$/.test(String(bottom))).map(spell)))
        : undefined;
    }
    if (!answer) {
      const sorted = values.toSorted(compareFractions);
      const starts = [-Infinity, ...sorted.map((number) => boundOf(number, 1, true))];
      return anyOf(...starts.map((start, at) => numbers(start, sorted[at] ? boundOf(sorted[at], -1, true) : Infinity)));
    }
  }
  if (values.length > MOST_RANGES) return undefined;
  return (answer ? anyOf : allOf)(...values.map((value) => ordered(column, value, COMPARISONS[answer ? "=" : "<>"]!)));
}

/** The texts that sort below, at or above these characters, as wanted. */
function inOrder(characters: string[], [below, at, above]: readonly boolean[]): State {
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
