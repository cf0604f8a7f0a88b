// What checking a stretch of rows yields. It is plain data, and counts rows and lines from the stretch's own start,
// so stretches can be checked anywhere, in any order, and added up afterwards.
import type { Cell } from "../values/cell.js";
import type { Cause } from "./row-checker.js";

/** What many findings have in common. */
export interface Complaint extends Cause {
  column: string | undefined;
  message: string;
}

/** Findings as parallel lists, which cross between threads far faster than objects do. */
export interface PackedFindings {
  complaints: Complaint[];
  /** For each finding, a position in `complaints`. */
  kinds: number[];
  rows: number[];
  lines: number[];
  values: (string | null)[];
}

export interface BlockResult {
  rows: number;
  lines: number;
  blankRows: number;
  findings: PackedFindings;
  /** The input's first data row by label, if it lies in this stretch. */
  firstRow?: Map<string, Cell>;
  /** A limit that the input went past, right after these rows. */
  refusal?: string;
}

export const emptyResult = (): BlockResult => ({
  rows: 0,
  lines: 0,
  blankRows: 0,
  findings: { complaints: [], kinds: [], rows: [], lines: [], values: [] },
});
