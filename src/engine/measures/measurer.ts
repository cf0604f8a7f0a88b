// Feeds one input's rows to the gatherers of its table's measures.
import type { Spans } from "../../kernels/spans.js";
import type { Cell } from "../../values/cell.js";
import type { ValueParser } from "../../values/value-parser.js";
import type { BatchPrefilter, Counter, Selection } from "../batch/prefilter.js";
import type { Binding } from "../binding.js";
import type { Plan, PlannedMeasure } from "../plan.js";
import type { RowChecker } from "../row/row-checker.js";
import { picks } from "../scope.js";
import { type Accumulator, accumulatorOf, KeyAccumulator } from "./gatherers.js";
import type { Cursor, PartialAggregate } from "./measure.js";

interface MeasureFeed {
  measure: PlannedMeasure;
  accumulator: Accumulator | undefined;
  partial: PartialAggregate;
  /** An input has a screen for each shape of record. */
  onScreens: Map<BatchPrefilter, { selection?: Selection; countMissing?: Counter }>;
}

const newPart = (): PartialAggregate => ({ rows: 0, count: 0, unreadable: 0 });

export class Accumulators {
  readonly #parser: ValueParser;
  readonly #feeds: MeasureFeed[];
  /** Those that take every row, as against the cells that fail a rule. */
  readonly #ofRows: MeasureFeed[];
  readonly #ofFailures = new Map<number | undefined, MeasureFeed>();

  constructor({ measures, parser }: Plan) {
    this.#parser = parser;
    this.#feeds = measures.map((measure) => ({
      measure,
      accumulator: accumulatorOf(measure, parser),
      partial: newPart(),
      onScreens: new Map(),
    }));
    const ruleOf = ({ measure }: MeasureFeed): number | undefined =>
      measure.kind === "keys" ? measure.failuresOf : undefined;
    this.#ofRows = this.#feeds.filter((feed) => ruleOf(feed) === undefined);
    for (const feed of this.#feeds) if (ruleOf(feed) !== undefined) this.#ofFailures.set(ruleOf(feed), feed);
  }

  addRow(row: RowChecker, cursor: Cursor): void {
    for (const { measure, accumulator, partial } of this.#ofRows) {
      if (!picks(measure.applies, row)) continue;
      partial.rows++;
      accumulator?.add(row, cursor, partial);
    }
  }

  /** `visit` moves `checker` and `cursor` to a row of the batch. */
  addSpans(
    spans: Spans,
    prefilter: BatchPrefilter,
    { places }: Binding,
    checker: RowChecker,
    cursor: Cursor,
    visit: (row: number) => void,
  ): void {
    for (const feed of this.#ofRows) {
      const {
        measure: { applies },
        accumulator,
        partial,
      } = feed;
      const compiled = feed.onScreens.get(prefilter) ?? {};
      feed.onScreens.set(prefilter, compiled);
      const selection = applies && (compiled.selection ??= prefilter.selectionOf(applies));
      if (accumulator === undefined || (feed.measure.kind === "statistic" && feed.measure.statistic === "count")) {
        const isPicked = (row: number): boolean => (
          visit(row),
          applies === undefined || applies.test(checker) === true
        );
        const picked = selection?.count(isPicked) ?? spans.rows;
        partial.rows += picked;
        if (accumulator === undefined) continue;
        const slot = feed.measure.slots[0]!;
        compiled.countMissing ??= prefilter.missingCounter(slot, applies);
        partial.count +=
          picked - compiled.countMissing((row) => isPicked(row) && this.#parser.isMissing(checker.cell(slot)));
        continue;
      }
      selection?.run();
      for (let row = 0; row < spans.rows; row++) {
        visit(row);
        if (selection !== undefined && !(selection.at(row) ?? applies!.test(checker))) continue;
        partial.rows++;
        if (!accumulator?.addSpans?.(spans, row, places, cursor, partial)) accumulator?.add(checker, cursor, partial);
      }
    }
  }

  addFailure(rule: number | undefined, cell: Cell, cursor: Cursor): void {
    const feed = this.#ofFailures.get(rule);
    if (feed?.accumulator instanceof KeyAccumulator) feed.accumulator.addCells([cell], cursor, feed.partial);
  }

  take(): PartialAggregate[] {
    return this.#feeds.map((feed) => {
      const part = { ...feed.partial, data: feed.accumulator?.take() };
      feed.partial = newPart();
      return part;
    });
  }
}
