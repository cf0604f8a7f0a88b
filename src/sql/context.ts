// What a predicate needs of its surroundings.
import type { Cell } from "../values/cell.js";
import type { Moment } from "../values/date.js";
import type { ValueParser } from "../values/value-parser.js";

export interface SqlRow {
  /** A column's cell, by the slot that `slotOf` gave. */
  cell(slot: number): Cell;
}

export interface SqlContext {
  readonly parser: ValueParser;
  /** Declares that a column is read. */
  slotOf(column: string): number;
  /** Set if the column has a rule that reads it as dates, with that rule's own `format` if it has one. */
  datesIn(column: string): { format?: string } | undefined;
  /** A value that depends on the time, recomputed whenever the clock has moved. */
  fromClock<Value>(compute: (now: Moment) => Value): () => Value;
}
