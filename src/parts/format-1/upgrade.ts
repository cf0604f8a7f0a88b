// Turns the heading and the frames of a part of format 1 into those of format 2.
import { deserialize } from "node:v8";
import { type Frame, measureName, type PartHeading, type SplitRun, type StoredMeasure } from "../format-2.js";
import { upgradeRules } from "./rule-file.js";
import type { ComplaintV1, FrameV1, HeadingV1, MeasureV1, PartV1, RunV1, TableV1 } from "./types.js";

export const upgradeRun = ({ config, ...rest }: RunV1): SplitRun => ({ ...rest, rules: upgradeRules(config) });

export function upgradeHeading({ part, run, measures }: HeadingV1): PartHeading {
  return { part, run: upgradeRun(run), measures: measures.map((ofTable) => ofTable.map(nameOf)) };
}

/** `table` is the place of the table that is open. */
export function upgradeFrame(payload: Buffer, heading: HeadingV1, table: number): Frame {
  const frame = deserialize(payload) as FrameV1;
  if (frame.kind === "table") return { ...frame, decimal: frame.source.decimal };
  if (frame.kind !== "result") return frame;
  const { rows, lines, blankRows, findings, sequences, parts, unseen, packedRows, refusal } = frame.result;
  const templates = findings.complaints.map((complaint) => {
    const { index, op, id, severity, column } = complaint;
    const pieces = piecesOf(complaint, heading.run.config.tables[table]!);
    return { rule: index, op, id, severity, column, failure: { code: "worded", pieces } };
  });
  const result = {
    rows,
    lines,
    blankRows,
    templates,
    findings: { templates: findings.kinds, rows: findings.rows, lines: findings.lines, values: findings.values },
    sequences,
    measures: parts.map((part, place) => measureOf(part, heading.measures[table]![place]!)),
    unseen,
    failingRows: packedRows,
    refusal: refusal === undefined ? undefined : { code: "worded", pieces: [refusal] },
  };
  return { kind: "result", result };
}

/** Format 1 kept finished sentences. This finds the aliases in one, which some reports show as the input names them. */
function piecesOf(
  { index, column, message }: ComplaintV1,
  { source, rules }: TableV1,
): (string | { column: string })[] {
  const rule = rules[index ?? -1];
  const aliases = source.columns?.flatMap(({ alias }) => alias ?? []) ?? [];
  if (rule === undefined || aliases.length === 0) return [message];
  const anyOf = (labels: string[]): string => `(${labels.map((label) => label.replace(/\W/g, "\\$&")).join("|")})`;
  const named = aliases.filter((alias) => JSON.stringify(rule.args).includes(JSON.stringify(alias)));
  let mention: string | undefined;
  if (rule.message !== undefined) {
    if (JSON.stringify(rule.message).includes("{column}"))
      mention = `(?<!${anyOf([column!]).slice(1, -1)}.*)${anyOf([column!])}`;
  } else if (rule.op !== "expression" && named.length > 0) {
    mention = `(?<=(?:needs|in|by|with|,) )${anyOf(named)}(?=[ ,]|$)`;
  }
  if (mention === undefined) return [message];
  return message.split(new RegExp(mention)).map((piece, place) => (place % 2 === 0 ? piece : { column: piece }));
}

/** By metric. */
const STATISTICS: Record<string, string> = {
  missing_count: "count",
  missing_percent: "count",
  min: "extremes",
  max: "extremes",
  sum: "sum",
  avg: "sum",
  variance: "moments",
  stddev: "moments",
  percentile: "values",
  min_length: "lengths",
  max_length: "lengths",
  avg_length: "lengths",
  freshness: "latest",
  missing_days: "days",
  kl_divergence: "frequencies",
};

function nameOf(measure: MeasureV1): string {
  const named = (kind: string, settings?: Record<string, unknown>): string =>
    measureName(kind, measure.columns ?? [], measure.when?.written, settings);
  switch (measure.kind) {
    case "missing":
      return named("count");
    case "statistic": {
      const { ignore_symbols, format, end_of_day, value } = measure.args;
      const texts = Array.isArray(value) ? (value as [string, number][]).map(([text]) => text) : undefined;
      return named(STATISTICS[measure.metric]!, { ignoresSymbols: ignore_symbols, format, endsDay: end_of_day, texts });
    }
    case "keys": {
      const { skipsMissing, skipsPartial, trims, byNumber, failuresOf } = measure;
      return named("keys", { skipsMissing, skipsPartial, trims, byNumber, failuresOf });
    }
    case "copy":
      return named("copy", { types: measure.types });
    default:
      return named(measure.kind);
  }
}

function measureOf({ rows, count, strays: unreadable, data }: PartV1, measure: MeasureV1): StoredMeasure {
  if (measure.kind === "missing") return { rows, count: rows - count, unreadable, state: null };
  if (measure.kind === "statistic") return { rows, count, unreadable, state: stateOf(data, measure, count) };
  if (measure.kind !== "copy") return { rows, count, unreadable, state: data };
  const { lines, fits } = data as { lines: string; fits: Map<string, number> };
  return { rows, count, unreadable, state: { lines, fits: [...fits] } };
}

function stateOf(data: unknown, { metric, args }: Extract<MeasureV1, { kind: "statistic" }>, count: number): unknown {
  const exact = ({ units, scale }: { units: bigint; scale: number }): string => `${units}/1${"0".repeat(scale)}`;
  const state = data as Record<string, never>;
  switch (STATISTICS[metric]) {
    case "extremes": {
      const { min, max } = data as Record<string, { digits: string } | undefined>;
      return { min: min?.digits, max: max?.digits };
    }
    case "sum":
      return { sum: exact(state.sum!) };
    case "moments":
      return { sum: exact(state.sum!), squares: exact(state.squares!) };
    case "values":
      return Float64Array.from(data as number[]);
    case "lengths":
      return count === 0 ? { sum: 0 } : data;
    case "latest":
      return count === 0 ? {} : { instant: state.latest };
    case "days":
      return [...(data as { days: Set<number> }).days];
    case "frequencies":
      return (args.value as unknown[]).map((_, place) => (data as number[])[place] ?? 0);
    default:
      return null;
  }
}
