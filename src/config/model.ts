// A checked rule file. All parsing is done, and it is plain JSON, so it can go to a thread, a machine or a browser.
// Keys are spelt as in the rule file.
import type { Severity } from "../results.js";

export interface Config {
  /** The version of this shape. It also tells a Config from an unchecked rule file. */
  rowcheck: 1;
  tables: Table[];
}

export interface Table {
  /** Absent when the rule file has no `[tables]`. */
  name?: string;
  source: Source;
  rules: Rule[];
}

export interface SourceColumn {
  name: string;
  alias?: string;
  default?: string;
}

export interface Source {
  columns?: SourceColumn[];
  missing?: string[];
  trim?: boolean;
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
  blank_rows?: "skip" | "keep";
}

export const EVERY_COLUMN = "*";

export interface Rule {
  /** The column's alias if it has one, else its name; or `"*"`. */
  column: string;
  op: string;
  /** The op's own options. */
  args: Record<string, unknown>;
  severity: Severity;
  id?: string;
  message?: string;
  skip_missing?: boolean;
}

/** The name by which rules and findings know a column. */
export const labelOf = (column: SourceColumn): string => column.alias ?? column.name;

export const isConfig = (value: unknown): value is Config =>
  (value as Config | null)?.rowcheck === 1 && Array.isArray((value as Config).tables);
