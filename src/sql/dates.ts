// Calendar arithmetic for predicates. Calendar units go by the wall clock of the table's zone.
import { addMonths, civilDate, DAY_MS, dayNumber, HOUR_MS, MINUTE_MS } from "../values/calendar.js";
import type { Offset } from "../values/date-range.js";
import { type Moment, momentAt, momentOnWall } from "../values/date.js";
import { type Fraction, multiply, round, whole } from "../values/fraction.js";
import type { Zone } from "../values/zone.js";
import { midnightOf, refuse } from "./values.js";

export const UNITS: Record<string, Partial<Offset>> = {
  year: { months: 12 },
  quarter: { months: 3 },
  month: { months: 1 },
  week: { days: 7 },
  day: { days: 1 },
  hour: { ms: HOUR_MS },
  minute: { ms: MINUTE_MS },
  second: { ms: 1000 },
  millisecond: { ms: 1 },
};

/** 1970-01-01 was a Thursday. */
const DAYS_FROM_MONDAY = 3;
const MAX_DAY = 10_000_000;

const modulo = (a: number, b: number): number => ((a % b) + b) % b;
const checked = (days: number): number =>
  Math.abs(days) < MAX_DAY ? days : refuse({ code: "sql_result", fault: "date_range" });

export function intervalOf(count: Fraction, unit: string): Offset {
  const { months = 0, days = 0, ms = 0 } = UNITS[unit]!;
  const size = months ? whole(months) : whole(days * DAY_MS + ms);
  const total = Number(round(multiply(count, size), 0).numerator);
  checked(months ? total * 30 : total / DAY_MS);
  if (months) return { months: total, days: 0, ms: 0 };
  return { months: 0, days: days && Math.trunc(total / DAY_MS), ms: days ? total % DAY_MS : total };
}

export function shift(from: Moment, { months, days, ms }: Offset, sign: number, zone: Zone): Moment {
  const moved = checked(addMonths(from.day, sign * months) + sign * days) - from.day;
  if (ms === 0 && !from.hasTime) return midnightOf(from.day + moved, zone);
  const instant = (moved === 0 ? from.instant : zone.toInstant(zone.toWall(from.instant) + moved * DAY_MS)) + sign * ms;
  checked(instant / DAY_MS);
  return momentAt(instant, zone, from.nanoseconds);
}

/** How many units have begun since a fixed origin. */
function unitsTo({ day, instant }: Moment, unit: string, zone: Zone): number {
  const { months, days, ms } = UNITS[unit]!;
  if (ms) return Math.floor(zone.toWall(instant) / ms);
  if (days) return Math.floor((day + DAYS_FROM_MONDAY) / days);
  const { year, month } = civilDate(day);
  return Math.floor((year * 12 + month - 1) / months!);
}

export function truncate(unit: string, moment: Moment, zone: Zone): Moment {
  const { months = 0, days, ms } = UNITS[unit]!;
  const count = unitsTo(moment, unit, zone);
  if (ms) return momentAt(moment.instant - modulo(zone.toWall(moment.instant), ms), zone);
  const day = days ? count * days - DAYS_FROM_MONDAY : dayNumber(0, count * months + 1, 1);
  return momentOnWall(day * DAY_MS, zone, moment.hasTime);
}

/** The boundaries of the unit that lie between two moments; but whole weeks, as in DuckDB. */
export function unitsBetween(unit: string, from: Moment, to: Moment, zone: Zone): number {
  const { ms } = UNITS[unit]!;
  if (ms) return Math.round((truncate(unit, to, zone).instant - truncate(unit, from, zone).instant) / ms);
  return unit === "week" ? Math.trunc((to.day - from.day) / 7) : unitsTo(to, unit, zone) - unitsTo(from, unit, zone);
}

const dayOfYear = (day: number): number => day - dayNumber(civilDate(day).year, 1, 0);
const sinceMonday = (day: number): number => modulo(day + DAYS_FROM_MONDAY, 7);

/** What EXTRACT can give, from the day and the milliseconds since its midnight. */
export const PARTS: Record<string, (day: number, ms: number) => number> = {
  year: (day) => civilDate(day).year,
  quarter: (day) => Math.ceil(civilDate(day).month / 3),
  month: (day) => civilDate(day).month,
  // A week belongs to the year of its Thursday.
  week: (day) => Math.ceil(dayOfYear(day - sinceMonday(day) + 3) / 7),
  day: (day) => civilDate(day).day,
  dow: (day) => sinceMonday(day + 1),
  isodow: (day) => sinceMonday(day) + 1,
  doy: dayOfYear,
  hour: (_, ms) => Math.floor(ms / HOUR_MS),
  minute: (_, ms) => Math.floor(ms / MINUTE_MS) % 60,
  second: (_, ms) => Math.floor(ms / 1000) % 60,
  millisecond: (_, ms) => ms % MINUTE_MS,
};
