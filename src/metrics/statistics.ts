// Small summaries of a column. Each state is plain data, and merging states in any grouping gives the same result.
import { DAY_MS } from "../values/calendar.js";
import type { Cell } from "../values/cell.js";
import { compareDecimals, type Decimal, parseDecimal } from "../values/number.js";
import type { Spelling } from "../values/spelling.js";
import { countCodePoints } from "../values/text.js";
import { type Exact, exactOf, plus, times, ZERO } from "./exact.js";

export interface Statistic<State> {
  /** What the column's cells must be, for the message when one is not. */
  reads: "numbers" | "dates" | "text";
  start(): State;
  /** Makes the function that takes in a cell with a value. That returns false if it cannot read the cell. */
  adder(spelling: Spelling, args: Record<string, unknown>): (state: State, cell: Cell) => boolean;
  merge(into: State, part: State): void;
}

/** The number in `€ 2,5` or `1,250.00 USD`. Of a point and a comma, the later is the decimal mark. */
function amongSymbols(text: string): Decimal | undefined {
  const bare = text.replaceAll(/[^\d.,-]/g, "");
  const mark = bare.lastIndexOf(",") > bare.lastIndexOf(".") ? "," : ".";
  return parseDecimal(bare.replaceAll(mark === "," ? "." : ",", "").replace(",", "."));
}

function ofNumbers<State>(
  start: () => State,
  add: (state: State, number: Decimal) => void,
  merge: Statistic<State>["merge"],
): Statistic<State> {
  const adder =
    (spelling: Spelling, { ignore_symbols }: Record<string, unknown>) =>
    (state: State, cell: Cell) => {
      const number = spelling.number(cell) ?? (ignore_symbols ? amongSymbols(cell.text) : undefined);
      if (number === undefined || !Number.isFinite(number.value)) return false;
      add(state, number);
      return true;
    };
  return { reads: "numbers", start, adder, merge };
}

/** Only counts the cells. */
export const NOTHING: Statistic<null> = { reads: "text", start: () => null, adder: () => () => true, merge() {} };

function widen(extremes: { min?: Decimal; max?: Decimal }, number: Decimal | undefined): void {
  if (number === undefined) return;
  if (extremes.min === undefined || compareDecimals(number, extremes.min) < 0) extremes.min = number;
  if (extremes.max === undefined || compareDecimals(number, extremes.max) > 0) extremes.max = number;
}

export const EXTREMES = ofNumbers<{ min?: Decimal; max?: Decimal }>(
  () => ({}),
  widen,
  (into, { min, max }) => [min, max].forEach((number) => widen(into, number)),
);

export const SUM = ofNumbers<{ sum: Exact }>(
  () => ({ sum: ZERO }),
  (state, number) => (state.sum = plus(state.sum, exactOf(number))),
  (into, part) => (into.sum = plus(into.sum, part.sum)),
);

function addMoments(into: { sum: Exact; squares: Exact }, sum: Exact, squares = times(sum, sum)): void {
  into.sum = plus(into.sum, sum);
  into.squares = plus(into.squares, squares);
}

export const MOMENTS = ofNumbers(
  () => ({ sum: ZERO, squares: ZERO }),
  (state, number) => addMoments(state, exactOf(number)),
  (into, { sum, squares }) => addMoments(into, sum, squares),
);

/** Every value. Too many to merge in memory: whoever gathers the parts must store them. */
export const VALUES = ofNumbers<number[]>(
  () => [],
  (values, { value }) => values.push(value),
  () => {},
);

function addLengths(into: { sum: number; min: number; max: number }, sum: number, min = sum, max = sum): true {
  into.sum += sum;
  into.min = Math.min(into.min, min);
  into.max = Math.max(into.max, max);
  return true;
}

export const LENGTHS: Statistic<{ sum: number; min: number; max: number }> = {
  reads: "text",
  start: () => ({ sum: 0, min: Infinity, max: 0 }),
  adder: () => (state, cell) => addLengths(state, countCodePoints(cell.text)),
  merge: (into, { sum, min, max }) => addLengths(into, sum, min, max),
};

export const DATES: Statistic<{ latest: number; days: Set<number> }> = {
  reads: "dates",
  start: () => ({ latest: -Infinity, days: new Set() }),
  adder(spelling, { format, end_of_day }) {
    const readDate = spelling.dates(format as string | undefined);
    return (state, cell) => {
      const date = readDate(cell);
      if (date === undefined) return false;
      state.latest = Math.max(state.latest, date.instant + (end_of_day && !date.hasTime ? DAY_MS : 0));
      state.days.add(date.day);
      return true;
    };
  },
  merge(into, { latest, days }) {
    into.latest = Math.max(into.latest, latest);
    for (const day of days) into.days.add(day);
  },
};

/** How often each of the texts in the check's `value` occurs, by its place there. */
export const FREQUENCIES: Statistic<number[]> = {
  reads: "text",
  start: () => [],
  adder(_, { value }) {
    const places = new Map((value as [string, number][]).map(([text], place) => [text.normalize(), place]));
    return (counts, { text }) => {
      const place = places.get(text.normalize());
      if (place !== undefined) counts[place] = (counts[place] ?? 0) + 1;
      return true;
    };
  },
  merge: (into, part) => part.forEach((count, place) => (into[place] = (into[place] ?? 0) + count)),
};
