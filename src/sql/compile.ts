// Compiles a parsed predicate. Neither this file nor what it imports may need the parser.
import type { RecordFailure } from "../messages/failure.js";
import type { SqlContext, SqlRow } from "./context.js";
import { Evaluator } from "./evaluate.js";
import type { Predicate } from "./tree.js";
import { attempt, TypeMismatch } from "./values.js";

export interface CompiledPredicate extends Predicate {
  /** Knows its columns, and works out its constants. */
  evaluator: Evaluator;
  /** Null if the answer is NULL, or if a cell that decides it cannot take the type it needs. */
  test(row: SqlRow): boolean | null;
  /** The same, but for such a cell it gives what is wrong. */
  judge(row: SqlRow): boolean | null | RecordFailure;
}

export function compilePredicate({ written, tree }: Predicate, context: SqlContext): CompiledPredicate {
  const evaluator = new Evaluator(context);
  const evaluate = evaluator.compile(tree) as (row: SqlRow) => boolean | null;
  return {
    written,
    tree,
    evaluator,
    test(row) {
      const answer = attempt(evaluate, row);
      return answer instanceof TypeMismatch ? null : answer;
    },
    judge(row) {
      const answer = attempt(evaluate, row);
      return answer instanceof TypeMismatch ? answer.failure : answer;
    },
  };
}
