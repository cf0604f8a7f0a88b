// A plan tied to the columns of an input's batches.
import { BatchVectors } from "../../batch/batch-vectors.js";
import { ColumnVectors } from "../../batch/column-vectors.js";
import type { SpanBatch } from "../../batch/span-batch.js";
import { FALSE, NULL, stateTable, TRUE } from "../../batch/vector.js";
import type { Vector } from "../../kernels/kernels.js";
import type { CompiledPredicate } from "../../sql/compile.js";
import { ABSENT } from "../../values/cell.js";
import { bind, type Binding, type Field } from "../binding.js";
import type { Plan } from "../plan.js";
import { compileOnBatches } from "./sql/compile.js";

/** TRUE where a `when` picks the row, FALSE where it leaves it out, and otherwise UNSURE. */
const PICKED = stateTable((answer) => (answer === NULL ? FALSE : answer));

export class BoundBatch {
  readonly vectors: BatchVectors;
  /** For records it is that of a record with all the batch's keys, and so changes when they do. */
  binding: Binding;
  readonly #plan: Plan;
  readonly #bySlot: ColumnVectors[] = [];
  readonly #answers = new Map<string, () => Vector>();

  constructor(
    plan: Plan,
    readonly batch: SpanBatch,
    tableBinding: Binding,
  ) {
    this.#plan = plan;
    this.vectors = new BatchVectors(batch, plan.parser);
    this.binding = batch.keys ? bind(plan, [], "record") : tableBinding;
  }

  /** Makes the batch's present filling ready. Returns the fields of the keys that are new in it. */
  begin(): Field[] {
    const { batch } = this;
    if (this.#plan.source.trim) batch.workspace.kernels.trimCells(batch.cells, batch.rows * batch.width);
    const known = this.binding.keys.length;
    if (batch.keys === undefined || batch.keys.length === known) return [];
    this.binding = bind(this.#plan, [...batch.keys], "record");
    this.#bySlot.forEach((column, slot) => (column.index = this.binding.places[slot]!.index));
    return this.binding.fields.slice(known, batch.keys.length);
  }

  column(slot: number): ColumnVectors {
    const { index, fallback } = this.binding.places[slot]!;
    return (this.#bySlot[slot] ??= new ColumnVectors(this.vectors, index, fallback?.text));
  }

  /** A header may name a column twice, and its slot then stands for the first. */
  columnOf({ slot, index, fallback }: Field): ColumnVectors {
    const isSlots = slot !== undefined && (index === ABSENT || this.binding.places[slot]!.index === index);
    return isSlots ? this.column(slot) : new ColumnVectors(this.vectors, index, fallback?.text);
  }

  /** Returns what gives a predicate's answers. Rules and measures with the same predicate share them. */
  answersOf(predicate: CompiledPredicate): () => Vector {
    if (!this.#answers.has(predicate.written))
      this.#answers.set(
        predicate.written,
        compileOnBatches(predicate, this.vectors, (slot) => this.column(slot)),
      );
    return this.#answers.get(predicate.written)!;
  }

  /** Fills `out` with the rows that `when` picks. */
  pick(when: CompiledPredicate | undefined, out: Vector): Vector {
    if (when === undefined) return this.vectors.fill(out, TRUE);
    const answers = this.answersOf(when)();
    return this.vectors.combine(out, answers, answers, PICKED);
  }
}
