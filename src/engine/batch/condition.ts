// Rewrites shortcuts as conditions that kernels can test: tied to the input's columns, with the table's settings
// folded in, and merged so that a column is passed over as few times as possible.
import { allOf, anyOf, inLanguage, type Shortcut } from "../../model/shortcut.js";
import { complement, oneOf, type State } from "../../values/automaton.js";
import { DAY_MS } from "../../values/calendar.js";
import type { DateRange } from "../../values/date-range.js";
import type { ValueParser } from "../../values/value-parser.js";
import { ABSENT, type Place } from "../binding.js";

/** `index` is the column's position in the row. Dates are milliseconds on the wall clock. */
export type ColumnTest = { index: number } & (
  | { kind: "filled" | "text" }
  | { kind: "length"; min: number; max: number }
  | { kind: "languages"; states: State[] }
  | { kind: "number"; min: number; max: number; whole: boolean }
  | { kind: "date"; min: number; max: number; format: string | undefined }
  | { kind: "dateAround"; origin: number; range: DateRange; format: string | undefined }
);

export type Condition = ColumnTest | { kind: "all" | "any"; of: Condition[] };

export interface Setting {
  parser: ValueParser;
  /** By slot. */
  places: readonly Place[];
  /** Whether cells may be other than text. */
  isTyped: boolean;
  /** The text of the column's cell in the first data row. */
  first: string;
}

const NEVER: Condition = { kind: "any", of: [] };

export const holdsAlways = (condition: Condition): boolean => condition.kind === "all" && condition.of.length === 0;
const holdsNever = (condition: Condition): boolean => condition.kind === "any" && condition.of.length === 0;

/** The kernels see cells as written, so one for which a default stands in cannot be cleared. */
const hasFallback = ({ fallback }: Place): boolean => fallback !== undefined && fallback.text !== "";

export function conditionOf(shortcut: Shortcut, place: Place, setting: Setting): Condition {
  const { parser, places } = setting;
  const { index } = place;
  const rewritten = (other: Shortcut): Condition => conditionOf(other, place, setting);
  const tested = (test: Condition): Condition =>
    hasFallback(place) ? all([test, { kind: "length", index, min: 1, max: Infinity }]) : test;
  const listed = parser.missingTexts.length > 0 ? oneOf(parser.missingTexts) : undefined;

  switch (shortcut.kind) {
    case "all":
      return all(shortcut.of.map(rewritten));
    case "any":
      return any(shortcut.of.map(rewritten));
    case "on":
      return conditionOf(shortcut.test, places[shortcut.slot]!, setting);
    case "text":
      return setting.isTyped && index !== ABSENT ? { kind: "text", index } : all([]);
    case "present": {
      const filled: ColumnTest = parser.isWhiteSpaceValue
        ? { kind: "length", index, min: 1, max: Infinity }
        : { kind: "filled", index };
      return all([filled, rewritten(listed ? inLanguage(complement(listed)) : allOf())]);
    }
    case "missing":
      return rewritten(anyOf({ kind: "length", min: 0, max: 0 }, listed ? inLanguage(listed) : anyOf()));
    case "sameAsFirstRow":
      return rewritten(inLanguage(oneOf([setting.first])));
    case "language":
      return tested({ kind: "languages", index, states: [shortcut.start] });
    case "length":
    case "number":
      return tested({ ...shortcut, index });
    case "date": {
      const { unit, min, max, format = parser.dateFormat } = shortcut;
      if (unit === "day") return { kind: "date", index, format, min: min * DAY_MS, max: (max + 1) * DAY_MS - 1 };
      // No zone's clock is as much as a day from UTC's.
      const margin = parser.zone.isUtc ? 0 : DAY_MS;
      return { kind: "date", index, format, min: min + margin, max: max - margin };
    }
    case "dateAround": {
      const { slot, range, format = parser.dateFormat } = shortcut;
      const origin = places[slot]!.index;
      if (index === ABSENT || origin === ABSENT || (range.unit === "instant" && !parser.zone.isUtc)) return NEVER;
      return { kind: "dateAround", index, origin, range, format };
    }
  }
}

function any(conditions: Condition[]): Condition {
  const of = conditions.flatMap((condition) => (condition.kind === "any" ? condition.of : condition));
  return of.find(holdsAlways) ?? (of.length === 1 ? of[0]! : { kind: "any", of });
}

function all(conditions: Condition[]): Condition {
  const of: Condition[] = [];
  for (const condition of conditions.flatMap((each) => (each.kind === "all" ? each.of : each))) {
    const twin = of.findIndex((other) => merged(other, condition));
    if (twin < 0) of.push(condition);
    else of[twin] = merged(of[twin]!, condition)!;
  }
  return of.find(holdsNever) ?? (of.length === 1 ? of[0]! : { kind: "all", of });
}

/** One test that holds when both do, if there is one. */
function merged(a: Condition, b: Condition): ColumnTest | undefined {
  if (!("index" in a && "index" in b) || a.index !== b.index) return undefined;
  if (a.kind === "languages" && b.kind === "languages") return { ...a, states: [...a.states, ...b.states] };
  if (!("min" in a && "min" in b)) return undefined;
  const overlap = { min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) };
  if (a.kind === "length" && b.kind === "length") return { ...a, ...overlap };
  if (a.kind === "number" && b.kind === "number") return { ...a, ...overlap, whole: a.whole || b.whole };
  if (a.kind === "date" && b.kind === "date" && a.format === b.format) return { ...a, ...overlap };
  return undefined;
}
