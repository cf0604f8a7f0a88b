import type { BatchVectors } from "../../batch/batch-vectors.js";
import type { ColumnVectors } from "../../batch/column-vectors.js";
import { SPAN_BYTES } from "../../batch/span-batch.js";
import { firstLane, stateTable, TRUE, UNSURE } from "../../batch/vector.js";
import type { Address, Vector } from "../../kernels/kernels.js";
import { type PartitionedKeys, partitionKeys } from "../../spill/key-partitions.js";
import { KeyWriter } from "../../spill/key-writer.js";
import type { Cell } from "../../values/cell.js";
import { plainSpelling } from "../../values/number.js";
import type { ValueParser } from "../../values/value-parser.js";
import type { BatchCursor } from "../batch/batch-cursor.js";
import type { PlannedMeasure } from "../plan.js";
import type { RowChecker } from "../row/row-checker.js";
import { picks } from "../scope.js";
import type { Accumulator } from "./accumulator.js";
import type { Cursor, PartialAggregate } from "./measure.js";

type KeyMeasure = Extract<PlannedMeasure, { kind: "keys" }>;

/** A batch's keys are written here before they are copied out. One that is longer goes to the row evaluator. */
const KEYS_ROOM_BYTES = 1 << 17;
/** A field's states, its first span and its stride. */
const FIELD_WORDS = 3;

const UNLESS_FIELD_IS_UNSURE = stateTable((picked, field) => (picked === TRUE && field === UNSURE ? UNSURE : picked));

/** Each row's key. A missing field is written as empty, so that all spellings of "no value" are one. */
export class KeyAccumulator implements Accumulator {
  readonly #writer = new KeyWriter();
  /** How many fields must have a value for a key to count. */
  readonly #minFilled: number;
  #room: { keys: Address; fields: Address } | undefined;

  constructor(
    readonly measure: KeyMeasure,
    readonly parser: ValueParser,
  ) {
    this.#minFilled = measure.skipsPartial ? measure.slots.length : Number(measure.skipsMissing);
  }

  addRow(row: RowChecker, cursor: Cursor, partial: PartialAggregate): void {
    this.addCells(
      this.measure.slots.map((slot) => row.cell(slot)),
      cursor,
      partial,
    );
  }

  addCells(cells: readonly Cell[], cursor: Cursor, partial: PartialAggregate): void {
    if (cells.some(({ type }) => type === "undecodable")) return;
    const texts = cells.map((cell) => this.#fieldOf(cell));
    if (texts.filter((text) => text !== "").length < this.#minFilled) return;
    for (const text of texts) this.#writer.addText(text);
    this.#writer.commit(cursor.row, cursor.line);
    partial.count++;
  }

  /** Keys must stay in the order of their rows, so this itself takes those that the kernel cannot. */
  addBatch(states: Vector, rows: BatchCursor, partial: PartialAggregate): void {
    const { bound, checker, cursor } = rows;
    const { vectors, batch } = bound;
    const { workspace, kernels } = vectors;
    const { slots, applies } = this.measure;
    this.#room ??= {
      keys: workspace.allocate(KEYS_ROOM_BYTES),
      fields: workspace.allocate(4 * FIELD_WORDS * slots.length),
    };
    const { keys, fields } = this.#room;
    vectors.clearTexts();
    slots.forEach((slot, place) => {
      const field = this.#vectorOf(bound.column(slot), vectors);
      workspace.words.set(field, fields / 4 + FIELD_WORDS * place);
      vectors.combine(states, states, field[0], UNLESS_FIELD_IS_UNSURE);
    });

    for (let row = 0; row < batch.rows;) {
      const from = row;
      row = kernels.writeKeys(
        keys,
        keys + KEYS_ROOM_BYTES,
        states,
        row,
        batch.rows,
        fields,
        slots.length,
        this.#minFilled,
        rows.rowsBefore + 1,
        batch.rowLines,
        batch.firstLine,
      );
      if (kernels.keysWritten() > 0) this.#writer.addKeys(workspace.words.subarray(keys / 4, kernels.keysEnd() / 4));
      partial.count += kernels.keysWritten();
      if (row > from) continue;
      rows.moveTo(row);
      const isPicked = picks(applies, checker);
      if (isPicked) this.addRow(checker, cursor, partial);
      workspace.bytes[states + row++] = Number(isPicked);
    }
  }

  take(): PartitionedKeys {
    return partitionKeys(this.#writer.borrow());
  }

  #fieldOf(cell: Cell): string {
    if (this.parser.isMissing(cell)) return "";
    const number = this.measure.byNumber ? this.parser.number(cell) : undefined;
    return number ? plainSpelling(number) : this.measure.trims ? cell.text.trim() : cell.text;
  }

  /** The same for a whole column. */
  #vectorOf(column: ColumnVectors, vectors: BatchVectors): [states: Vector, spans: Address, stride: number] {
    const { trims, byNumber } = this.measure;
    if (!trims && !byNumber) return [column.presence(), column.spans, column.stride];
    const { kernels, batch } = vectors;
    const texts = column.texts(vectors.temporary());
    if (trims) kernels.trimCells(firstLane(texts, batch.rows), batch.rows);
    const fields = byNumber ? vectors.temporary() : texts;
    if (byNumber) kernels.spellNumbers(fields, texts, column.decimals(), batch.rows);
    return [fields, firstLane(fields, batch.rows), SPAN_BYTES];
  }
}
