import { parseExpression } from "./parse/grammar.js";
import { as } from "./parse/typing.js";
import type { Predicate } from "./tree.js";

/** Throws an error that says what is wrong with the predicate. */
export function parsePredicate(written: string): Predicate {
  return { written, tree: as("boolean", parseExpression(written), "a condition") };
}
