// Checks the keys by which a check is compared with earlier runs.
import { MIN_RUNS_FOR_ANOMALY, type Trend } from "../model/config.js";
import type { Options } from "../model/validator.js";
import { parseThreshold, type Threshold } from "../values/threshold.js";
import type { Entry } from "./entry.js";
import { readOptions } from "./options.js";

export const TREND_OPTIONS = {
  anomaly: {
    type: "text",
    optional: true,
    choices: ["zscore", "iqr", "moving_average"],
    doc: "how to tell that the value is unlike those of earlier runs",
  },
  change_from: {
    type: "text",
    optional: true,
    choices: ["last", "last_week", "avg", "min", "max"],
    doc: "makes the thresholds measure the change from this value of earlier runs",
  },
  runs: { type: "count", optional: true, doc: "how many earlier runs to compare with" },
} as const satisfies Options;

export const TREND_KEYS = [...Object.keys(TREND_OPTIONS), "max_change"];

const MAX_RUNS = 1000;
const DEFAULT_RUNS = { zscore: 30, iqr: 30, moving_average: 7, avg: 7, min: 7, max: 7, last: 1, last_week: 1 };

/** `unit` is the metric's. */
export function readTrend(entry: Entry, unit: Threshold["unit"]): Trend | undefined {
  const { anomaly, change_from, runs } = readOptions(entry, TREND_OPTIONS);
  const given = ["anomaly", "max_change", "change_from"].filter((key) => !entry.get(key).isAbsent);
  if (given.length > 1)
    return entry.refuse(`${entry.name} takes "${given[0]}" or "${given[1]}", not both; give each a check of its own`);

  const method = anomaly ?? change_from ?? "last";
  const fewest = anomaly === undefined ? 1 : MIN_RUNS_FOR_ANOMALY;
  if (runs !== undefined && DEFAULT_RUNS[method] === 1)
    entry.get("runs").refuse('"runs" goes with "anomaly", or with change_from = "avg", "min" or "max"');
  else if (runs !== undefined && (runs < fewest || runs > MAX_RUNS))
    entry.get("runs").mustBe(`from ${fewest} to ${MAX_RUNS}`);
  if (given.length === 0) return undefined;
  return { method, runs: runs ?? DEFAULT_RUNS[method], max_change: readMaxChange(entry.get("max_change"), unit) };
}

function readMaxChange(entry: Entry, unit: Threshold["unit"]): Trend["max_change"] {
  const expected = `a percentage like "20%", or ${unit === "time" ? 'a time like "2h"' : "a number like 50"}`;
  const written = entry.isAbsent ? undefined : entry.scalar(expected)?.trim();
  if (written === undefined) return undefined;
  try {
    const threshold = parseThreshold(`<= ${written}`);
    const [first, ...others] = threshold.ways.flat();
    const limit = Number(first!.limit);
    const isInUnit = limit === 0 || threshold.unit === "percent" || (threshold.unit === "time") === (unit === "time");
    if (isInUnit && limit >= 0 && others.length === 0) return { written, limit, unit: threshold.unit };
  } catch {
    // The parser's advice is about thresholds.
  }
  return entry.mustBe(expected);
}
