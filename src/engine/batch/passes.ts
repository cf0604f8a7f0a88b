// Compiles conditions to kernel calls over a batch of spans.
import { type Address, NO_BYTE } from "../../kernels/kernels.js";
import { SPAN_BYTES, type Spans } from "../../kernels/spans.js";
import { DAY_MS } from "../../values/calendar.js";
import type { ValueParser } from "../../values/value-parser.js";
import { ABSENT } from "../binding.js";
import { ByteAutomata } from "./byte-automata.js";
import type { ColumnTest, Condition } from "./condition.js";
import { layoutOf, wholeDaysIn } from "./date-layout.js";
import { LanguagePass } from "./language-pass.js";

/** Zeroes the mask's byte for each row of the current batch in which the condition is not proved. */
export type Pass = (mask: Address) => void;

const ISO_LAYOUT = 0;
const MAX_LENGTH = 2 ** 31 - 1;
/** Bounds the memory that a very wide table takes. */
const MAX_MEMOS = 256;

export class Passes {
  readonly #spans: Spans;
  readonly #parser: ValueParser;
  readonly #automata: ByteAutomata;
  /** One empty span, which stands for every cell of an absent column. */
  readonly #emptyColumn: Address;
  /** Two masks for each depth of alternatives. */
  readonly #scratch: [Address, Address][] = [];
  #memos = 0;

  constructor(spans: Spans, parser: ValueParser) {
    const { workspace } = spans;
    this.#spans = spans;
    this.#parser = parser;
    this.#automata = new ByteAutomata(workspace);
    this.#emptyColumn = workspace.allocate(2 * SPAN_BYTES);
    workspace.words.fill(this.#emptyColumn + SPAN_BYTES, this.#emptyColumn / 4, this.#emptyColumn / 4 + 2);
  }

  newMask(): Address {
    // Kernels write to several rows at once, from any row on.
    return this.#spans.workspace.allocate(this.#spans.maxRows + 16);
  }

  fill(mask: Address, byte: 0 | 1): void {
    // Buffer's own fill takes far longer to get going.
    Uint8Array.prototype.fill.call(this.#spans.workspace.bytes, byte, mask, mask + this.#spans.rows);
  }

  compile(condition: Condition, depth = 0): Pass {
    if ("index" in condition) return this.#test(condition);
    if (condition.kind === "all") {
      const passes = condition.of.map((part) => this.compile(part, depth));
      return (mask) => passes.forEach((pass) => pass(mask));
    }
    const spans = this.#spans;
    const { kernels } = spans.workspace;
    const passes = condition.of.map((part) => this.compile(part, depth + 1));
    const [proved, trial] = (this.#scratch[depth] ??= [this.newMask(), this.newMask()]);
    return (mask) => {
      this.fill(proved, 0);
      for (const pass of passes) {
        this.fill(trial, 1);
        pass(trial);
        kernels.orMasks(proved, trial, spans.rows);
        if (kernels.findZero(proved, 0, spans.rows) === spans.rows) return;
      }
      kernels.andMasks(mask, proved, spans.rows);
    };
  }

  #test(test: ColumnTest): Pass {
    const spans = this.#spans;
    const { kernels } = spans.workspace;
    const [column, stride] = test.index === ABSENT ? [this.#emptyColumn, 0] : [spans.column(test.index), spans.stride];
    const { isUtc } = this.#parser.zone;

    switch (test.kind) {
      case "filled":
        return (mask) => kernels.keepPresent(column, stride, spans.rows, mask);
      case "text":
        return (mask) => kernels.keepTexts(spans.types! + test.index, spans.width, spans.rows, mask);
      case "length": {
        const min = Math.min(test.min, MAX_LENGTH);
        const max = Math.min(test.max, MAX_LENGTH);
        return (mask) => {
          if (min > 0 || spans.longest > max) kernels.keepLengths(column, stride, spans.rows, mask, min, max);
        };
      }
      case "languages": {
        const start = this.#automata.startOf(test.states);
        const pass = new LanguagePass(spans, this.#automata, start, this.#memos++ < MAX_MEMOS);
        return (mask) => pass.run(column, stride, mask);
      }
      case "number": {
        const mark = test.whole ? NO_BYTE : this.#parser.decimalMark.charCodeAt(0);
        return (mask) => kernels.keepNumbers(column, stride, spans.rows, mask, test.min, test.max, mark);
      }
      case "date": {
        const layout = this.#layout(test.format);
        if (layout === undefined) return (mask) => this.fill(mask, 0);
        const { min, max } = test;
        const [first, last] = wholeDaysIn(min, max);
        return (mask) => kernels.keepDates(column, stride, spans.rows, mask, layout, isUtc, min, max, first, last);
      }
      case "dateAround": {
        const layout = this.#layout(test.format);
        if (layout === undefined) return (mask) => this.fill(mask, 0);
        const { ends, open, unit } = test.range;
        const [a, b] = ends;
        const origin = spans.column(test.origin);
        const msA = a.days * DAY_MS + a.ms;
        const msB = open === undefined ? b.days * DAY_MS + b.ms : open === "past" ? -Infinity : Infinity;
        return (mask) =>
          kernels.keepDatesAround(
            column,
            stride,
            spans.rows,
            mask,
            layout,
            isUtc,
            origin,
            unit === "day",
            a.months,
            msA,
            b.months,
            msB,
          );
      }
    }
  }

  #layout(format: string | undefined): Address | undefined {
    if (format === undefined) return ISO_LAYOUT;
    const layout = layoutOf(format);
    if (layout === undefined) return undefined;
    const { workspace } = this.#spans;
    const address = workspace.allocate(layout.length);
    workspace.bytes.set(layout, address);
    return address;
  }
}
