import type { RecordFailure } from "../../src/messages/failure.js";
import { UNBOUNDED } from "../../src/model/shortcut.js";
import type { CompiledRule, Context } from "../../src/model/validator.js";
import { civilDate } from "../../src/values/calendar.js";
import { compareMoments, type Moment, parseIsoDate } from "../../src/values/date.js";
import { compareDecimals, type Decimal, parseDecimal, safeBound } from "../../src/values/number.js";
import { numberHint } from "../../src/values/value-parser.js";
import { DATE_FORMAT, notADate } from "./dates.js";

export const BOUND_OPTIONS = {
  value: { type: "limit", doc: "the limit: a number, an ISO date, {{currentYear}} or {{currentMonth}}" },
  exclusive: { type: "boolean", optional: true, doc: "whether the limit itself fails" },
  format: DATE_FORMAT,
} as const;

interface Bound {
  side: "min" | "max";
  value: string;
  exclusive?: boolean;
  format?: string;
}

const DIRECTIONS = { min: 1, max: -1 } as const;

export const hasDateLimit = ({ value }: { value: string }): boolean => /^\d{4}-/.test(value.trim());

/** The rule behind both min_value and max_value. */
export function compileBound(bound: Bound, context: Context): CompiledRule {
  const { value } = bound;
  if (value.startsWith("{{")) {
    const part = value === "{{currentYear}}" ? "year" : "month";
    const current = context.fromClock((now) => {
      const limit = `${civilDate(now.day)[part]}`;
      return { limit, rule: compileBound({ ...bound, value: limit }, context) };
    });
    return {
      check: (cell, row) => current().rule.check(cell, row),
      shortcut: current().rule.shortcut,
      limit: () => current().limit,
    };
  }
  const number = parseDecimal(value);
  if (number !== undefined) return numberBound(number, bound, context);
  return dateBound(parseIsoDate(value, context.parser.zone)!, bound, context);
}

function numberBound(limit: Decimal, { side, value, exclusive = false }: Bound, { parser }: Context): CompiledRule {
  const direction = DIRECTIONS[side];
  const demand = { side, limit: value, isExclusive: exclusive };
  const failure: RecordFailure = { code: "number_limit", ...demand };
  return {
    check(cell) {
      const number = parser.number(cell);
      if (number === undefined) return { code: "not_number_for_limit", ...demand, marks: numberHint(cell) };
      const margin = direction * compareDecimals(number, limit);
      return margin > 0 || (margin === 0 && !exclusive) ? undefined : failure;
    },
    shortcut: { kind: "number", whole: false, ...UNBOUNDED, [side]: safeBound(limit, direction, exclusive) },
  };
}

/** A limit without a time covers its whole day. */
function dateBound(
  limit: Moment,
  { side, value, exclusive = false, format }: Bound,
  { parser }: Context,
): CompiledRule {
  const direction = DIRECTIONS[side];
  const failure: RecordFailure = { code: "date_limit", side, limit: value, isExclusive: exclusive };
  const readDate = parser.dates(format);
  const unit = limit.hasTime ? "instant" : "day";
  return {
    check(cell) {
      const date = readDate(cell);
      if (date === undefined) return notADate(cell, format, parser);
      const margin = direction * (limit.hasTime ? compareMoments(date, limit) : date.day - limit.day);
      return margin > 0 || (margin === 0 && !exclusive) ? undefined : failure;
    },
    shortcut: {
      kind: "date",
      unit,
      format,
      ...UNBOUNDED,
      [side]: limit[unit] + (exclusive || limit.hasTime ? direction : 0),
    },
  };
}
