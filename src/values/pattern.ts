import { AutomatonTable } from "./automaton-table.js";
import type { State } from "./automaton.js";
import { automatonOf } from "./pattern-automaton.js";

export type Assertion = "start" | "end" | "boundary" | "notBoundary";

/** A regular expression as a tree. A `character` is JavaScript source that matches one code point, like `[a-z]`. */
export type PatternNode =
  | { type: "character"; source: string }
  | { type: "sequence" | "choice"; of: PatternNode[] }
  | { type: "repeat"; of: PatternNode; min: number; max: number | null }
  | { type: "assertion"; at: Assertion };

/** A parsed pattern, as plain JSON. */
export interface Pattern {
  /** As the rule file has it, for messages. */
  written: string;
  /** Any of `i`, `m` and `s`. */
  flags: string;
  tree: PatternNode;
  /**
   * Present when the pattern has look-around or a back-reference, which no automaton can run: its source in
   * JavaScript's syntax. In `tree` those parts match nothing, so the tree accepts only texts that do match.
   */
  backtracking?: string;
}

export interface Matcher {
  test(text: string): boolean;
  /** Texts that surely match; all of them if `isExact`. */
  readonly language: State;
  readonly isExact: boolean;
  /** The same language, as a pattern for the whole text. */
  readonly pattern: Pick<Pattern, "tree" | "flags">;
}

export const anyNumberOf = (source: string): PatternNode => ({
  type: "repeat",
  of: { type: "character", source },
  min: 0,
  max: null,
});

/** Matches whole texts, or searches within them if `partial`. */
export function matcherOf({ tree, flags, backtracking }: Omit<Pattern, "written">, partial = false): Matcher {
  const anything = anyNumberOf("[^]");
  const whole: PatternNode = partial ? { type: "sequence", of: [anything, tree, anything] } : tree;
  const language = automatonOf(whole, flags);
  const pattern = { tree: whole, flags };
  if (backtracking === undefined) {
    const table = new AutomatonTable(language);
    return { test: (text) => table.accepts(text), language, isExact: true, pattern };
  }
  // Sticky, since V8 would otherwise try inside a surrogate pair; and not $, which the m flag lets match at any line.
  const regex = new RegExp(partial ? `[^]*?(?:${backtracking})` : `(?:${backtracking})(?![^])`, `${flags}uy`);
  function test(text: string): boolean {
    regex.lastIndex = 0;
    return regex.test(text);
  }
  return { test, language, isExact: false, pattern };
}
