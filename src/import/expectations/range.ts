// A least and a greatest value, as a threshold or as SQL.
import { parseIsoDate } from "../../values/date.js";
import { parseDecimal } from "../../values/number.js";
import { sqlText, sqlValue } from "../../values/sql-text.js";
import { UTC } from "../../values/zone.js";
import { unsupported } from "../unsupported.js";

export interface RangeEnd {
  sql: string;
  /** As `min_value` takes it. Absent unless it is a number or a date. */
  limit?: number | bigint | string;
  isStrict?: boolean;
}

export interface ExpectedRange {
  min?: RangeEnd;
  max?: RangeEnd;
}

export const numberBound = (limit: number | bigint, isStrict = false): RangeEnd => ({
  sql: sqlValue(limit),
  limit,
  isStrict,
});

export const exactly = (value: number): ExpectedRange => ({ min: numberBound(value), max: numberBound(value) });

/** A number or an ISO date, if it is one. A date alone is its midnight, as in databases. */
export function constantBound(value: unknown): RangeEnd | undefined {
  if (typeof value === "bigint" || Number.isFinite(value)) return numberBound(value as number);
  if (typeof value !== "string") return undefined;
  const text = value.trim();
  const number = parseDecimal(text);
  if (number !== undefined) return numberBound(/^-?\d{16,}$/.test(text) ? BigInt(text) : number.value);
  const date = parseIsoDate(text, UTC);
  if (date === undefined) return undefined;
  const limit = date.hasTime ? text : `${text}T00:00:00`;
  return { sql: `TIMESTAMP ${sqlText(limit)}`, limit };
}

/** Each end that is given, with the comparison that a good value stands in to it. */
export function endsOf({ min, max }: ExpectedRange): [operator: string, bound: RangeEnd][] {
  const ends: [string, RangeEnd][] = [];
  if (min) ends.push([min.isStrict ? ">" : ">=", min]);
  if (max) ends.push([max.isStrict ? "<" : "<=", max]);
  if (ends.length === 0) unsupported('it needs "min_value" or "max_value"');
  return ends;
}

export const isNumeric = (range: ExpectedRange): boolean =>
  endsOf(range).every(([, { limit }]) => typeof limit === "number" || typeof limit === "bigint");

export const sqlWithin = (operand: string, range: ExpectedRange): string =>
  endsOf(range)
    .map(([operator, { sql }]) => `${operand} ${operator} ${sql}`)
    .join(" AND ");

/** For `must_be`. */
export function thresholdOf(range: ExpectedRange): string {
  if (!isNumeric(range)) unsupported("its bounds must be numbers");
  const { min, max } = range;
  if (min && max && !min.isStrict && !max.isStrict && min.limit! <= max.limit!)
    return min.limit === max.limit ? `= ${min.limit}` : `between ${min.limit} and ${max.limit}`;
  return endsOf(range)
    .map(([operator, { limit }]) => `${operator} ${limit}`)
    .join(" and ");
}

export const admits = (range: ExpectedRange, value: number): boolean =>
  endsOf(range).every(([operator, { limit }]) =>
    value === Number(limit) ? operator.endsWith("=") : value > Number(limit) === operator.startsWith(">"),
  );

function mapped({ min, max }: ExpectedRange, change: (limit: number, outward: number) => number): ExpectedRange {
  const moved = (bound: RangeEnd | undefined, direction: number): RangeEnd | undefined =>
    typeof bound?.limit === "number"
      ? numberBound(change(bound.limit, bound.isStrict ? 0 : direction), bound.isStrict)
      : bound;
  return { min: moved(min, -1), max: moved(max, 1) };
}

const rounded = (value: number): number => Number(value.toPrecision(15));

/** A bound with all of a double's digits was printed by a program, whose rounding errors an exact sum does not share. */
export const forgiving = (range: ExpectedRange): ExpectedRange =>
  mapped(range, (limit, outward) =>
    outward === 0 || Number.isInteger(limit) || Number(limit.toPrecision(14)) === limit
      ? limit
      : rounded(limit + outward * Math.abs(limit) * 1e-12),
  );

export const inPercent = (shares: ExpectedRange): ExpectedRange =>
  mapped(forgiving(shares), (share) => rounded(100 * share));

/** The percentages that are left over by these shares. */
export function restInPercent(shares: ExpectedRange): ExpectedRange {
  const { min, max } = mapped(forgiving(shares), (share) => Number((100 - 100 * share).toFixed(12)));
  return { min: max, max: min };
}
