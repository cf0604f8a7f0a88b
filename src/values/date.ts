import { DAY_MS, dayNumber, daysInMonth, HOUR_MS, MINUTE_MS } from "./calendar.js";
import { digitsAt } from "./number.js";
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

function realDay(year: number, month: number, day: number): number | undefined {
  const isReal = year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return isReal ? dayNumber(year, month, day) : undefined;
}

const isDashAt = (text: string, at: number): boolean => text.charCodeAt(at) === 0x2d;

/** The day of a bare `yyyy-MM-dd` or `yyyyMMdd`. Most dates are, and need no pattern. */
export function bareDayOf(text: string): number | undefined {
  const dash = text.length === 10 && isDashAt(text, 4) && isDashAt(text, 7) ? 1 : 0;
  if (dash === 0 && text.length !== 8) return undefined;
  return realDay(digitsAt(text, 0, 4), digitsAt(text, 4 + dash, 6 + dash), digitsAt(text, 6 + 2 * dash, text.length));
}

/** Reads `yyyyMMdd`, or an ISO 8601 calendar date alone or with a time. */
export function parseIsoDate(text: string, zone: Zone): Moment | undefined {
  const day = bareDayOf(text);
  return day === undefined ? parseAnyIsoDate(text, zone) : momentOnWall(day * DAY_MS, zone, false);
}

function parseAnyIsoDate(text: string, zone: Zone): Moment | undefined {
  const parts = ISO.exec(text.trim());
  if (parts === null) return undefined;
  const [, yyyy, , mm, dd, hh, , minutes = "0", seconds = "0", fraction, utc, sign, zoneHours, zoneMinutes = "0"] =
    parts;
  const day = realDay(Number(yyyy), Number(mm), Number(dd));
  if (day === undefined) return undefined;
  const midnight = day * DAY_MS;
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
