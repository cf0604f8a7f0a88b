// One column of a batch, as each type. It is parsed once a batch, for all its rules, predicates, metrics and keys.
import { type Address, NO_BYTE, type Vector } from "../kernels/kernels.js";
import { ABSENT } from "../values/cell.js";
import type { BatchVectors } from "./batch-vectors.js";
import { SPAN_BYTES, TAG_BYTES } from "./span-batch.js";
import { FIRST, firstLane } from "./vector.js";

export class ColumnVectors {
  /** VALUE or NULL for each row. */
  readonly presence: () => Vector;
  readonly decimals: () => Vector;
  readonly #vectors: BatchVectors;
  readonly #withDefaults: (() => Address) | undefined;
  readonly #moments = new Map<string | undefined, (wantsInstants: boolean) => Vector>();
  /** A vector that has read every cell that is not empty, which shows that none is blank; and its batch. */
  #allRead: Vector = 0;
  #allReadIn = -1;

  /** `index` changes when records first bring the column's key. `fallback` stands in for empty cells. */
  constructor(
    vectors: BatchVectors,
    public index: number,
    readonly fallback = "",
  ) {
    const { batch, kernels, parser, workspace, missing } = vectors;
    this.#vectors = vectors;
    if (fallback !== "") {
      const span = workspace.storeText(fallback);
      this.#withDefaults = vectors.oncePerBatch("lanes", (out) =>
        kernels.gatherSpans(out, this.#ownSpans, this.#ownStride, batch.rows, span),
      );
    }
    this.presence = vectors.oncePerBatch("states", (out) => {
      if (this.#allReadIn === batch.serial && missing === 0) kernels.markRead(out, this.#allRead, batch.rows);
      else kernels.markPresence(out, this.spans, this.stride, batch.rows, parser.isWhiteSpaceValue, missing);
    });
    const decimalMark = parser.decimalMark.charCodeAt(0);
    const groupMark = parser.groupMark?.charCodeAt(0) ?? NO_BYTE;
    this.decimals = vectors.oncePerBatch("lanes", (out) => {
      const { spans, stride, tags, tagStride } = this;
      this.#noteUnread(
        out,
        kernels.parseDecimals(out, spans, stride, batch.rows, tags, tagStride, decimalMark, groupMark),
      );
    });
  }

  /** The first row's span, with defaults filled in. */
  get spans(): Address {
    return this.#withDefaults?.() ?? this.#ownSpans;
  }

  get stride(): number {
    return this.#withDefaults ? SPAN_BYTES : this.#ownStride;
  }

  /** The first row's tag, or 0 if all cells are text. */
  get tags(): Address {
    const { tags } = this.#vectors.batch;
    return tags === 0 || this.index === ABSENT ? 0 : tags + this.index * TAG_BYTES;
  }

  get tagStride(): number {
    return this.#vectors.batch.width * TAG_BYTES;
  }

  /** Returns what gives the column as moments, in a rule's own `format` or else the table's. */
  moments(format: string | undefined): (wantsInstants: boolean) => Vector {
    if (!this.#moments.has(format)) this.#moments.set(format, this.#momentsIn(format));
    return this.#moments.get(format)!;
  }

  /** Fills in a vector of texts. */
  texts(out: Vector): Vector {
    const { batch, kernels } = this.#vectors;
    kernels.gatherSpans(firstLane(out, batch.rows), this.spans, this.stride, batch.rows, 0);
    return this.#vectors.combine(out, this.presence(), this.presence(), FIRST);
  }

  /** Fills in a vector of fractions, in which a cell that is no number is unsure. */
  fractions(out: Vector): Vector {
    const { batch, kernels } = this.#vectors;
    kernels.toFractions(out, this.decimals(), this.presence(), batch.rows);
    return out;
  }

  get #ownSpans(): Address {
    return this.index === ABSENT ? this.#vectors.emptySpan : this.#vectors.batch.cells + this.index * SPAN_BYTES;
  }

  get #ownStride(): number {
    return this.index === ABSENT ? 0 : this.#vectors.batch.stride;
  }

  #noteUnread(parsed: Vector, count: number): void {
    if (count > 0) return;
    this.#allRead = parsed;
    this.#allReadIn = this.#vectors.batch.serial;
  }

  #momentsIn(format: string | undefined): (wantsInstants: boolean) => Vector {
    const vectors = this.#vectors;
    const { batch, kernels, parser } = vectors;
    const { layout, shapes } = vectors.dateLayout(format);
    let arePlaced = false;
    const parsed = vectors.oncePerBatch("lanes", (out) => {
      this.#noteUnread(out, kernels.parseMoments(out, this.spans, this.stride, batch.rows, layout, shapes));
      arePlaced = parser.zone.isUtc;
    });
    return (wantsInstants) => {
      const moments = parsed();
      if (wantsInstants && !arePlaced) kernels.placeMoments(moments, batch.rows);
      arePlaced ||= wantsInstants;
      return moments;
    };
  }
}
