import { luxon } from "#luxon";
import { DAY_MS, MINUTE_MS } from "./calendar.js";

/** Converts between instants and what a wall clock shows, both in milliseconds since 1970. */
export interface Zone {
  readonly isUtc: boolean;
  toWall(instant: number): number;
  toInstant(wall: number): number;
  /** `day` is one of UTC. */
  offsetsOn(day: number): DayOffsets;
}

/** In milliseconds: the offsets at a day's start and end, and the first instant that has the later one. */
export interface DayOffsets {
  before: number;
  after: number;
  changesAt: number;
}

export const UTC: Zone = {
  isUtc: true,
  toWall: (instant) => instant,
  toInstant: (wall) => wall,
  offsetsOn: () => ({ before: 0, after: 0, changesAt: 0 }),
};

const MAX_CACHED_DAYS = 100_000;

const luxonZone = (name: string) => luxon().Info.normalizeZone(/^[+-]/.test(name) ? `UTC${name}` : name);

/** The machine's own zone is refused: a verdict must not depend on where it is reached. */
export const isZoneName = (name: string): boolean =>
  name === "UTC" || (!/^(local|system|default)$/i.test(name) && luxonZone(name).isValid);

export function zoneNamed(name: string): Zone {
  if (name === "UTC") return UTC;
  const zone = luxonZone(name);
  const ask = (instant: number): number => Math.round(MINUTE_MS * zone.offset(instant));
  const known = new Map<number, DayOffsets>();

  // Asking Luxon takes microseconds, so it is asked about each midnight, and more only on days when the clocks change.
  function offsetsOn(day: number): DayOffsets {
    let offsets = known.get(day);
    if (offsets !== undefined) return offsets;
    let [early, late] = [day * DAY_MS, (day + 1) * DAY_MS];
    const before = known.get(day - 1)?.after ?? ask(early);
    const after = known.get(day + 1)?.before ?? ask(late);
    while (before !== after && late - early > 1) {
      const middle = Math.floor((early + late) / 2);
      if (ask(middle) === before) early = middle;
      else late = middle;
    }
    if (known.size === MAX_CACHED_DAYS) known.clear();
    known.set(day, (offsets = { before, after, changesAt: late }));
    return offsets;
  }

  function offsetAt(instant: number): number {
    const { before, after, changesAt } = offsetsOn(Math.floor(instant / DAY_MS));
    return instant < changesAt ? before : after;
  }

  return {
    isUtc: false,
    offsetsOn,
    toWall: (instant) => instant + offsetAt(instant),
    // A time that occurs twice is the earlier one; a time that the clocks skipped moves forward.
    toInstant(wall) {
      const before = offsetAt(wall - DAY_MS);
      const after = offsetAt(wall + DAY_MS);
      const isAfterChange = before !== after && offsetAt(wall - before) !== before && offsetAt(wall - after) === after;
      return wall - (isAfterChange ? after : before);
    },
  };
}
