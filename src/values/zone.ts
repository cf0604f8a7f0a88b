import { luxon } from "#luxon";
import { DAY_MS, MINUTE_MS } from "./calendar.js";

/** Converts between instants and what a wall clock shows, both in milliseconds since 1970. */
export interface Zone {
  readonly isUtc: boolean;
  toWall(instant: number): number;
  toInstant(wall: number): number;
}

export const UTC: Zone = { isUtc: true, toWall: (instant) => instant, toInstant: (wall) => wall };

const MAX_CACHED_DAYS = 100_000;

const luxonZone = (name: string) => luxon().Info.normalizeZone(/^[+-]/.test(name) ? `UTC${name}` : name);

/** The machine's own zone is refused: a verdict must not depend on where it is reached. */
export const isZoneName = (name: string): boolean =>
  name === "UTC" || (!/^(local|system|default)$/i.test(name) && luxonZone(name).isValid);

export function zoneNamed(name: string): Zone {
  if (name === "UTC") return UTC;
  const zone = luxonZone(name);
  const offsetAtMidnight = new Map<number, number>();

  function midnightOffset(day: number): number {
    let offset = offsetAtMidnight.get(day);
    if (offset === undefined) {
      if (offsetAtMidnight.size === MAX_CACHED_DAYS) offsetAtMidnight.clear();
      offsetAtMidnight.set(day, (offset = zone.offset(day * DAY_MS)));
    }
    return offset;
  }

  // Asking Luxon takes microseconds, so it is asked about single instants only on days when the clocks change.
  function offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY_MS);
    const offset = midnightOffset(day);
    return Math.round(MINUTE_MS * (offset === midnightOffset(day + 1) ? offset : zone.offset(instant)));
  }

  return {
    isUtc: false,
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
