// Rewrites shortcuts as conditions that kernels can test: tied to the batch's columns, and merged so that a column is
// passed over as few times as possible.
import type { ColumnVectors } from "../../batch/column-vectors.js";
import type { CELL_TYPES } from "../../batch/span-batch.js";
import { oneOf, type Shortcut } from "../../model/shortcut.js";
import { REJECT_ALL, type State } from "../../values/automaton.js";
import type { DateRange } from "../../values/date-range.js";
import { isBlank } from "../../values/text.js";
import type { BoundBatch } from "./bound-batch.js";

type Unchanged = Extract<
  Shortcut,
  { kind: "length" | "number" | "date" | "listed" | "listedNumber" | "present" | "missing" }
>;

export type ColumnTest = { column: ColumnVectors } & (
  | Unchanged
  | { kind: "types"; types: readonly (typeof CELL_TYPES)[number][] }
  | { kind: "languages"; states: State[] }
  | { kind: "dateAround"; origin: ColumnVectors; range: DateRange; format: string | undefined }
);

export type Condition = ColumnTest | Extract<Shortcut, { kind: "answer" }> | { kind: "all" | "any"; of: Condition[] };

export const holdsAlways = (condition: Condition): boolean => condition.kind === "all" && condition.of.length === 0;
const holdsNever = (condition: Condition): boolean => condition.kind === "any" && condition.of.length === 0;

/** `first` is the text of the column's cell in the first data row. */
export function conditionOf(shortcut: Shortcut, column: ColumnVectors, bound: BoundBatch, first: string): Condition {
  const rewritten = (other: Shortcut): Condition => conditionOf(other, column, bound, first);
  switch (shortcut.kind) {
    case "all":
      return withoutNeedlessPresence(allOfConditions(shortcut.of.map(rewritten)), bound);
    case "any":
      return anyOfConditions(shortcut.of.map(rewritten));
    case "answer":
      return shortcut;
    case "on":
      return conditionOf(shortcut.test, bound.column(shortcut.slot), bound, first);
    case "text":
      return bound.batch.keys ? { kind: "types", column, types: ["absent", "text", "null"] } : allOfConditions([]);
    case "sameAsFirstRow":
      return rewritten(oneOf([first]));
    case "language":
      return { kind: "languages", column, states: [shortcut.start] };
    case "dateAround":
      return {
        kind: "dateAround",
        column,
        origin: bound.column(shortcut.slot),
        range: shortcut.range,
        format: shortcut.format,
      };
    default:
      return { ...shortcut, column };
  }
}

export function anyOfConditions(conditions: Condition[]): Condition {
  const flat = conditions.flatMap((condition) => (condition.kind === "any" ? condition.of : condition));
  // Predicates cost most, and are not needed in a batch whose cells all pass.
  const of = [...flat.filter(({ kind }) => kind !== "answer"), ...flat.filter(({ kind }) => kind === "answer")];
  return of.find(holdsAlways) ?? (of.length === 1 ? of[0]! : { kind: "any", of });
}

export function allOfConditions(conditions: Condition[]): Condition {
  const of: Condition[] = [];
  for (const condition of conditions.flatMap((each) => (each.kind === "all" ? each.of : each))) {
    const twin = "column" in condition ? of.findIndex((other) => merged(other, condition)) : -1;
    if (twin < 0) of.push(condition);
    else of[twin] = merged(of[twin]!, condition)!;
  }
  return of.find(holdsNever) ?? (of.length === 1 ? of[0]! : { kind: "all", of });
}

/** One test that holds when both do, if there is one. */
function merged(a: Condition, b: Condition): ColumnTest | undefined {
  if (!("column" in a && "column" in b) || a.column !== b.column) return undefined;
  if (a.kind === "languages" && b.kind === "languages") return { ...a, states: [...a.states, ...b.states] };
  if (!("min" in a && "min" in b)) return undefined;
  const overlap = { min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) };
  if (a.kind === "length" && b.kind === "length") return { ...a, ...overlap };
  if (a.kind === "number" && b.kind === "number") return { ...a, ...overlap, whole: a.whole || b.whole };
  if (a.kind === "date" && b.kind === "date" && a.format === b.format && a.unit === b.unit) return { ...a, ...overlap };
  return undefined;
}

/** What `trim` strips. */
const WHITE_SPACE = [
  ..."\t\n\v\f\r \xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff",
];

const rejectsBlanks = (start: State): boolean =>
  !start.accepts && WHITE_SPACE.every((space) => start.next(space.charCodeAt(0)) === REJECT_ALL);

/** Whether the test surely fails a cell that is empty or white space. */
function provesFilled(test: ColumnTest): boolean {
  if (test.kind === "languages") return test.states.some(rejectsBlanks);
  if (test.kind === "listed") return test.isListed && !test.texts.some(isBlank);
  return test.kind === "number" || test.kind === "date" || test.kind === "dateAround";
}

/** A required column's other tests mostly show by themselves that a cell has a value. */
function withoutNeedlessPresence(condition: Condition, { vectors }: BoundBatch): Condition {
  if (condition.kind !== "all" || vectors.missing !== 0) return condition;
  const isNeedless = (part: Condition): boolean =>
    part.kind === "present" &&
    condition.of.some((other) => "column" in other && other.column === part.column && provesFilled(other));
  return allOfConditions(condition.of.filter((part) => !isNeedless(part)));
}
