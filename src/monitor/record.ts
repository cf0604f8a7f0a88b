// One line of a history. These are stored data: a field may be added, but any other change needs a new version.
import { createHash } from "node:crypto";
import { isTable } from "../config/entry.js";
import type { Check, Table } from "../model/config.js";
import type { Outcome, Summary } from "../results.js";
import type { CheckState, TableState } from "../verdict/table-state.js";
import { isUnstorable } from "../verdict/trend.js";

export interface HistoryEntry extends Outcome {
  /** Only a check has one. Values of the same series can be compared. */
  series?: string;
  /** What tells it from others of the same metric and column, in words. */
  detail?: string;
  expected?: [number, number];
  anomaly?: true;
}

export interface RunRecord extends Omit<Summary, "version" | "checks"> {
  version: 1;
  time: string;
  /** Runs are compared only with those of the same name. */
  name: string;
  /** Set if `--fail-fast` left part of the data unread. */
  stopped?: true;
  checks: HistoryEntry[];
}

/** How every line of every version starts. Its quotes would be escaped inside a text, so it occurs nowhere else. */
const LINE_START = '{"version":';

/** A digest of what a check measures. Its place, id, limits and wording can change without ending its series. */
export function seriesOf({ name }: Table, { metric, columns, args, when }: Check): string {
  const options = Object.entries(args).filter(([, value]) => value !== undefined);
  options.sort(([a], [b]) => (a < b ? -1 : 1));
  const measured = JSON.stringify([name ?? null, metric, columns, options, when?.written ?? null]);
  return createHash("sha256").update(measured).digest("hex").slice(0, 12);
}

function particularsOf(counted: CheckState, { table }: TableState): Partial<HistoryEntry> {
  const { check, ruling } = counted;
  const { expected, miss } = typeof ruling?.comparison === "object" ? ruling.comparison : {};
  // A predicate may quote a sensitive value.
  const when = table.source.sensitive === undefined && check.when && `when ${check.when.written}`;
  const detail = [check.metric === "percentile" && (check.args.value as string), when].filter(Boolean).join(", ");
  return {
    series: seriesOf(table, check),
    detail: detail || undefined,
    expected: isRange(expected) ? expected : undefined,
    anomaly: miss && true,
    ...(isUnstorable(counted) && { value: null }),
  };
}

export function recordOf(
  { time, name, stopped }: Pick<RunRecord, "time" | "name" | "stopped">,
  { passed, rows, invalid_rows, blank_rows, errors, warnings, score, dimensions, checks }: Summary,
  tableStates: readonly TableState[],
): RunRecord {
  const particulars = new Map(
    tableStates.flatMap((tableState) =>
      tableState.checks.map((each) => [each.ruling?.outcome, particularsOf(each, tableState)]),
    ),
  );
  const entries = checks.map((outcome): HistoryEntry => {
    const { table, id, column, op, value, status } = outcome;
    return { table, id, column, op, value, status, ...particulars.get(outcome) };
  });
  const counts = { rows, invalid_rows, blank_rows, errors, warnings };
  return { version: 1, time, name, passed, stopped, ...counts, score, dimensions, checks: entries };
}

const isText = (value: unknown): value is string => typeof value === "string";

const isRange = (value: unknown): boolean => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite);

const isEntry = (entry: unknown): boolean =>
  isTable(entry) &&
  isText(entry.op) &&
  ["pass", "warn", "fail", "skipped"].includes(entry.status as string) &&
  (entry.value === null || Number.isFinite(entry.value)) &&
  (entry.expected === undefined || isRange(entry.expected)) &&
  [entry.table, entry.id, entry.column, entry.series, entry.detail].every((text) => text === undefined || isText(text));

const isRecord = (line: Record<string, unknown>): boolean =>
  isText(line.time) &&
  !Number.isNaN(Date.parse(line.time)) &&
  isText(line.name) &&
  typeof line.passed === "boolean" &&
  isTable(line.dimensions) &&
  [line.rows, line.invalid_rows, line.errors, line.warnings, line.score, ...Object.values(line.dimensions)].every(
    Number.isFinite,
  ) &&
  Array.isArray(line.checks) &&
  line.checks.every(isEntry);

export function parseRecord(text: string): RunRecord | "damaged" | "later" {
  let line: unknown;
  try {
    line = JSON.parse(text);
  } catch {
    // A whole line may have been appended to a torn one.
    const start = text.lastIndexOf(LINE_START);
    return start > 0 ? parseRecord(text.slice(start)) : "damaged";
  }
  if (!isTable(line)) return "damaged";
  if (typeof line.version === "number" && line.version > 1) return "later";
  return line.version === 1 && isRecord(line) ? (line as unknown as RunRecord) : "damaged";
}
