// What metrics need to know of a column. A statistic's `State` sums up some of its cells, and merging states in any
// grouping gives the same result. States cross between threads, and are stored in parts: see parts/format-2.ts.
import { DAY_MS } from "../values/calendar.js";
import type { Cell } from "../values/cell.js";
import { addDecimals, boundedFractionOf, type Fraction, multiply, ZERO } from "../values/fraction.js";
import { compareDecimals, type Decimal, parseDecimal } from "../values/number.js";
import { countCodePoints } from "../values/text.js";
import type { ValueParser } from "../values/value-parser.js";

export interface States {
  /** Only the number of cells with a value, which every statistic gives. */
  count: null;
  /** As the cells spell them, with a point and no groups. */
  extremes: { min?: string; max?: string };
  /** Exact, like `12345/100`. */
  sum: { sum: string };
  moments: { sum: string; squares: string };
  /** Too many to merge in memory: whoever gathers the states must store them. */
  values: Float64Array;
  lengths: { sum: number; min?: number; max?: number };
  /** In milliseconds since 1970. */
  latest: { instant?: number };
  /** Each different day, counted from 1970-01-01. */
  days: number[];
  /** How often each of the `texts` occurs, by its place there. */
  frequencies: number[];
}

export type StatisticName = keyof States;

export interface StatisticOptions {
  ignoresSymbols?: boolean;
  /** How dates are written. */
  format?: string;
  /** Whether a date without a time counts from the end of its day. */
  endsDay?: boolean;
  texts?: string[];
}

/** Takes in cells one at a time. */
export interface CellAccumulator<State> {
  /** For a cell with a value. Returns false if it cannot read it. */
  add(cell: Cell): boolean;
  state(): State;
}

export interface Statistic<State> {
  /** What the column's cells must be, for the message when one is not. */
  reads: "numbers" | "dates" | "text";
  empty: State;
  merge(earlier: State, later: State): State;
  /** Does the work that can be done once, and returns what starts an accumulator. */
  prepare(parser: ValueParser, options: StatisticOptions): () => CellAccumulator<State>;
}

export const writeExact = ({ numerator, denominator }: Fraction): string => `${numerator}/${denominator}`;

export function readExact(written: string): Fraction {
  const [numerator, denominator] = written.split("/").map(BigInt) as [bigint, bigint];
  return { numerator, denominator };
}

const addWritten = (a: string, b: string): string => writeExact(addDecimals(readExact(a), readExact(b)));

/** The number in `€ 2,5` or `1,250.00 USD`. Of a point and a comma, the later is the decimal mark. */
function amongSymbols(text: string): Decimal | undefined {
  const bare = text.replaceAll(/[^\d.,-]/g, "");
  const mark = bare.lastIndexOf(",") > bare.lastIndexOf(".") ? "," : ".";
  return parseDecimal(bare.replaceAll(mark === "," ? "." : ",", "").replace(",", "."));
}

type Start<Value, State> = (options: StatisticOptions) => { add(value: Value): void; state(): State };

/** Makes `prepare` for statistics of the values that `readerOf` reads. */
function over<Value>(readerOf: (parser: ValueParser, options: StatisticOptions) => (cell: Cell) => Value | undefined) {
  return <State>(start: Start<Value, State>): Statistic<State>["prepare"] =>
    (parser, options) => {
      const read = readerOf(parser, options);
      return () => {
        const { add, state } = start(options);
        function addCell(cell: Cell): boolean {
          const value = read(cell);
          if (value !== undefined) add(value);
          return value !== undefined;
        }
        return { add: addCell, state };
      };
    };
}

const overTexts = over(() => (cell) => cell.text);
const overDates = over((parser, { format }) => parser.dates(format));
const overNumbers = over((parser, { ignoresSymbols }) => (cell) => {
  const number = parser.number(cell) ?? (ignoresSymbols ? amongSymbols(cell.text) : undefined);
  return number !== undefined && Number.isFinite(number.value) ? number : undefined;
});

/** The one that lies further in the `direction`, or in a tie the earlier. */
function further(earlier: Decimal | undefined, later: Decimal | undefined, direction: 1 | -1): Decimal | undefined {
  if (earlier === undefined || later === undefined) return earlier ?? later;
  return direction * compareDecimals(later, earlier) > 0 ? later : earlier;
}

