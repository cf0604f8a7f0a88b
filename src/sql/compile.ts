// Compiles a parsed predicate. Neither this file nor what it imports may need the parser.
import type { Shortcut } from "../model/shortcut.js";
import type { Context, Row } from "../model/validator.js";
import { Evaluator } from "./evaluate.js";
import { surely } from "./shortcuts.js";
import type { Predicate } from "./tree.js";
import { attempt, TypeMismatch } from "./values.js";

export interface CompiledPredicate {
  /** Null if the answer is NULL, or if a cell that decides it cannot take the type it needs. */
  test(row: Row): boolean | null;
  /** The same, but for such a cell it gives what is wrong, as words that can follow a column's name. */
  judge(row: Row): boolean | null | string;
  /** `test` surely gives true. */
  isTrue: Shortcut;
  /** `test` surely gives false or null. */
  isNotTrue: Shortcut;
  /** `judge` surely gives true or null. */
  isNotFalse: Shortcut;
}

export function compilePredicate({ tree }: Predicate, context: Context): CompiledPredicate {
  const evaluator = new Evaluator(context);
  const evaluate = evaluator.compile(tree) as (row: Row) => boolean | null;
  return {
    test(row) {
      const answer = attempt(evaluate, row);
      return answer instanceof TypeMismatch ? null : answer;
    },
    judge(row) {
      const answer = attempt(evaluate, row);
      return answer instanceof TypeMismatch ? answer.message : answer;
    },
    isTrue: surely(tree, true, "none", evaluator),
    isNotTrue: surely(tree, false, "unknown", evaluator),
    isNotFalse: surely(tree, true, "null", evaluator),
  };
}
