// Gives each check that has a trend the values of earlier runs.
import { DAY_MS } from "../values/calendar.js";
import { listSome, quote } from "../values/text.js";
import { zoneNamed } from "../values/zone.js";
import type { TableState } from "../verdict/table-state.js";
import type { History } from "./history.js";
import { Latest } from "./latest.js";
import { seriesOf } from "./record.js";

const MAX_NAMES = 5;

/** `history` is absent until its first run has ended. */
export function recall(
  tableStates: readonly TableState[],
  history: History | undefined,
  { name, now }: { name: string; now: number },
  note: (note: string) => void,
): void {
  const wanted = tableStates.flatMap(({ table, checks }) =>
    checks.flatMap((counted) => {
      const { trend } = counted.check;
      if (trend === undefined) return [];
      const dayOf = (time: number): number =>
        Math.floor(zoneNamed(table.source.timezone ?? "UTC").toWall(time) / DAY_MS);
      const takes = (time: number): boolean => trend.method !== "last_week" || dayOf(time) === dayOf(now) - 7;
      return { counted, takes, series: seriesOf(table, counted.check), values: new Latest<number>(trend.runs) };
    }),
  );
  if (wanted.length === 0) return;

  const otherNames = new Set<string>();
  let isKnown = false;
  history?.read((record) => {
    if (record.name !== name) return void (otherNames.size < MAX_NAMES && otherNames.add(record.name));
    isKnown = true;
    const time = Date.parse(record.time);
    if (time > now) return;
    for (const { series, takes, values } of wanted) {
      const entries = record.checks.filter((entry) => entry.series === series);
      // A retry must not pass by being compared with its own first attempt.
      const isFirstAttempt = time === now && entries.some(({ anomaly }) => anomaly);
      const value = entries[0]?.value ?? null;
      if (value !== null && !isFirstAttempt && takes(time)) values.add(time, value);
    }
  }, note);

  if (!isKnown && otherNames.size > 0) {
    const others = listSome([...otherNames].map(quote));
    note(`the history has no run of ${quote(name)}, but has ${others}; if that is the same data, give --history-name`);
  }
  for (const { counted, values } of wanted) counted.past = values.items;
}
