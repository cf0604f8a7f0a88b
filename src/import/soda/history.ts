// The SodaCL checks that compare a run with earlier ones, such as `change avg last 7 for row_count < 50`.
import { unsupported } from "../unsupported.js";
import type { CheckContext } from "./check-context.js";
import type { SodaKeys } from "./keys.js";

const CHANGE = /^change(?: (avg|min|max) last (\d+)| (same day last week))?( percent)? for (.+)$/s;
const ANOMALY = /^anomaly (?:score|detection) for (.+?)(?: ?< ?default)?$/s;

export const NO_LISTS = "it needs lists from earlier runs, and a history keeps only numbers";

/** For a line like `change avg last 7 for row_count < 50`: how it looks back, and the rest of the line. */
export function readTrend(line: string, keys: SodaKeys): [CheckContext["trend"], string] {
  if (line === "group evolution") unsupported(NO_LISTS);
  if (!/^(change|anomaly) (?![<>=!]|(not )?between )/.test(line)) return [undefined, line];

  const [, aggregate, runs, lastWeek, percent, rest] = CHANGE.exec(line) ?? [];
  if (rest !== undefined) {
    const fields = { change_from: aggregate ?? (lastWeek ? "last_week" : "last"), runs: runs && Number(runs) };
    return [{ fields, isPercent: percent !== undefined }, rest];
  }
  const [, metric] = ANOMALY.exec(line) ?? unsupported("this way of looking at earlier runs is not known");
  keys.ignore("take over existing anomaly score check");
  return [{ fields: { anomaly: "zscore" }, isAnomaly: true }, metric!];
}
