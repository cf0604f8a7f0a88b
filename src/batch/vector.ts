// A vector holds one value for each row of a batch: a byte of state for each row, and then three lanes.
//
// | Type      | First lane            | Second lane   | Third lane                   |
// | text      | its span              |               |                              |
// | decimal   | a double close to it  | whole units   | the scale                    |
// | fraction  | the numerator         | denominator   |                              |
// | moment    | the wall clock's time | the instant   | nanoseconds, and "has time"  |
//
// A boolean is its state alone, and so is a mask. A decimal's state is flags. The kernels that make each type say more.
import type { Address, Vector } from "../kernels/kernels.js";

export const FALSE = 0;
export const TRUE = 1;
/** The state of a value that is known. */
export const VALUE = 1;
export const NULL = 2;
/** The row evaluator must decide: the kernels cannot be exact here, or the answer is a failure. */
export const UNSURE = 3;

/** A decimal's flags, as assembly/decimal-flags.ts has them. */
export const DECIMAL = { exact: 2, whole: 8 };

/** The flag in a moment's third lane. */
export const HAS_TIME = 1 << 30;

/** Kernels work on up to 16 rows at once, and so may run past the last. */
export const statesBytes = (rows: number): number => (rows + 31) & ~15;
export const vectorBytes = (rows: number): number => 21 * statesBytes(rows);
export const firstLane = (vector: Vector, rows: number): Address => vector + statesBytes(rows);
export const secondLane = (vector: Vector, rows: number): Address => vector + 9 * statesBytes(rows);

/** What `combineStates` needs in order to apply the function to two vectors' states. */
export function stateTable(result: (a: number, b: number) => number | boolean): number {
  let table = 0;
  for (let pair = 0; pair < 16; pair++) table |= Number(result(pair >> 2, pair & 3)) << (2 * pair);
  return table;
}

/** A part that settles the answer outweighs one that is unsure, and that outweighs NULL. */
export const AND = stateTable((a, b) => (a === FALSE || b === FALSE ? FALSE : Math.max(a, b)));
export const OR = stateTable((a, b) => (a === TRUE || b === TRUE ? TRUE : Math.max(a, b)));
export const FIRST = stateTable((a) => a);
/** The second's states in the rows where the first is true, and elsewhere the first's. */
export const WHERE_TRUE = stateTable((a, b) => (a === TRUE ? b : a));

/** What the kernels that compare take for "holds when below, at and above". */
export const holdsBits = (holds: readonly boolean[]): number =>
  holds.reduce((bits, each, place) => bits | (Number(each) << place), 0);

/** For a vector of texts and the moments parsed from them: a text that has not been read is unsure. */
export const READ_OR_UNSURE = stateTable((text, moment) => (text === VALUE && moment !== VALUE ? UNSURE : text));
