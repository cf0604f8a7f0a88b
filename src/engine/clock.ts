import { RowcheckError } from "../errors.js";
import { parseIsoDate } from "../values/date.js";
import { zoneNamed } from "../values/zone.js";

/** A fixed time: a Date, milliseconds since 1970, or ISO 8601 text, which is in the table's zone unless it names one. */
export type Now = Date | number | string;

export function instantOf(now: Now, timezone = "UTC"): number {
  const instant = typeof now === "string" ? parseIsoDate(now, zoneNamed(timezone))?.instant : new Date(now).getTime();
  if (instant === undefined || Number.isNaN(instant)) {
    throw new RowcheckError(`"now" cannot be ${String(now)}; give an ISO date or time, like 2026-06-15T10:00:00Z`);
  }
  return instant;
}
