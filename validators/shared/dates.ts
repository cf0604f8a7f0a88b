import { isoDay } from "../../src/values/calendar.js";
import type { Cell } from "../../src/values/cell.js";
import type { DateRange } from "../../src/values/date-range.js";
import { dateHint, type ValueParser } from "../../src/values/value-parser.js";

export const DATE_FORMAT = {
  type: "dateFormat",
  optional: true,
  doc: 'how dates are written here, such as "dd/MM/yyyy"',
} as const;

export const notADate = (cell: Cell, format: string | undefined, { dateFormat = "yyyy-MM-dd" }: ValueParser): string =>
  `must be a real date in the form ${format ?? dateFormat + dateHint(cell)}`;

interface Ends {
  min: number;
  max: number;
}

const showEnd = (end: number, unit: DateRange["unit"]): string =>
  unit === "day" ? isoDay(end) : new Date(end).toISOString().replace(".000", "");

/** A range's one or two ends without a word, so that they fit a message in any language. */
export const listEnds = ({ min, max }: Ends, unit: DateRange["unit"]): string =>
  [...new Set([min, max].filter(Number.isFinite))].map((end) => showEnd(end, unit)).join(" – ");

/** `from 2026-06-10 to 2026-06-25`, or the like for a range with one end. */
export function describeRange({ min, max }: Ends, unit: DateRange["unit"]): string {
  const show = (end: number): string => showEnd(end, unit);
  if (min === -Infinity) return `no later than ${show(max)}`;
  if (max === Infinity) return `no earlier than ${show(min)}`;
  return `from ${show(min)} to ${show(max)}`;
}
