// Format 1 of a part's content: the engine's own data as it then was, in JSON (the heading) and V8's serialisation.
// This folder is frozen. It turns format 1 into format 2, and must import nothing of the engine's.
import type { SplitRun, StoredResult, TableFrame } from "../format-2.js";

/** A parsed predicate, pattern or threshold. Only its text is read. */
export interface Written {
  written: string;
}

export interface BaseV1 {
  args: Record<string, unknown>;
  severity: "error" | "warning";
  id?: string;
  dimension?: string;
  message?: string | Record<string, string>;
  when?: Written;
  warn_when?: Written;
  fail_when?: Written;
}

export interface RuleV1 extends BaseV1 {
  column: string;
  op: string;
  skip_missing?: boolean;
  count?: string;
}

export interface CheckV1 extends BaseV1 {
  metric: string;
  columns?: string[];
  must_be?: Written;
  trend?: { method: string; runs: number; max_change?: Written };
  if_empty?: string;
}

export interface TableV1 {
  name?: string;
  /** Spelt as in a rule file. */
  source: { columns?: { name: string; alias?: string }[]; decimal?: string };
  rules: RuleV1[];
  checks: CheckV1[];
  skipped: object[];
  optional?: boolean;
}

export interface ConfigV1 {
  tables: TableV1[];
  score?: { weights: Record<string, number>; fail_when?: Written };
}

export interface DateRangeV1 {
  ends: [OffsetV1, OffsetV1];
  open?: "past" | "future";
  unit: "day" | "instant";
}

export interface OffsetV1 {
  months: number;
  days: number;
  ms: number;
}

export type RunV1 = Omit<SplitRun, "rules"> & { config: ConfigV1 };

export type MeasureV1 = { columns?: string[]; when?: Written } & (
  | { kind: "rows" | "missing" | "names" }
  | { kind: "statistic"; metric: string; args: Record<string, unknown> }
  | {
      kind: "keys";
      skipsMissing: boolean;
      skipsPartial?: boolean;
      trims?: boolean;
      byNumber?: boolean;
      failuresOf?: number;
    }
  | { kind: "copy"; types: unknown[] }
);

export interface HeadingV1 {
  part: number;
  run: RunV1;
  measures: MeasureV1[][];
}

export interface PartV1 {
  rows: number;
  count: number;
  strays: number;
  data?: unknown;
}

export interface ComplaintV1 {
  index?: number;
  op: string;
  id?: string;
  severity: "error" | "warning";
  column?: string;
  message: string;
}

export interface ResultV1 {
  rows: number;
  lines: number;
  blankRows: number;
  findings: { complaints: ComplaintV1[]; kinds: number[]; rows: number[]; lines: number[]; values: (string | null)[] };
  sequences: StoredResult["sequences"];
  parts: PartV1[];
  unseen: string[];
  packedRows?: Uint32Array;
  refusal?: string;
}

export type FrameV1 =
  | { kind: "note"; input: number; message: string }
  | (Omit<TableFrame, "decimal"> & { source: TableV1["source"] })
  | { kind: "stretch"; from: number; to: number }
  | { kind: "result"; result: ResultV1 }
  | { kind: "reached"; at: number };
