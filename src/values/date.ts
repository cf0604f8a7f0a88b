import { DAY_MS, dayNumber, daysInMonth, HOUR_MS, MINUTE_MS } from "./calendar.js";
import type { Zone } from "./zone.js";

/** A date, or a date and time. */
export interface Moment {
  /** Whole milliseconds since 1970. A date alone stands for its midnight. */
  readonly instant: number;
  /** What lies below the millisecond. */
  readonly nanoseconds: number;
  /** The calendar day in the rule file's time zone, counted from 1970-01-01. */
  readonly day: number;
  readonly hasTime: boolean;
}

export type DateParser = (text: string) => Moment | undefined;

export function momentAt(instant: number, zone: Zone, nanoseconds = 0): Moment {
  return { instant, nanoseconds, day: Math.floor(zone.toWall(instant) / DAY_MS), hasTime: true };
}

export function momentOnWall(wall: number, zone: Zone, hasTime: boolean, nanoseconds = 0): Moment {
  return { instant: zone.toInstant(wall), nanoseconds, day: Math.floor(wall / DAY_MS), hasTime };
}

export const compareMoments = (a: Moment, b: Moment): number => a.instant - b.instant || a.nanoseconds - b.nanoseconds;

const ISO =
  /^(\d{4})(-?)(\d\d)\2(\d\d)(?:[Tt ](\d\d)(:?)(\d\d)(?:\6(\d\d)(?:[.,](\d+))?)? ?(?:([Zz]|UTC)|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

/** Reads `yyyyMMdd`, or an ISO 8601 calendar date alone or with a time. */
export function parseIsoDate(text: string, zone: Zone): Moment | undefined {
  const parts = ISO.exec(text.trim());
  if (parts === null) return undefined;
  const [, yyyy, , mm, dd, hh, , minutes = "0", seconds = "0", fraction, utc, sign, zoneHours, zoneMinutes = "0"] =
    parts;
  const year = Number(yyyy);
  const month = Number(mm);
  const day = Number(dd);
  if (year < 1 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return undefined;
  const midnight = dayNumber(year, month, day) * DAY_MS;
  if (hh === undefined) return momentOnWall(midnight, zone, false);

  if (Number(hh) > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const nanos = fraction === undefined ? 0 : Number(fraction.slice(0, 9).padEnd(9, "0"));
  const wall =
    midnight + Number(hh) * HOUR_MS + Number(minutes) * MINUTE_MS + Number(seconds) * 1000 + Math.floor(nanos / 1e6);
  if (utc !== undefined) return momentAt(wall, zone, nanos % 1e6);
  if (sign === undefined) return momentOnWall(wall, zone, true, nanos % 1e6);

  if (Number(zoneHours) > 23 || Number(zoneMinutes) > 59) return undefined;
  const offset = Number(zoneHours) * HOUR_MS + Number(zoneMinutes) * MINUTE_MS;
  return momentAt(sign === "+" ? wall - offset : wall + offset, zone, nanos % 1e6);
}
