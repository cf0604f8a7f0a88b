// What checking a stretch of rows yields. It is plain data, and counts rows and lines from the stretch's own start,
// so stretches can be checked anywhere, in any order, and added up afterwards.
import type { Failure } from "../messages/failure.js";
import type { Cell } from "../values/cell.js";
import type { PartialAggregate } from "./measures/measure.js";
import type { Cause } from "./row/row-checker.js";

/** What many findings have in common. */
export interface FindingTemplate extends Cause {
  column: string | undefined;
  failure: Failure;
}

/** Findings as parallel lists, which cross between threads far faster than objects do. */
export interface PackedFindings {
  templates: FindingTemplate[];
  /** For each finding, a position in `templates`. */
  kinds: number[];
  rows: number[];
  lines: number[];
  values: (string | null)[];
}

/** The cells of one column that a rule about order has seen in the stretch. */
export interface Sequence {
  rule: number;
  column: string;
  first: Cell;
  last: Cell;
  /** The place of a finding kept for `first`. Whether it stands depends on the stretch before. */
  finding: number;
}

/** What a result should carry beyond its findings. */
export interface Wants {
  /** `starts`. */
  records?: boolean;
  /** `cells`. */
  cells?: boolean;
  /** Which rows go in `packedRows`. */
  packedRows?: "failing" | "all";
}

export interface BlockResult {
  rows: number;
  lines: number;
  blankRows: number;
  findings: PackedFindings;
  sequences: Sequence[];
  /** One for each of the plan's measures. */
  partials: PartialAggregate[];
  /** The columns of keys, and those that only SQL names, that no record so far has had. */
  unseen: string[];
  /** The line on which each record starts; negative for a skipped empty one. */
  starts: number[];
  /** For a JSON array: each record as compact JSON. */
  copies: string[];
  /** Each row's cells, as far as they could be read. */
  cells: (readonly Cell[])[];
  /** Whole rows, as row-packer.ts lays them out. */
  packedRows?: Uint32Array;
  /** The input's first data row by label, if it lies in this stretch. */
  firstRow?: Map<string, Cell>;
  /** Why the input can be read no further than these rows. */
  refusal?: Failure;
}

export const emptyResult = (): BlockResult => ({
  rows: 0,
  lines: 0,
  blankRows: 0,
  findings: { templates: [], kinds: [], rows: [], lines: [], values: [] },
  sequences: [],
  partials: [],
  unseen: [],
  starts: [],
  copies: [],
  cells: [],
});
