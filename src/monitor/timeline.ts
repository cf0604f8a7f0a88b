// A history as the trend page needs it: the latest runs of each name, and what follows from them.
import { type Status, titleOf } from "../results.js";
import type { History } from "./history.js";
import { Latest } from "./latest.js";
import type { HistoryEntry, RunRecord } from "./record.js";

export const MAX_RUNS = 366;
export const MAX_NAMES = 12;

export interface Timeline {
  name: string;
  /** Oldest first, and never empty. */
  runs: RunRecord[];
  /** How many earlier ones are left out. */
  omitted: number;
}

/** Of the names that the file mentions last, or of one name. Two passes keep the memory bounded. */
export function readTimelines(history: History, only: string | undefined, note: (note: string) => void): Timeline[] {
  const names = new Set(only === undefined ? [] : [only]);
  let hasMore = false;
  function mention({ name }: RunRecord): void {
    names.delete(name);
    if (names.add(name).size > MAX_NAMES) hasMore = names.delete(names.values().next().value!);
  }
  if (only === undefined) history.read(mention, () => {});
  if (hasMore) note(`only the ${MAX_NAMES} names that ran last are shown; choose another with --history-name`);

  const kept = new Map([...names].sort().map((name) => [name, { count: 0, runs: new Latest<RunRecord>(MAX_RUNS) }]));
  history.read((record) => {
    const own = kept.get(record.name);
    if (own === undefined) return;
    own.count++;
    own.runs.add(Date.parse(record.time), record);
  }, note);
  return [...kept]
    .filter(([, { count }]) => count > 0)
    .map(([name, { count, runs }]) => ({ name, runs: runs.items, omitted: Math.max(0, count - MAX_RUNS) }));
}

export const statusOf = ({ passed, warnings, checks }: RunRecord): Status =>
  !passed ? "fail" : warnings > 0 || checks.some(({ status }) => status === "warn") ? "warn" : "pass";

export interface Sighting {
  run: RunRecord;
  entry: HistoryEntry;
}

const BADNESS: Status[] = ["skipped", "pass", "warn", "fail"];
const rankOf = ({ status, anomaly, expected }: HistoryEntry): number =>
  (anomaly ? 8 : 0) + 2 * BADNESS.indexOf(status) + (expected ? 1 : 0);

/** Entries by key, oldest first. Where a run has several with one key, the worst stands for them. */
function sightingsBy(runs: readonly RunRecord[], keyOf: (entry: HistoryEntry) => string | undefined): Sighting[][] {
  const groups = new Map<string, Sighting[]>();
  for (const run of runs) {
    for (const entry of run.checks) {
      const key = keyOf(entry);
      if (key === undefined) continue;
      const group = groups.get(key) ?? groups.set(key, []).get(key)!;
      const last = group.at(-1);
      if (last?.run !== run) group.push({ run, entry });
      else if (rankOf(entry) > rankOf(last.entry)) last.entry = entry;
    }
  }
  return [...groups.values()];
}

/** Each metric that ever had a value. */
export const metricsOf = (runs: readonly RunRecord[]): Sighting[][] =>
  sightingsBy(runs, ({ series }) => series).filter((group) => group.some(({ entry }) => entry.value !== null));

export interface Offender {
  /** The runs in which it failed or warned. */
  misses: Sighting[];
  failures: number;
  judged: number;
}

/** The rules and checks that ever missed, those that did most often first. */
export function offendersOf(runs: readonly RunRecord[]): Offender[] {
  return sightingsBy(runs, (entry) => (entry.status === "skipped" ? undefined : (entry.series ?? titleOf(entry))))
    .map((group) => ({
      misses: group.filter(({ entry }) => entry.status !== "pass"),
      failures: group.filter(({ entry }) => entry.status === "fail").length,
      judged: group.length,
    }))
    .filter(({ misses }) => misses.length > 0)
    .sort((a, b) => b.failures - a.failures || b.misses.length - a.misses.length);
}
