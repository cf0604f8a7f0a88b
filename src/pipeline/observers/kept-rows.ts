// The cells of failing rows, for observers that set `showsRows`. They stay packed until they are asked for.
import type { RowShape } from "../../engine/batch/row-packer.js";
import { bind } from "../../engine/binding.js";
import type { BlockResult, Wants } from "../../engine/block-result.js";
import type { Plan } from "../../engine/plan.js";
import { allFields, KEY_HEADER, rowAt } from "../../spill/records.js";
import type { Spill } from "../../spill/spool.js";
import { ABSENT, type Cell, MASK, textCell } from "../../values/cell.js";
import { lastPassing } from "../../values/search.js";
import type { InputState } from "../../verdict/run-state.js";
import type { TableState } from "../../verdict/table-state.js";
import type { OpenTable } from "../opener.js";
import type { Observer } from "./observer.js";

/** A row's cells in the input's order, without defaults and masked if sensitive, each with its column's label. */
export type LabelledRow = [label: string, cell: Cell][];

const PAGE_WORDS = 4096;

interface RowLayout {
  labels: readonly string[];
  plan: Plan;
}

interface RowPage {
  /** What makes run rows of the numbers in its records. */
  base: number;
  firstRow: number;
  layout: RowLayout;
  words: Uint32Array | { position: number; length: number };
}

/** Any row may yet fail a rule about keys, so a table that has one keeps them all. */
export const rowsToKeep = ({ rules }: TableState): Wants["packedRows"] =>
  rules.some(({ key }) => key) ? "all" : "failing";

export class KeptRows implements Observer {
  readonly #spill: Spill;
  readonly #pages: RowPage[] = [];
  /** The pages past this many are the latest result's, and go when the next comes. */
  #lasting = 0;
  #rows = 0;
  #layout!: RowLayout;
  /** Rows are mostly asked for in order, so a search goes on from the last. */
  #latest: { page: RowPage; runRow: number; at: number } | undefined;
  #loaded: { page: RowPage; words: Uint32Array } | undefined;

  constructor(spill: Spill) {
    this.#spill = spill;
  }

  begin({ plan, header }: OpenTable): void {
    const fields = header ? bind(plan, header.names, "table").fields : [];
    const labels = fields.filter(({ index }) => index !== ABSENT).map(({ label }) => label);
    this.#layout = { labels, plan };
  }

  absorb({ rows, packedRows: words = new Uint32Array() }: BlockResult, _: unknown, position: InputState): void {
    const lasts = rowsToKeep(position.tableState) === "all";
    const base = this.#rows;
    this.#rows += rows;
    this.#pages.length = this.#lasting;
    for (let from = 0, to = 0; from < words.length; from = to) {
      while (to < words.length && to - from < PAGE_WORDS) to += words[to]!;
      const page = words.subarray(from, to);
      const firstRow = base + rowAt(words, from);
      this.#pages.push({ base, firstRow, layout: this.#layout, words: lasts ? this.#store(page) : page });
    }
    if (lasts) this.#lasting = this.#pages.length;
  }

  /**
   * A row by its number through all inputs, which is `position.rowsBefore + finding.row`. In `absorb`, any row with
   * a finding can be had; in `absorbLate` and `end`, any row of a table that has a rule about keys.
   * A malformed row may have no cells.
   */
  get(runRow: number): LabelledRow | undefined {
    const page = lastPassing(this.#pages, ({ firstRow }) => firstRow <= runRow);
    if (page === undefined) return undefined;
    const words = this.#load(page);
    const latest = this.#latest;
    for (
      let at = latest?.page === page && latest.runRow <= runRow ? latest.at : 0;
      at < words.length;
      at += words[at]!
    ) {
      if (page.base + rowAt(words, at) !== runRow) continue;
      this.#latest = { page, runRow, at };
      const [shape, ...texts] = allFields(words, at + KEY_HEADER, at + words[at]!);
      const { labels = page.layout.labels, types, isMalformed } = (shape ? JSON.parse(shape) : {}) as RowShape;
      const { source, parser, isSensitive } = page.layout.plan;
      // In a malformed row, a sensitive value may have slid into any column.
      const masksAll = isMalformed && source.sensitive !== undefined;
      return texts.map((text, index) => {
        const label = labels[index] ?? `column ${index + 1}`;
        const cell: Cell = { text: source.trim ? text.trim() : text, type: types?.[index] ?? "text" };
        return [label, (masksAll || isSensitive(label)) && !parser.isMissing(cell) ? textCell(MASK) : cell];
      });
    }
    return undefined;
  }

  #store(words: Uint32Array): RowPage["words"] {
    if (this.#spill.room <= 0) return { position: this.#spill.write(words), length: words.length };
    this.#spill.room -= words.length;
    return words.slice();
  }

  #load(page: RowPage): Uint32Array {
    if (page.words instanceof Uint32Array) return page.words;
    if (this.#loaded?.page !== page) {
      this.#loaded = { page, words: new Uint32Array(page.words.length) };
      this.#spill.read(this.#loaded.words, page.words.position);
    }
    return this.#loaded.words;
  }
}
