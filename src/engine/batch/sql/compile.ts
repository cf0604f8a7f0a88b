// Compiles a predicate to kernel calls over a batch.
//
// Each row's answer is true, false, NULL or unsure, and any answer but unsure is the one that src/sql/evaluate.ts
// gives. Unsure is always allowed: it stands for an overflow, an odd spelling, a cell of the wrong type, and a function
// that has no kernel. So SQL is implemented in full only once, and this file's users hand such rows to that.
import type { BatchVectors } from "../../../batch/batch-vectors.js";
import type { ColumnVectors } from "../../../batch/column-vectors.js";
import { FIRST, READ_OR_UNSURE, UNSURE } from "../../../batch/vector.js";
import type { Address, Vector } from "../../../kernels/kernels.js";
import type { CompiledPredicate } from "../../../sql/compile.js";
import { type Evaluator, NO_ROW } from "../../../sql/evaluate.js";
import { type Call, type Expression, readsRow } from "../../../sql/tree.js";
import { attempt, type SqlColumn, type SqlDatum, TypeMismatch } from "../../../sql/values.js";
import { matcherOf } from "../../../values/pattern.js";
import type { Builder, Operand, Translator } from "./builder.js";
import { COMPARERS } from "./comparisons.js";
import { storeConstant } from "./constants.js";
import { DATE_FUNCTIONS } from "./dates.js";
import { branchesOf, isCellKind, type Kind, kindFinder, type Typed } from "./kinds.js";
import { choiceOf, LOGIC } from "./logic.js";
import { NUMBER_FUNCTIONS } from "./numbers.js";
import { booleansIn, matchOf, TEXT_FUNCTIONS } from "./texts.js";

const TRANSLATORS: Record<string, Translator> = {
  ...LOGIC,
  ...COMPARERS,
  ...NUMBER_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...TEXT_FUNCTIONS,
};

/** Some operands are compiled once for each type that they may take, which nesting would multiply. */
const MAX_OPERANDS = 100_000;

/** Returns what gives the predicate's answers for the current batch. */
export function compileOnBatches(
  predicate: CompiledPredicate,
  vectors: BatchVectors,
  columnAt: (slot: number) => ColumnVectors,
): () => Vector {
  const answers = new VectorCompiler(predicate.evaluator, vectors, columnAt).operand(predicate.tree, "boolean");
  function evaluate(out: Vector): void {
    vectors.clearTexts();
    const given = answers();
    vectors.combine(out, given, given, FIRST);
  }
  return vectors.oncePerBatch("states", (out) => vectors.scoped(evaluate, out));
}

class VectorCompiler implements Builder {
  readonly kindOf: (node: Expression) => Kind;
  readonly #unsure: Operand;
  #operands = 0;

  constructor(
    readonly evaluator: Evaluator,
    readonly vectors: BatchVectors,
    readonly columnAt: (slot: number) => ColumnVectors,
  ) {
    this.kindOf = kindFinder(evaluator);
    this.#unsure = this.#filled(UNSURE, vectors.workspace.allocate(32));
  }

  operand(node: Expression, type: Typed): Operand {
    const kind = this.kindOf(node);
    if (++this.#operands > MAX_OPERANDS || (kind !== type && kind !== "null" && !isCellKind(kind))) return this.#unsure;
    if (!readsRow(node)) return this.constant(this.#evaluate(node));
    if (node.kind === "column") return this.#column(this.evaluator.column(node.name), type);
    if (node.kind === "match") return matchOf(matcherOf(node.pattern, node.partial), node.of[0], this);
    const { name, of } = node as Call;
    const operand = branchesOf(node) ? choiceOf(node as Call, type, this) : TRANSLATORS[name]?.(of, this);
    return operand ?? this.#unsure;
  }

  constantOf(node: Expression | undefined): SqlDatum | undefined {
    const value = node === undefined || readsRow(node) ? null : this.#evaluate(node);
    return value === null || value instanceof TypeMismatch ? undefined : value;
  }

  constant(value: SqlDatum | TypeMismatch | null): Operand {
    return this.#filled(...storeConstant(value, this.vectors.workspace));
  }

  computed(compute: (out: Vector, rows: number) => void): Operand {
    const { vectors } = this;
    const fill = (out: Vector): void => compute(out, vectors.batch.rows);
    return () => {
      const out = vectors.temporary();
      vectors.scoped(fill, out);
      return out;
    };
  }

  #filled(state: number, lanes: Address): Operand {
    return this.computed((out, rows) => this.vectors.kernels.fillVector(out, rows, state, lanes));
  }

  #evaluate(node: Expression): SqlDatum | TypeMismatch | null {
    return attempt(this.evaluator.compile(node), NO_ROW);
  }

  #column({ slot, dates }: SqlColumn, type: Typed): Operand {
    const { vectors } = this;
    const column = this.columnAt(slot);
    const texts = this.computed((out) => column.texts(out));
    if (type === "text") return texts;
    if (type === "boolean") return booleansIn(texts, this);
    if (type === "number") return this.computed((out) => column.fractions(out));
    const moments = column.moments(dates?.format);
    return this.computed((out, rows) => {
      const parsed = moments(true);
      vectors.kernels.copyLanes(out, parsed, rows);
      vectors.combine(out, column.presence(), parsed, READ_OR_UNSURE);
    });
  }
}
