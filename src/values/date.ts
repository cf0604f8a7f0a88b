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

function realDay(year: number, month: number, day: number): number | undefined {
  const isReal = year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return isReal ? dayNumber(year, month, day) : undefined;
}

const DASH = 0x2d;

/** Far below zero unless both are digits. */
function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 0x30;
  const ones = text.charCodeAt(at + 1) - 0x30;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : -10_000;
}

const hasDashes = (text: string): boolean => text.charCodeAt(4) === DASH && text.charCodeAt(7) === DASH;

/** The day that the text starts with. `dash` is 1 if there are dashes between its parts. */
function leadingDayOf(text: string, dash: 0 | 1): number | undefined {
  const year = 100 * twoDigitsAt(text, 0) + twoDigitsAt(text, 2);
  return realDay(year, twoDigitsAt(text, 4 + dash), twoDigitsAt(text, 6 + 2 * dash));
}

/** The day of a bare `yyyy-MM-dd` or `yyyyMMdd`. */
export function bareDayOf(text: string): number | undefined {
  const dash = text.length === 10 && hasDashes(text) ? 1 : 0;
  return dash === 1 || text.length === 8 ? leadingDayOf(text, dash) : undefined;
}

const USUAL_TIME = /^\d{4}-\d\d-\d\d[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?$/;

/** Reads `yyyyMMdd`, or an ISO 8601 calendar date alone or with a time. The usual spellings are read in place. */
export function parseIsoDate(text: string, zone: Zone): Moment | undefined {
  if (text.length === 8 || (text.length === 10 && hasDashes(text))) {
    const day = bareDayOf(text);
    return day === undefined ? undefined : momentOnWall(day * DAY_MS, zone, false);
  }
  if (!USUAL_TIME.test(text)) return parseAnyIsoDate(text, zone);
  const day = leadingDayOf(text, 1);
  if (day === undefined) return undefined;
  const time = twoDigitsAt(text, 11) * HOUR_MS + twoDigitsAt(text, 14) * MINUTE_MS + twoDigitsAt(text, 17) * 1000;
  return text.length === 19 ? momentOnWall(day * DAY_MS + time, zone, true) : momentAt(day * DAY_MS + time, zone);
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
