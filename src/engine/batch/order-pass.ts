// A rule about order on batches. It clears each cell that surely follows the one before it, and remembers which cells
// took their turn, since the row evaluator will need the one before any that it is given.
import type { ColumnVectors } from "../../batch/column-vectors.js";
import { FALSE, holdsBits, stateTable, TRUE, UNSURE, VALUE } from "../../batch/vector.js";
import type { Vector } from "../../kernels/kernels.js";
import type { Step } from "../binding.js";
import type { BoundBatch } from "./bound-batch.js";

/** Whether no text in the format can also be a number, as `20240131` or `1.2024` can. */
const spellsNoNumber = (format: string): boolean => /[/:]|[dMy]-|\..*\.yyyy$/.test(format);

/** A missing cell that the rule does not skip is a failure. */
const TAKING_TURNS = [false, true].map((skipsMissing) =>
  stateTable((picked, presence) =>
    picked !== TRUE ? picked : presence === VALUE ? VALUE : skipsMissing ? FALSE : UNSURE,
  ),
);

export class OrderPass {
  /** VALUE for the cells that took their turn. */
  readonly #turns: Vector;
  readonly #moments: (wantsInstants: boolean) => Vector;
  readonly #readsNumbers: boolean;
  /** The rows before this one are known to the row evaluator. */
  #caughtUpTo = 0;

  constructor(
    readonly step: Step,
    readonly column: ColumnVectors,
    readonly bound: BoundBatch,
  ) {
    const { format, prefersDates } = step.rule.order!;
    this.#turns = bound.vectors.newStates();
    this.#moments = column.moments(format);
    // A cell that the kernels do not read as a date may still be one, and must then not be compared as a number.
    this.#readsNumbers = !prefersDates || spellsNoNumber(format ?? bound.vectors.parser.dateFormat!);
  }

  run(mask: Vector): void {
    const { step, column, bound } = this;
    const { vectors, batch } = bound;
    const { holds, prefersDates } = step.rule.order!;
    const turns = this.#turns;
    this.#caughtUpTo = 0;
    vectors.scoped(() => {
      const numbers = vectors.temporary();
      if (this.#readsNumbers) column.fractions(numbers);
      const needsDates = prefersDates || vectors.find(numbers, UNSURE) < batch.rows;
      const moments = needsDates ? this.#moments(true) : 0;
      vectors.combine(turns, bound.pick(step.when, turns), column.presence(), TAKING_TURNS[Number(step.skipsMissing)]!);
      vectors.kernels.keepOrdered(
        mask,
        turns,
        this.#readsNumbers ? numbers : 0,
        moments,
        batch.rows,
        holdsBits(holds),
        prefersDates,
      );
    });
  }

  /** The last row before `row` whose cell took its turn unseen by the row evaluator, or -1. That is to see `row` next. */
  catchUp(row: number): number {
    const { bytes } = this.bound.batch.workspace;
    let latest = row - 1;
    while (latest >= this.#caughtUpTo && bytes[this.#turns + latest] !== VALUE) latest--;
    const isUnseen = latest >= this.#caughtUpTo;
    this.#caughtUpTo = row + 1;
    return isUnseen ? latest : -1;
  }
}
