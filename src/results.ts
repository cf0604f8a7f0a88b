export type Severity = "error" | "warning";

/** The ops of findings that are about the input's form, and belong to no rule. */
export const STRUCTURAL_OPS = [
  "missing_column",
  "unexpected_column",
  "duplicate_column",
  "malformed_row",
  "encoding",
  "empty_input",
];

/** One thing wrong with the data. docs/command.md describes each field. */
export interface Finding {
  file?: string;
  table?: string;
  row?: number;
  line?: number;
  column?: string;
  op: string;
  id?: string;
  severity: Severity;
  value: string | number | null;
  message: string;
  first_row?: number;
  first_file?: string;
}

export type Status = "pass" | "warn" | "fail" | "skipped";

export type Dimension = "completeness" | "accuracy" | "consistency" | "timeliness" | "validity" | "uniqueness";

/** How one rule or check fared. A rule's `value` counts its failing rows; a check's is its metric. */
export interface Outcome {
  table?: string;
  id?: string;
  column?: string;
  op: string;
  value: number | null;
  status: Status;
}

/** How notes and pages refer to a rule or check. */
export const titleOf = ({ table, id, column, op }: Outcome): string =>
  [table, ...(id === undefined ? [column, op] : [id])].filter(Boolean).join(" ");

export interface Summary {
  version: 1;
  passed: boolean;
  rows: number;
  invalid_rows: number;
  blank_rows: number;
  errors: number;
  warnings: number;
  /** From 0 to 100. */
  score: number;
  /** The score of each dimension that has rules. */
  dimensions: Partial<Record<Dimension, number>>;
  checks: Outcome[];
}
