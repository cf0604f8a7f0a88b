// What an expression's values are when it runs. The tree's types do not say it all: whether a cell in a sum is a number
// or a date depends on its column's rules, as `sum` in src/sql/functions.ts has it.
import type { Evaluator } from "../../../sql/evaluate.js";
import type { Expression } from "../../../sql/tree.js";

/** A `cell` has yet to meet a type. `null` is the literal, and `unknown` an expression whose rows may differ in kind. */
export type Kind = Typed | "interval" | "cell" | "datedCell" | "null" | "unknown";
/** The kinds that a vector can have. */
export type Typed = "text" | "number" | "boolean" | "date";

export const isCellKind = (kind: Kind): boolean => kind === "cell" || kind === "datedCell";
export const isDatedKind = (kind: Kind): boolean => kind === "date" || kind === "datedCell";

/** The operands that CASE, `coalesce` and their like choose among, or nothing for any other node. */
export function branchesOf(node: Expression): Expression[] | undefined {
  if (node.kind !== "call") return undefined;
  const { name, of } = node;
  if (name === "case") return of.filter((_, place) => place % 2 === 1 || place === of.length - 1);
  return ["coalesce", "least", "greatest", "try"].includes(name) ? of : undefined;
}

function kindOfSum(sign: string, a: Kind, b: Kind): Kind {
  if (a === "unknown" || b === "unknown" || a === "null" || b === "null") return "unknown";
  if (a === "interval" || b === "interval") return a === b ? "interval" : "date";
  if (isDatedKind(a) && isDatedKind(b)) return sign === "-" ? "number" : "unknown";
  if (isDatedKind(b)) return sign === "-" ? "number" : "date";
  return isDatedKind(a) ? "date" : "number";
}

export function kindFinder(evaluator: Evaluator): (node: Expression) => Kind {
  const known = new Map<Expression, Kind>();

  function find(node: Expression): Kind {
    if (node.kind === "literal" && node.text === null) return "null";
    if (node.kind === "column") return evaluator.column(node.name).dates ? "datedCell" : "cell";
    if (node.kind === "call" && (node.name === "+" || node.name === "-"))
      return kindOfSum(node.name, kindOf(node.of[0]!), kindOf(node.of[1]!));
    const branches = branchesOf(node);
    if (branches === undefined) return node.type === "open" ? "unknown" : node.type;
    const [kind = "null", other] = new Set(branches.map(kindOf).filter((each) => each !== "null"));
    return other === undefined ? kind : "unknown";
  }

  function kindOf(node: Expression): Kind {
    if (!known.has(node)) known.set(node, find(node));
    return known.get(node)!;
  }
  return kindOf;
}
