// AND, OR and NOT, the tests for NULL, and the expressions that choose among their operands.
import type { BatchVectors } from "../../../batch/batch-vectors.js";
import { AND, FALSE, holdsBits, NULL, OR, stateTable, TRUE, UNSURE } from "../../../batch/vector.js";
import type { Kernels, Vector } from "../../../kernels/kernels.js";
import { type Call, COMPARISONS, type Expression } from "../../../sql/tree.js";
import type { Builder, Operand, Translator } from "./builder.js";
import { branchesOf, isCellKind, type Typed } from "./kinds.js";

export const NOT = stateTable((answer) => (answer <= TRUE ? TRUE - answer : answer));
export const IS_NULL = stateTable((state) => (state === UNSURE ? UNSURE : state === NULL));

/** Joins answers by AND or OR. */
export function connect(parts: readonly Operand[], table: number, builder: Builder): Operand {
  const { vectors } = builder;
  const steps = parts.map((part) => (out: Vector) => void vectors.combine(out, out, part(), table));
  return builder.computed((out) => {
    vectors.fill(out, table === AND ? TRUE : FALSE);
    for (const step of steps) vectors.scoped(step, out);
  });
}

export function mapStates(operand: Operand, table: number, vectors: BatchVectors): Operand {
  return () => {
    const states = operand();
    return vectors.combine(states, states, states, table);
  };
}

/** The node in whatever type tells its NULLs without a conversion that could fail. */
export function asItIs(node: Expression, builder: Builder): Operand {
  const kind = builder.kindOf(node);
  return builder.operand(node, kind === "number" || kind === "boolean" || kind === "date" ? kind : "text");
}

const connective =
  (table: number): Translator =>
  (parts, builder) =>
    connect(
      parts.map((part) => builder.operand(part, "boolean")),
      table,
      builder,
    );

export const LOGIC: Record<string, Translator> = {
  and: connective(AND),
  or: connective(OR),
  not: ([part], builder) => mapStates(builder.operand(part!, "boolean"), NOT, builder.vectors),
  "is null": ([part], builder) => mapStates(asItIs(part!, builder), IS_NULL, builder.vectors),
};

/** CASE, `coalesce`, `least`, `greatest` and TRY_CAST. Cells take the type before the choice, which comes to the same. */
export function choiceOf(node: Call, type: Typed, builder: Builder): Operand | undefined {
  const { vectors } = builder;
  const { kernels, batch } = vectors;
  const { name, of } = node;
  const branches = branchesOf(node)!.map((branch) => builder.operand(branch, type));
  // A conversion that fails is unsure, so the row evaluator makes the NULL.
  if (name === "try") return branches[0];

  /** Starts with one branch, and lets each step replace some of its rows. */
  const folded =
    (start: Operand, steps: ((out: Vector) => void)[]): Operand =>
    () => {
      const out = start();
      for (const step of steps) vectors.scoped(step, out);
      return out;
    };

  if (name === "case") {
    const steps = branches.slice(0, -1).map((branch, place) => {
      const condition = builder.operand(of[2 * place]!, "boolean");
      return (out: Vector) => kernels.choose(out, condition(), branch(), out, batch.rows);
    });
    // The first condition that holds wins, so it is applied last.
    return folded(branches.at(-1)!, steps.reverse());
  }
  const nullsOf = (values: Vector): Vector => vectors.combine(vectors.temporary(), values, values, IS_NULL);
  if (name === "coalesce") {
    const steps = branches
      .slice(1)
      .map((branch) => (out: Vector) => kernels.choose(out, nullsOf(out), branch(), out, batch.rows));
    return folded(branches[0]!, steps);
  }

  // Cells are compared with one another as dates if their columns have date rules, and else as numbers if they can be.
  const kind = builder.kindOf(node);
  if (type === "boolean" || (isCellKind(kind) && type !== (kind === "datedCell" ? "date" : "number"))) return undefined;
  const compare = comparerOf(type, COMPARISONS[name === "least" ? "<" : ">"]!, kernels);
  const steps = branches.slice(1).map((branch) => (out: Vector) => {
    const [next, isBetter] = [branch(), vectors.temporary()];
    compare(isBetter, next, out, batch.rows);
    kernels.choose(out, vectors.combine(isBetter, isBetter, nullsOf(out), OR), next, out, batch.rows);
  });
  return folded(branches[0]!, steps);
}

/** `cellSide` is 1 or 2 if just that side is a cell. */
export function comparerOf(
  type: Typed,
  holds: readonly boolean[],
  kernels: Kernels,
  cellSide = 0,
): (out: Vector, a: Vector, b: Vector, rows: number) => void {
  const bits = holdsBits(holds);
  if (type === "number") return (out, a, b, rows) => kernels.compareFractions(out, a, b, rows, bits);
  if (type === "date") return (out, a, b, rows) => kernels.compareMoments(out, a, b, rows, bits, cellSide);
  if (type === "text") return (out, a, b, rows) => kernels.compareTexts(out, a, b, rows, bits, false);
  const table = stateTable((a, b) => (Math.max(a, b) > TRUE ? Math.max(a, b) : holds[a - b + 1]!));
  return (out, a, b, rows) => kernels.combineStates(out, a, b, rows, table);
}
