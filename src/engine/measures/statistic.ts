import { VALUE, WHERE_TRUE } from "../../batch/vector.js";
import type { Vector } from "../../kernels/kernels.js";
import { type CellAccumulator, type Statistic, STATISTICS } from "../../metrics/statistics.js";
import type { ValueParser } from "../../values/value-parser.js";
import type { BatchCursor } from "../batch/batch-cursor.js";
import type { PlannedMeasure } from "../plan.js";
import type { RowChecker } from "../row/row-checker.js";
import type { Accumulator } from "./accumulator.js";
import type { Cursor, PartialAggregate } from "./measure.js";
import { VECTOR_STATISTICS, type VectorAccumulator } from "./vector-statistics.js";

type StatisticMeasure = Extract<PlannedMeasure, { kind: "statistic" }>;

/** A statistic of one column: the kernels' state and the row evaluator's, merged when they are taken. */
export class StatisticAccumulator implements Accumulator {
  readonly #statistic: Statistic<unknown>;
  readonly #start: () => CellAccumulator<unknown>;
  readonly #slot: number;
  #ofCells: CellAccumulator<unknown>;
  #ofVectors: VectorAccumulator<unknown> | undefined;

  constructor(
    readonly measure: StatisticMeasure,
    readonly parser: ValueParser,
  ) {
    this.#statistic = STATISTICS[measure.statistic];
    this.#start = this.#statistic.prepare(parser, measure.options);
    this.#slot = measure.slots[0]!;
    this.#ofCells = this.#start();
  }

  addRow(row: RowChecker, _: Cursor, partial: PartialAggregate): void {
    const cell = row.cell(this.#slot);
    if (this.parser.isMissing(cell)) return;
    if (this.#ofCells.add(cell)) partial.count++;
    else partial.unreadable++;
  }

  addBatch(states: Vector, { bound }: BatchCursor, partial: PartialAggregate): void {
    const { vectors } = bound;
    const column = bound.column(this.#slot);
    this.#ofVectors ??= VECTOR_STATISTICS[this.measure.statistic](column, vectors, this.measure.options);

    this.#ofVectors.add(vectors.combine(states, states, column.presence(), WHERE_TRUE));
    partial.count += vectors.count(states, VALUE);
  }

  take(): unknown {
    const state = this.#ofCells.state();
    this.#ofCells = this.#start();
    return this.#ofVectors === undefined ? state : this.#statistic.merge(state, this.#ofVectors.take());
  }
}
