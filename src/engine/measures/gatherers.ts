// One gatherer for each kind of measure.
import type { Spans } from "../../kernels/spans.js";
import { STATISTICS } from "../../metrics/statistics.js";
import type { Cell } from "../../values/cell.js";
import { MAX_PLAIN_PLACES, plainSpelling } from "../../values/number.js";
import type { ValueParser } from "../../values/value-parser.js";
import { ABSENT, type Place } from "../binding.js";
import type { PlannedMeasure } from "../plan.js";
import type { RowChecker } from "../row/row-checker.js";
import { CopyAccumulator } from "./copy.js";
import { KeyWriter } from "./key-writer.js";
import type { Cursor, PartialAggregate } from "./measure.js";

export interface Accumulator {
  /** Takes in the current row, which passes `when`, and counts what it took in the part. */
  add(row: RowChecker, cursor: Cursor, partial: PartialAggregate): void;
  /** The same without making strings. Returns false to leave the row to `add`. */
  addSpans?(spans: Spans, row: number, places: readonly Place[], cursor: Cursor, partial: PartialAggregate): boolean;
  /** Hands over the part's data, and starts afresh. */
  take(): unknown;
}

export function accumulatorOf(measure: PlannedMeasure, parser: ValueParser): Accumulator | undefined {
  switch (measure.kind) {
    case "rows":
      return undefined;
    case "names":
      return nameAccumulator();
    case "keys":
      return new KeyAccumulator(measure, parser);
    case "copy":
      return new CopyAccumulator(measure.types, parser);
    case "statistic": {
      const start = STATISTICS[measure.statistic].prepare(parser, measure.options);
      const slot = measure.slots[0]!;
      let accumulator = start();
      return {
        add(row, _, partial) {
          const cell = row.cell(slot);
          if (parser.isMissing(cell)) return;
          if (accumulator.add(cell)) partial.count++;
          else partial.unreadable++;
        },
        take() {
          const taken = accumulator.state();
          accumulator = start();
          return taken;
        },
      };
    }
  }
}

function nameAccumulator(): Accumulator {
  const names = new Set<string>();
  let latest: readonly string[] | undefined;
  return {
    add({ keys }) {
      if (keys !== latest) for (const key of keys) names.add(key);
      latest = keys;
    },
    addSpans: ({ keys }, row) => keys === undefined || row > 0,
    take() {
      const taken = [...names];
      names.clear();
      latest = undefined;
      return taken;
    },
  };
}

const isGraphic = (byte: number): boolean => byte > 0x20 && byte < 0x80;

/** Whether the bytes are already their number's `plainSpelling`. */
function isPlainInteger(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (bytes[at]! < 0x30 || bytes[at]! > 0x39) return false;
  return to - from <= MAX_PLAIN_PLACES && (bytes[from] !== 0x30 || to - from === 1);
}

type KeyMeasure = Extract<PlannedMeasure, { kind: "keys" }>;

/** A missing part is written as empty, so that all spellings of "no value" are one. */
export class KeyAccumulator implements Accumulator {
  readonly #writer = new KeyWriter();
  /** A cell of more bytes than this is none of the `missing` texts. */
  readonly #longestMissing: number;

  constructor(
    readonly measure: KeyMeasure,
    readonly parser: ValueParser,
  ) {
    this.#longestMissing = parser.missingTexts.reduce((most, text) => Math.max(most, Buffer.byteLength(text)), 0);
  }

  add(row: RowChecker, cursor: Cursor, partial: PartialAggregate): void {
    this.addCells(
      this.measure.slots.map((slot) => row.cell(slot)),
      cursor,
      partial,
    );
  }

  addCells(cells: readonly Cell[], cursor: Cursor, partial: PartialAggregate): void {
    if (cells.some(({ type }) => type === "undecodable")) return;
    const texts = cells.map((cell) => this.#partOf(cell));
    if (this.measure.skipsMissing && texts.every((text) => text === "")) return;
    if (this.measure.skipsPartial && texts.includes("")) return;
    for (const text of texts) this.#writer.addText(text);
    this.#writer.commit(cursor);
    partial.count++;
  }

  #partOf(cell: Cell): string {
    if (this.parser.isMissing(cell)) return "";
    const number = this.measure.byNumber ? this.parser.number(cell) : undefined;
    return number ? plainSpelling(number) : this.measure.trims ? cell.text.trim() : cell.text;
  }

  addSpans(spans: Spans, row: number, places: readonly Place[], cursor: Cursor, partial: PartialAggregate): boolean {
    const { bytes, words } = spans.workspace;
    const { slots, trims, byNumber, skipsPartial } = this.measure;
    for (const slot of slots) {
      const { index, fallback } = places[slot]!;
      const span = (spans.column(index) + row * spans.stride) / 4;
      const from = index === ABSENT ? 0 : words[span]!;
      const to = index === ABSENT ? 0 : words[span + 1]!;
      const surelyHasValue =
        to - from > this.#longestMissing &&
        isGraphic(bytes[from]!) &&
        (!trims || isGraphic(bytes[to - 1]!)) &&
        (!byNumber || isPlainInteger(bytes, from, to));
      // Once the first part has a value, the key counts whatever the others are.
      const isEmptyLaterPart = from === to && slot !== slots[0] && !fallback?.text && !skipsPartial;
      if (!surelyHasValue && !isEmptyLaterPart) {
        this.#writer.discard();
        return false;
      }
      this.#writer.addBytes(bytes, from, to);
    }
    this.#writer.commit(cursor);
    partial.count++;
    return true;
  }

  take(): Uint32Array {
    return this.#writer.take();
  }
}
