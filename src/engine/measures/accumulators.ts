// Feeds one input's rows to the accumulators of its table's measures.
import { FALSE, NULL, stateTable, UNSURE, VALUE } from "../../batch/vector.js";
import type { Cell } from "../../values/cell.js";
import type { ValueParser } from "../../values/value-parser.js";
import type { BatchCursor } from "../batch/batch-cursor.js";
import type { Plan, PlannedMeasure } from "../plan.js";
import type { RowChecker } from "../row/row-checker.js";
import { picks } from "../scope.js";
import { type Accumulator, COUNTING } from "./accumulator.js";
import { CopyAccumulator } from "./copy.js";
import { KeyAccumulator } from "./keys.js";
import type { Cursor, PartialAggregate } from "./measure.js";
import { NameAccumulator } from "./names.js";
import { StatisticAccumulator } from "./statistic.js";

interface MeasureFeed {
  measure: PlannedMeasure;
  accumulator: Accumulator;
  partial: PartialAggregate;
}

const newPartial = (): PartialAggregate => ({ rows: 0, count: 0, unreadable: 0 });

const ALL_UNSURE = stateTable((picked) => (picked === FALSE ? FALSE : UNSURE));

function accumulatorOf(measure: PlannedMeasure, parser: ValueParser): Accumulator {
  switch (measure.kind) {
    case "rows":
      return COUNTING;
    case "names":
      return new NameAccumulator();
    case "keys":
      return new KeyAccumulator(measure, parser);
    case "copy":
      return new CopyAccumulator(measure.types, parser);
    case "statistic":
      return new StatisticAccumulator(measure, parser);
  }
}

export class Accumulators {
  readonly #feeds: MeasureFeed[];
  /** Those that take every row, as against the cells that fail a rule. */
  readonly #ofRows: MeasureFeed[];
  readonly #ofFailures = new Map<number | undefined, MeasureFeed>();

  constructor({ measures, parser }: Plan) {
    this.#feeds = measures.map((measure) => ({
      measure,
      accumulator: accumulatorOf(measure, parser),
      partial: newPartial(),
    }));
    const ruleOf = ({ measure }: MeasureFeed): number | undefined =>
      measure.kind === "keys" ? measure.failuresOf : undefined;
    this.#ofRows = this.#feeds.filter((feed) => ruleOf(feed) === undefined);
    for (const feed of this.#feeds) if (ruleOf(feed) !== undefined) this.#ofFailures.set(ruleOf(feed), feed);
  }

  addRow(row: RowChecker, cursor: Cursor): void {
    for (const feed of this.#ofRows) offer(feed, row, cursor);
  }

  /** `moveToWhole` shows the row evaluator a row with just its own columns, for an accumulator that goes through them. */
  addBatch(rows: BatchCursor, moveToWhole: (row: number) => void): void {
    const { bound, checker, cursor } = rows;
    const { vectors, batch } = bound;
    for (const feed of this.#ofRows) {
      const { measure, accumulator, partial } = feed;

      vectors.scoped(() => {
        const states = bound.pick(measure.applies, vectors.temporary());
        if (accumulator.addBatch) accumulator.addBatch(states, rows, partial);
        else vectors.combine(states, states, states, ALL_UNSURE);
        partial.rows += vectors.count(states, VALUE) + vectors.count(states, NULL);
        for (let row = vectors.find(states, UNSURE); row < batch.rows; row = vectors.find(states, UNSURE, row + 1)) {
          if (accumulator.addBatch) rows.moveTo(row);
          else moveToWhole(row);
          offer(feed, checker, cursor);
        }
      });
    }
  }

  addFailure(rule: number | undefined, cell: Cell, cursor: Cursor): void {
    const feed = this.#ofFailures.get(rule);
    if (feed?.accumulator instanceof KeyAccumulator) feed.accumulator.addCells([cell], cursor, feed.partial);
  }

  take(): PartialAggregate[] {
    return this.#feeds.map((feed) => {
      const partial = { ...feed.partial, data: feed.accumulator.take() };
      feed.partial = newPartial();
      return partial;
    });
  }
}

function offer({ measure, accumulator, partial }: MeasureFeed, row: RowChecker, cursor: Cursor): void {
  if (!picks(measure.applies, row)) return;
  partial.rows++;
  accumulator.addRow(row, cursor, partial);
}
