// Feeds one input's rows to the gatherers of its table's measures.
import type { Spans } from "../../kernels/spans.js";
import type { Cell } from "../../values/cell.js";
import type { Spelling } from "../../values/spelling.js";
import type { Binding } from "../binding.js";
import type { Counter, Screen, Selection } from "../fast/screen.js";
import type { Plan, PlannedMeasure } from "../plan.js";
import type { RowChecker } from "../row-checker.js";
import { type Gatherer, gathererOf, KeyGatherer } from "./gatherers.js";
import type { Cursor, Part } from "./measure.js";

interface Feed {
  measure: PlannedMeasure;
  gatherer: Gatherer | undefined;
  part: Part;
  /** An input has a screen for each shape of record. */
  onScreens: Map<Screen, { selection?: Selection; countMissing?: Counter }>;
}

const newPart = (): Part => ({ rows: 0, count: 0, strays: 0 });

export class Measurer {
  readonly #spelling: Spelling;
  readonly #feeds: Feed[];
  /** Those that take every row, as against the cells that fail a rule. */
  readonly #ofRows: Feed[];
  readonly #ofFailures = new Map<number | undefined, Feed>();

  constructor({ measures, spelling }: Plan) {
    this.#spelling = spelling;
    this.#feeds = measures.map((measure) => ({
      measure,
      gatherer: gathererOf(measure, spelling),
      part: newPart(),
      onScreens: new Map(),
    }));
    const ruleOf = ({ measure }: Feed): number | undefined =>
      measure.kind === "keys" ? measure.failuresOf : undefined;
    this.#ofRows = this.#feeds.filter((feed) => ruleOf(feed) === undefined);
    for (const feed of this.#feeds) if (ruleOf(feed) !== undefined) this.#ofFailures.set(ruleOf(feed), feed);
  }

  addRow(row: RowChecker, cursor: Cursor): void {
    for (const { measure, gatherer, part } of this.#ofRows) {
      if (measure.applies !== undefined && measure.applies.test(row) !== true) continue;
      part.rows++;
      gatherer?.add(row, cursor, part);
    }
  }

  /** `visit` moves `checker` and `cursor` to a row of the batch. */
  addSpans(
    spans: Spans,
    screen: Screen,
    { places }: Binding,
    checker: RowChecker,
    cursor: Cursor,
    visit: (row: number) => void,
  ): void {
    for (const feed of this.#ofRows) {
      const {
        measure: { applies },
        gatherer,
        part,
      } = feed;
      const compiled = feed.onScreens.get(screen) ?? {};
      feed.onScreens.set(screen, compiled);
      const selection = applies && (compiled.selection ??= screen.selectionOf(applies));
      if (gatherer === undefined || (feed.measure.kind === "statistic" && feed.measure.statistic === "count")) {
        const isPicked = (row: number): boolean => (
          visit(row),
          applies === undefined || applies.test(checker) === true
        );
        const picked = selection?.count(isPicked) ?? spans.rows;
        part.rows += picked;
        if (gatherer === undefined) continue;
        const slot = feed.measure.slots[0]!;
        compiled.countMissing ??= screen.missingCounter(slot, applies);
        part.count +=
          picked - compiled.countMissing((row) => isPicked(row) && this.#spelling.isMissing(checker.cell(slot)));
        continue;
      }
      selection?.run();
      for (let row = 0; row < spans.rows; row++) {
        visit(row);
        if (selection !== undefined && !(selection.at(row) ?? applies!.test(checker))) continue;
        part.rows++;
        if (!gatherer?.addSpans?.(spans, row, places, cursor, part)) gatherer?.add(checker, cursor, part);
      }
    }
  }

  addFailure(rule: number | undefined, cell: Cell, cursor: Cursor): void {
    const feed = this.#ofFailures.get(rule);
    if (feed?.gatherer instanceof KeyGatherer) feed.gatherer.addCells([cell], cursor, feed.part);
  }

  take(): Part[] {
    return this.#feeds.map((feed) => {
      const part = { ...feed.part, data: feed.gatherer?.take() };
      feed.part = newPart();
      return part;
    });
  }
}
