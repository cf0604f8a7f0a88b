// A checked rule file. All parsing is done, and it is plain JSON, so it can go to a thread, a machine or a browser.
// Keys are spelt as in the rule file.
import type { Message } from "../messages/failure.js";
import type { Dimension, Severity } from "../results.js";
import type { Predicate } from "../sql/tree.js";
import type { Threshold } from "../values/threshold.js";

export interface Config {
  /** The version of this shape. It also tells a Config from an unchecked rule file. */
  rowcheck: 1;
  tables: Table[];
  score?: Scoring;
}

export interface Scoring {
  /** Those that the rule file sets. */
  weights: Partial<Record<Dimension, number>>;
  fail_when?: Threshold;
}

export interface Table {
  /** Absent when the rule file has no `[tables]`. */
  name?: string;
  source: Source;
  rules: Rule[];
  checks: Check[];
  /** Checks that are known of but not run. The summary lists them. */
  skipped: { op: string; id?: string; column?: string }[];
  /** Whether a run may go without an input for it. */
  optional?: boolean;
}

export interface SourceColumn {
  name: string;
  alias?: string;
  default?: string;
}

export interface Source {
  columns?: SourceColumn[];
  /** The table's inputs when the command is given none. */
  files?: string[];
  missing?: string[];
  /** The columns whose cells are masked wherever they would be shown. */
  sensitive?: string[];
  trim?: boolean;
  white_space?: "missing" | "value";
  decimal?: string;
  thousands?: string;
  date_format?: string;
  timezone?: string;
  delimiter?: string;
  quote?: string;
  escape?: string;
  encoding?: string;
  sheet?: string;
  header?: boolean;
  header_line?: number;
  extra_columns?: "allow" | "forbid";
  short_rows?: "report" | "pad";
  blank_rows?: "skip" | "keep" | "keep_delimited";
}

export const EVERY_COLUMN = "*";

/** What rules and checks have in common. */
export interface RuleBase {
  /** The op's or the metric's own options. */
  args: Record<string, unknown>;
  severity: Severity;
  id?: string;
  dimension?: Dimension;
  message?: Message;
  when?: Predicate;
  warn_when?: Threshold;
  fail_when?: Threshold;
}

export interface Rule extends RuleBase {
  /** The column's alias if it has one, else its name; or `"*"`. */
  column: string;
  op: string;
  skip_missing?: boolean;
  /** What its thresholds measure: failing rows, or the different values among them. */
  count?: "rows" | "values";
}

export interface Check extends RuleBase {
  metric: string;
  columns: string[];
  must_be?: Threshold;
  trend?: Trend;
  /** Its outcome when there is nothing to measure. */
  if_empty?: "fail" | "pass" | "skip";
}

/** How a check is compared with earlier runs. */
export interface Trend {
  /** Its `anomaly` or its `change_from`. */
  method: "zscore" | "iqr" | "moving_average" | "last" | "last_week" | "avg" | "min" | "max";
  /** How many runs it looks back on. */
  runs: number;
  max_change?: { written: string; limit: number; unit: Threshold["unit"] };
}

/** Fewer runs say too little about how much a value varies. */
export const MIN_RUNS_FOR_ANOMALY = 7;

/** The name by which rules and findings know a column. */
export const labelOf = (column: SourceColumn): string => column.alias ?? column.name;

export const isConfig = (value: unknown): value is Config =>
  (value as Config | null)?.rowcheck === 1 && Array.isArray((value as Config).tables);
