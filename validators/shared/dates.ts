import type { RecordFailure } from "../../src/messages/failure.js";
import { isoDay } from "../../src/values/calendar.js";
import type { Cell } from "../../src/values/cell.js";
import type { DateRange } from "../../src/values/date-range.js";
import { dateHint, type ValueParser } from "../../src/values/value-parser.js";

export const DATE_FORMAT = {
  type: "dateFormat",
  optional: true,
  doc: 'how dates are written here, such as "dd/MM/yyyy"',
} as const;

export const notADate = (
  cell: Cell,
  format: string | undefined,
  { dateFormat = "yyyy-MM-dd" }: ValueParser,
): RecordFailure => ({
  code: "not_date",
  format: format ?? dateFormat,
  formats: format === undefined ? dateHint(cell) : undefined,
});

interface Ends {
  min: number;
  max: number;
}

const showEnd = (end: number, unit: DateRange["unit"]): string =>
  unit === "day" ? isoDay(end) : new Date(end).toISOString().replace(".000", "");

/** A range's one or two ends without a word, so that they fit a message in any language. */
export const listEnds = ({ min, max }: Ends, unit: DateRange["unit"]): string =>
  [...new Set([min, max].filter(Number.isFinite))].map((end) => showEnd(end, unit)).join(" – ");

/** `target` is the column that the range is counted from. */
export function outsideRange({ min, max }: Ends, unit: DateRange["unit"], target?: string): RecordFailure {
  const [from, to] = [min, max].map((end) => (Number.isFinite(end) ? showEnd(end, unit) : undefined));
  return { code: "date_range", from, to, target };
}
