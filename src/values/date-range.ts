import { addMonths, DAY_MS, HOUR_MS, MINUTE_MS } from "./calendar.js";
import type { Moment } from "./date.js";
import type { Zone } from "./zone.js";

/** A distance from an origin: calendar months and days, or a fixed time. */
export interface Offset {
  months: number;
  days: number;
  ms: number;
}

/** Two offsets in either order, or one with `open` naming the side that has no end. */
export interface DateRange {
  ends: [Offset, Offset];
  open?: "past" | "future";
  /** Calendar days are compared, unless an end is in hours or minutes. */
  unit: "day" | "instant";
}

const ORIGIN: Offset = { months: 0, days: 0, ms: 0 };
const UNITS = new Map<string, Partial<Offset>>([
  ["min", { ms: MINUTE_MS }],
  ["h", { ms: HOUR_MS }],
  ["d", { days: 1 }],
  ["w", { days: 7 }],
  ["M", { months: 1 }],
  ["Y", { months: 12 }],
]);
const MAX_YEARS = 10_000;

/** Reads `-12M:+2M`, `:3d` or a lone `-1Y`. Throws an error that says what to write instead. */
export function parseDateRange(text: string): DateRange {
  const sides = text.split(":").map((side) => side.trim());
  if (sides.length > 2) throw new Error('it has more than two sides; write it like "-12M:+2M"');
  const unit = sides.some((side) => /(h|min)$/.test(side)) ? "instant" : "day";
  const [first = ORIGIN, second] = sides.map(parseOffset);
  if (second !== undefined) return { ends: [first, second], unit };
  if (first.months + first.days + first.ms === 0 && !/^[+-]/.test(sides[0]!)) {
    throw new Error('it has no direction; write "-0d" for not before, "+0d" for not after, or "0:0" for that day');
  }
  return { ends: [first, first], open: sides[0]!.startsWith("-") ? "future" : "past", unit };
}

function parseOffset(side: string): Offset {
  if (/^([+-]?0)?$/.test(side)) return ORIGIN;
  const [, digits, unitName = ""] = /^([+-]?\d+)([A-Za-z]+)$/.exec(side) ?? [];
  if (unitName === "m") throw new Error(`"${side}" is ambiguous; write M for months or min for minutes`);
  const unit = UNITS.get(unitName);
  if (unit === undefined) throw new Error(`"${side}" is not a whole number and a unit (min, h, d, w, M, Y)`);
  const { months = 0, days = 0, ms = 0 } = unit;
  const count = Number(digits);
  if (Math.abs(count) * (months / 12 + (days + ms / DAY_MS) / 365) > MAX_YEARS) {
    throw new Error(`"${side}" is more than ${MAX_YEARS} years; leave that side out for a range without end`);
  }
  return { months: months && months * count, days: days && days * count, ms: ms && ms * count };
}

/** The range's inclusive ends around `origin`, in its unit. */
export function rangeAround(origin: Moment, range: DateRange, zone: Zone): { min: number; max: number } {
  const a = shift(origin, range.ends[0], range.unit, zone);
  const b = shift(origin, range.ends[1], range.unit, zone);
  return {
    min: range.open === "past" ? -Infinity : Math.min(a, b),
    max: range.open === "future" ? Infinity : Math.max(a, b),
  };
}

function shift(origin: Moment, { months, days, ms }: Offset, unit: DateRange["unit"], zone: Zone): number {
  const day = addMonths(origin.day, months) + days;
  if (unit === "day") return day;
  if (day === origin.day) return origin.instant + ms;
  return zone.toInstant(zone.toWall(origin.instant) + (day - origin.day) * DAY_MS) + ms;
}
