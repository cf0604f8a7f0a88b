// What the HTML and JUnit reports say about a run. Its size does not grow with the data.
import type { Finding, Outcome, Summary } from "../../../results.js";

export interface Sample {
  finding: Finding;
  /** Some of its row's cells, by label. */
  cells?: Map<string, string>;
}

/** The rows of a table as one rule sees them. Rows that it leaves out, or that are malformed, make up the rest. */
export interface Shares {
  valid: number;
  /** Without a value, and allowed to be. */
  missing: number;
  failingMissing: number;
  /** With a value that fails. */
  invalid: number;
}

export interface Failures {
  /** Absent where no row is at fault. */
  rows?: number;
  findings: number;
  samples: Sample[];
  commonest: [value: string, count: number][];
  /** Unless set, the counts of `commonest` are lower bounds. */
  isExact: boolean;
  spread: { rowsPerBin: number; counts: number[] };
}

/** A rule, a check, or one kind of fault in an input's structure. */
export interface DigestEntry extends Outcome {
  kind: "rule" | "check" | "structure";
  /** Its limit, condition and thresholds, as the rule file has them. */
  terms: string[];
  shares?: Shares;
  failures?: Failures;
}

export interface TableDigest {
  name?: string;
  files: string[];
  rows: number;
  entries: DigestEntry[];
}

export interface Digest {
  summary: Summary;
  hasStopped: boolean;
  tables: TableDigest[];
}