const furtherDigits = (earlier = "", later = "", direction: 1 | -1): string | undefined =>
  further(parseDecimal(earlier), parseDecimal(later), direction)?.digits;

const least = (a?: number, b?: number): number | undefined => (a === undefined ? b : Math.min(a, b ?? a));
const greatest = (a?: number, b?: number): number | undefined => (a === undefined ? b : Math.max(a, b ?? a));

export const STATISTICS: { [Name in StatisticName]: Statistic<States[Name]> } = {
  count: { reads: "text", empty: null, merge: () => null, prepare: overTexts(() => ({ add() {}, state: () => null })) },

  extremes: {
    reads: "numbers",
    empty: {},
    merge: (a, b) => ({ min: furtherDigits(a.min, b.min, -1), max: furtherDigits(a.max, b.max, 1) }),
    prepare: overNumbers(() => {
      let min: Decimal | undefined;
      let max: Decimal | undefined;
      return {
        add(number) {
          min = further(min, number, -1);
          max = further(max, number, 1);
        },
        state: () => ({ min: min?.digits, max: max?.digits }),
      };
    }),
  },

  sum: {
    reads: "numbers",
    empty: { sum: "0/1" },
    merge: (a, b) => ({ sum: addWritten(a.sum, b.sum) }),
    prepare: overNumbers(() => {
      let sum = ZERO;
      return {
        add: (number) => (sum = addDecimals(sum, boundedFractionOf(number))),
        state: () => ({ sum: writeExact(sum) }),
      };
    }),
  },

  moments: {
    reads: "numbers",
    empty: { sum: "0/1", squares: "0/1" },
    merge: (a, b) => ({ sum: addWritten(a.sum, b.sum), squares: addWritten(a.squares, b.squares) }),
    prepare: overNumbers(() => {
      let sum = ZERO;
      let squares = ZERO;
      return {
        add(number) {
          const exact = boundedFractionOf(number);
          sum = addDecimals(sum, exact);
          squares = addDecimals(squares, multiply(exact, exact));
        },
        state: () => ({ sum: writeExact(sum), squares: writeExact(squares) }),
      };
    }),
  },

  values: {
    reads: "numbers",
    empty: new Float64Array(),
    merge(earlier, later) {
      if (earlier.length === 0 || later.length === 0) return earlier.length === 0 ? later : earlier;
      const all = new Float64Array(earlier.length + later.length);
      all.set(earlier);
      all.set(later, earlier.length);
      return all;
    },
    prepare: overNumbers(() => {
      const values: number[] = [];
      return { add: ({ value }) => values.push(value), state: () => Float64Array.from(values) };
    }),
  },

  lengths: {
    reads: "text",
    empty: { sum: 0 },
    merge: (a, b) => ({ sum: a.sum + b.sum, min: least(a.min, b.min), max: greatest(a.max, b.max) }),
    prepare: overTexts(() => {
      const lengths: States["lengths"] = { sum: 0 };
      return {
        add(text) {
          const length = countCodePoints(text);
          lengths.sum += length;
          lengths.min = least(lengths.min, length);
          lengths.max = greatest(lengths.max, length);
        },
        state: () => lengths,
      };
    }),
  },

  latest: {
    reads: "dates",
    empty: {},
    merge: (a, b) => ({ instant: greatest(a.instant, b.instant) }),
    prepare: overDates(({ endsDay }) => {
      let latest: number | undefined;
      return {
        add: ({ instant, hasTime }) => (latest = greatest(latest, instant + (endsDay && !hasTime ? DAY_MS : 0))),
        state: () => ({ instant: latest }),
      };
    }),
  },

  days: {
    reads: "dates",
    empty: [],
    merge: (a, b) => [...new Set([...a, ...b])],
    prepare: overDates(() => {
      const days = new Set<number>();
      return { add: ({ day }) => days.add(day), state: () => [...days] };
    }),
  },

  frequencies: {
    reads: "text",
    empty: [],
    merge: (a, b) => (a.length === 0 ? b : a.map((count, place) => count + (b[place] ?? 0))),
    prepare(parser, options) {
      const texts = options.texts!;
      const places = new Map(texts.map((text, place) => [text.normalize(), place]));
      return overTexts(() => {
        const counts = texts.map(() => 0);
        function add(text: string): void {
          const place = places.get(text.normalize());
          if (place !== undefined) counts[place]!++;
        }
        return { add, state: () => counts };
      })(parser, options);
    },
  },
};
