// Units of time, intervals and the parts of dates.
import { PARTS, UNITS } from "../../sql/dates.js";
import type { Expression } from "../../sql/tree.js";
import { quote } from "../../values/text.js";
import { suggest } from "../nearest.js";
import { as, call, quotedText, sum, text } from "./typing.js";

export const date = (node: Expression): Expression => as("date", node, "a date function");

const UNIT_SPELLINGS = new Map(
  Object.entries({
    y: "year",
    yr: "year",
    mon: "month",
    w: "week",
    d: "day",
    h: "hour",
    hr: "hour",
    min: "minute",
  }).concat(Object.entries({ s: "second", sec: "second", ms: "millisecond", dayofweek: "dow", dayofyear: "doy" })),
);

/** A unit is quoted, or a bare word as in `datediff(day, a, b)`. */
export function unit(node: Expression, known: object = UNITS): Expression {
  const written = (node.kind === "column" ? node.name : quotedText(node))?.toLowerCase();
  if (written === undefined) throw new Error("a unit of time must be written out, like 'day'");
  const singular = written.replace(/s$/, "");
  const name = UNIT_SPELLINGS.get(written) ?? UNIT_SPELLINGS.get(singular) ?? singular;
  if (Object.hasOwn(known, name)) return text(name);
  throw new Error(`unknown unit ${quote(written)}; ${suggest(written, Object.keys(known))}`);
}

export const interval = (count: Expression, unitName: Expression): Expression =>
  call("interval", "interval", [as("number", count, "INTERVAL"), unit(unitName)]);

/** From the text of `INTERVAL '1 day 2 hours'`. */
export function spelledInterval(written: string): Expression {
  const words = written.trim().split(/\s+|(?<=\d)(?=[a-z])/i);
  if (words.length % 2 === 1)
    throw new Error(`${quote(written)} is not an interval like '3 days' or '1 hour 30 minutes'`);
  return words
    .flatMap((word, at) => (at % 2 === 0 ? interval(text(word), text(words[at + 1]!)) : []))
    .reduce((a, b) => sum("+", a, b));
}

export function datePart(part: Expression, of: Expression): Expression {
  const name = unit(part, { ...PARTS, epoch: true });
  return quotedText(name) === "epoch"
    ? call("number", "epoch", [date(of)])
    : call("number", "date_part", [name, date(of)]);
}

export const moved = (sign: string, from: Expression, by: Expression): Expression =>
  sum(sign, date(from), by.type === "interval" ? by : as("number", by, "a date function"));
