// Puts dates in the terms of the date kernel.
import { civilDate, DAY_MS, dayNumber } from "../../values/calendar.js";

const FIELDS = new Map([
  ["yyyy", 1],
  ["MM", 2],
  ["dd", 3],
  ["HH", 4],
  ["mm", 5],
  ["ss", 6],
]);

/** The date kernel's description of a format, if it is all fixed-width numbers and punctuation. */
export function layoutOf(format: string): number[] | undefined {
  const layout: number[] = [];
  const seen = new Set<number>();
  for (const [token] of format.matchAll(/'T'|([A-Za-z])\1*|[^]/g)) {
    const field = FIELDS.get(token);
    if (field !== undefined && !seen.has(field)) {
      seen.add(field);
      layout.push(...Array.from(token, () => field));
    } else if (/^([-./:, _]|'T')$/.test(token)) layout.push(token.replaceAll("'", "").charCodeAt(0));
    else return undefined;
  }
  // Luxon reads a time's smaller units differently when the larger are left out, and cells are trimmed before it.
  const isWhole = [...seen].every((field) => field <= seen.size) && seen.size >= 3 && format === format.trim();
  return isWhole && layout.length < 64 ? [layout.length, ...layout] : undefined;
}

/** The first and last day that lie wholly between two times, as numbers like 20240131. */
export function wholeDaysIn(min: number, max: number): [number, number] {
  const first = Math.max(Math.ceil(min / DAY_MS), dayNumber(1, 1, 1));
  const last = Math.min(Math.floor((max + 1) / DAY_MS) - 1, dayNumber(9999, 12, 31));
  return first <= last ? [digitsOf(first), digitsOf(last)] : [1, 0];
}

function digitsOf(days: number): number {
  const { year, month, day } = civilDate(days);
  return 10_000 * year + 100 * month + day;
}
