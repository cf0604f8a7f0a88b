import type { Predicate } from "../../sql/tree.js";
import { parseExpression } from "./grammar.js";
import { as } from "./typing.js";

const MAX_REMEMBERED = 256;
/** Imported rule files repeat their predicates from table to table. Nothing changes a tree once it is made. */
const parsed = new Map<string, Predicate>();

/** Throws an error that says what is wrong with the predicate. */
export function parsePredicate(written: string): Predicate {
  if (!parsed.has(written)) {
    if (parsed.size === MAX_REMEMBERED) parsed.clear();
    parsed.set(written, { written, tree: as("boolean", parseExpression(written), "a condition") });
  }
  return parsed.get(written)!;
}
