import type { CompiledPredicate } from "../sql/compile.js";
import type { State } from "../values/automaton.js";
import type { DateRange } from "../values/date-range.js";
import type { Fraction } from "../values/fraction.js";
import type { Matcher, Pattern } from "../values/pattern.js";

/**
 * A cheap condition under which a cell surely passes, as data that the engine tests on whole batches.
 * It must be sound, and need not be complete: a cell that it does not clear goes to the rule's own `check`.
 * Ranges include both ends.
 */
export type Shortcut =
  | { kind: "all" | "any"; of: Shortcut[] }
  /** `test` holds for another column of the row. */
  | { kind: "on"; slot: number; test: Shortcut }
  | { kind: "present" | "missing" }
  /** The cell is not a typed number, boolean or nested value. */
  | { kind: "text" }
  | { kind: "sameAsFirstRow" }
  | { kind: "length"; min: number; max: number }
  /** `pattern` is the same language, where it has one. */
  | { kind: "language"; start: State; pattern?: Pick<Pattern, "tree" | "flags"> }
  /** The cell is one of the texts, or is none of them. */
  | { kind: "listed"; texts: readonly string[]; isListed: boolean }
  /** The cell is a number, and is one of these or is none of them. */
  | { kind: "listedNumber"; numbers: readonly Fraction[]; isListed: boolean }
  /** The predicate surely has one of these answers. */
  | { kind: "answer"; predicate: CompiledPredicate; answers: readonly (boolean | null)[] }
  /** `whole` asks for digits without a decimal mark. */
  | { kind: "number"; min: number; max: number; whole: boolean }
  | { kind: "date"; unit: DateRange["unit"]; min: number; max: number; format?: string }
  /** The date lies in `range` around the date in another column. */
  | { kind: "dateAround"; slot: number; range: DateRange; format?: string };

export const allOf = (...of: Shortcut[]): Shortcut => ({ kind: "all", of });
export const anyOf = (...of: Shortcut[]): Shortcut => ({ kind: "any", of });
export const inLanguage = (start: State): Shortcut => ({ kind: "language", start });

export const matching = ({ language, pattern }: Matcher): Shortcut => ({ kind: "language", start: language, pattern });
export const oneOf = (texts: readonly string[]): Shortcut => ({ kind: "listed", texts, isListed: true });
export const answering = (predicate: CompiledPredicate, ...answers: (boolean | null)[]): Shortcut => ({
  kind: "answer",
  predicate,
  answers,
});

export const ALWAYS = allOf();
export const NEVER = anyOf();
export const PRESENT: Shortcut = { kind: "present" };
export const MISSING: Shortcut = { kind: "missing" };
export const UNBOUNDED = { min: -Infinity, max: Infinity };
