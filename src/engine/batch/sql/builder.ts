import type { BatchVectors } from "../../../batch/batch-vectors.js";
import type { Vector } from "../../../kernels/kernels.js";
import type { Expression } from "../../../sql/tree.js";
import { isNumber, type SqlDatum } from "../../../sql/values.js";
import type { Kind, Typed } from "./kinds.js";

/** Gives an expression's vector for the current batch. It is a temporary one, which its user may overwrite. */
export type Operand = () => Vector;

/** Makes the operand for a call of one function, or nothing if the kernels cannot do it with these arguments. */
export type Translator = (args: Expression[], builder: Builder) => Operand | undefined;

/** What the translators of functions build with. */
export interface Builder {
  readonly vectors: BatchVectors;
  kindOf(node: Expression): Kind;
  /** The node's values as the type: those of a cell are converted, and any other must have the type already. */
  operand(node: Expression, type: Typed): Operand;
  /** The value of a node that reads no column. Nothing for any other, for NULL, or for one that fails. */
  constantOf(node: Expression | undefined): SqlDatum | undefined;
  /** The same value in every row. */
  constant(value: SqlDatum): Operand;
  /** An operand that `compute` fills in. Whatever operands it asks for last only until it returns. */
  computed(compute: (out: Vector, rows: number) => void): Operand;
}

/** A constant that is a whole number of ordinary size. */
export function smallWholeOf(value: SqlDatum | undefined): number | undefined {
  if (value === undefined || !isNumber(value) || value.numerator % value.denominator !== 0n) return undefined;
  const count = Number(value.numerator / value.denominator);
  return Math.abs(count) < 2 ** 26 ? count : undefined;
}
