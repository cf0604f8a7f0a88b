import { MAX_NESTING } from "../limits.js";
import { parseExpression } from "./parse/grammar.js";
import { as } from "./parse/typing.js";
import { type Expression, partsOf, type Predicate } from "./tree.js";

/** Counted as the tree is stored: BETWEEN, for one, holds its left side twice. */
const MOST_NODES = 200_000;

/** Throws an error that says what is wrong with the predicate. */
export function parsePredicate(written: string): Predicate {
  const tree = as("boolean", parseExpression(written), "a condition");
  let nodes = 0;
  function measure(node: Expression, depth: number): void {
    if (depth > MAX_NESTING) throw new Error(`its operations nest more than ${MAX_NESTING} deep; simplify it`);
    if (++nodes > MOST_NODES) throw new Error(`it has more than ${MOST_NODES} parts; simplify it`);
    for (const part of partsOf(node)) measure(part, depth + 1);
  }
  measure(tree, 0);
  return { written, tree };
}
