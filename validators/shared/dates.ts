import { isoDay } from "../../src/values/calendar.js";
import type { Cell } from "../../src/values/cell.js";
import type { DateRange } from "../../src/values/date-range.js";
import { dateHint } from "../../src/values/spelling.js";

export const DATE_FORMAT = {
  type: "dateFormat",
  optional: true,
  doc: 'how dates are written here, such as "dd/MM/yyyy"',
} as const;

export const notADate = (cell: Cell, format: string | undefined): string =>
  format === undefined ? `must be a real date${dateHint(cell)}` : `must be a real date in the form ${format}`;

/** `from 2026-06-10 to 2026-06-25`, or the like for a range with one end. */
export function describeRange({ min, max }: { min: number; max: number }, unit: DateRange["unit"]): string {
  const show = (end: number): string =>
    unit === "day" ? isoDay(end) : new Date(end).toISOString().replace(".000", "");
  if (min === -Infinity) return `no later than ${show(max)}`;
  if (max === Infinity) return `no earlier than ${show(min)}`;
  return `from ${show(min)} to ${show(max)}`;
}
