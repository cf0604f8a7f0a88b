// What whole-table rules and checks need gathered from the rows, as plain data on the way in and out.
import type { StatisticName, StatisticOptions } from "../../metrics/statistics.js";
import type { Predicate } from "../../sql/tree.js";

export type Measure = { columns: string[]; when?: Predicate } & (
  | { kind: "rows" }

  /** The keys that records bring. A header's names are known without it. */
  | { kind: "names" }
  | { kind: "statistic"; statistic: StatisticName; options: StatisticOptions }
  /** With `failuresOf`, a rule's place: only the cells that fail that rule. */
  | {
      kind: "keys";
      skipsMissing: boolean;
      skipsPartial?: boolean;
      trims?: boolean;
      byNumber?: boolean;
      failuresOf?: number;
    }
  /** Every row, for SQL. `types` are the columns' declared ones, by label. */
  | { kind: "copy"; types: [string, ColumnType, format?: string][] }
);

export type ColumnType = "text" | "integer" | "number" | "boolean" | "date" | "datetime";

/** One measure's share of one block. */
export interface PartialAggregate {
  /** The well-formed rows that pass `when`. */
  rows: number;
  /** The cells, or keys, taken in. */
  count: number;
  /** The cells that have a value, but not of the kind needed. */
  unreadable: number;
  /** A statistic's state, key records, names, or a copy of the rows. */
  data?: unknown;
}

/** The row under the cursor. */
export interface Cursor {
  row: number;
  line: number;
}
