// Conditions for the fast path under which a predicate surely has some answer.
// They reach tests of one column against constants, under AND, OR and NOT; of anything else, nothing is sure.
import { allOf, ALWAYS, anyOf, MISSING, NEVER, PRESENT, type Shortcut } from "../model/shortcut.js";
import { matcherOf } from "../values/pattern.js";
import { cellsListed, cellsMatching, cellsOrdered, lengthsOrdered } from "./cell-tests.js";
import { type Evaluator, NO_ROW } from "./evaluate.js";
import { likeMatcher } from "./like.js";
import { COMPARISONS, type Expression, operandsOf, readsRow } from "./tree.js";
import { attempt, type SqlDatum, toNumber, TypeMismatch } from "./values.js";

/** What will do besides the answer asked for: nothing, NULL, or both NULL and a misfit. */
type Leeway = "none" | "null" | "unknown";

const nameOf = (node: Expression): string => (node.kind === "call" ? node.name : node.kind);
const argumentOf = (name: string, node: Expression): Expression =>
  nameOf(node) === name ? operandsOf(node)[0]! : node;

export function surely(node: Expression, answer: boolean, leeway: Leeway, evaluator: Evaluator): Shortcut {
  const constant = (part: Expression): SqlDatum | TypeMismatch | null => attempt(evaluator.compile(part), NO_ROW);
  if (!readsRow(node))
    return constant(node) === answer || (constant(node) === null && leeway !== "none") ? ALWAYS : NEVER;
  const name = nameOf(node);
  const parts = operandsOf(node);
  if (name === "not") return surely(parts[0]!, !answer, leeway, evaluator);
  if (name === "and" || name === "or") {
    const each = (allowed: Leeway): Shortcut[] => parts.map((part) => surely(part, answer, allowed, evaluator));
    if (answer === (name === "and")) return { kind: "all", of: each(leeway) };
    // One NULL part rules the other answer out, but not a misfit in another part.
    return { kind: "any", of: each(leeway === "null" ? "none" : leeway) };
  }

  const isMirrored = name in COMPARISONS && !readsRow(parts[0]!);
  const [subject = node, ...others] = isMirrored ? parts.toReversed() : parts;
  const wanted = COMPARISONS[name]?.map((holds) => holds === answer);
  if (isMirrored) wanted!.reverse();
  const isLength = wanted !== undefined && nameOf(subject) === "length";
  const isMatch = /^(match|i?like)$/.test(name);
  let read = subject;
  if (isLength || isMatch) read = argumentOf("as text", isLength ? operandsOf(subject)[0]! : subject);
  else if (wanted || name === "in") read = argumentOf(subject.type === "number" ? "as number" : "as boolean", subject);
  if (read.kind !== "column" || others.some(readsRow)) return NEVER;
  const column = evaluator.column(read.name);
  const on = (test: Shortcut): Shortcut => ({ kind: "on", slot: column.slot, test });
  if (name === "is null") return on(answer ? MISSING : PRESENT);

  const constants = others.map(constant);
  if (!constants.every((value): value is SqlDatum => value !== null && !(value instanceof TypeMismatch))) return NEVER;
  const [first, second] = constants as [SqlDatum, SqlDatum];
  let test: Shortcut;
  if (node.kind === "match") test = cellsMatching(matcherOf(node.pattern, node.partial).language, answer);
  else if (isMatch)
    test = cellsMatching(likeMatcher(first as string, second as string, name === "ilike").language, answer);
  else if (isLength) test = lengthsOrdered(toNumber(first), wanted);
  else if (wanted) test = cellsOrdered(column, first, wanted);
  else if (name === "as boolean") test = cellsListed(column, [true], answer);
  else if (name === "in") test = cellsListed(column, constants, answer);
  else return NEVER;
  return on(leeway === "none" ? allOf(PRESENT, test) : anyOf(MISSING, test));
}
