// The service levels that a table's own times can bear out.
import type { Entry } from "../../config/entry.js";
import { sqlName } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { passOver } from "../schemas/rules.js";
import { type Contract, type ContractPlace, placeIn, placeNamed } from "./model.js";
import { dateFormatOf } from "./types.js";

export interface ServiceLevel {
  entry: Entry;
  kind: "freshness" | "retention" | "latency";
  /** Such as `25h`, `3 days` or `P1Y`. */
  duration: string;
  /** The property that holds the time; for a latency, the earlier and then the later. */
  elements: (string | undefined)[];
}

const DAY = 86_400;
const UNITS: [RegExp, number][] = [
  [/^(y|yrs?|years?)$/, 365 * DAY],
  [/^(mo|months?)$/, 30 * DAY],
  [/^(w|weeks?)$/, 7 * DAY],
  [/^(d|days?)$/, DAY],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(mins?|minutes?)$/, 60],
  [/^(s|secs?|seconds?)$/, 1],
];
const PART = /(\d{1,12}(?:\.\d+)?) *([a-z]+) */g;

/** NaN if it is no duration. Outside ISO 8601, `m` stands for the unit given. */
function secondsIn(written: string, m: "mo" | "min"): number {
  const text = written.trim().toLowerCase();
  if (text.startsWith("p")) {
    const [date = "", time = ""] = text.slice(1).split("t");
    return secondsIn(date.replace("m", "mo") + time, "min");
  }
  if (text === "" || text.replace(PART, "") !== "") return NaN;
  const sizeOf = (unit: string): number => UNITS.find(([names]) => names.test(unit === "m" ? m : unit))?.[1] ?? NaN;
  return [...text.matchAll(PART)].reduce((sum, [, count, unit]) => sum + Number(count) * sizeOf(unit!), 0);
}

/** In hours where it can be, since `date_diff` then compares instants. */
const spelt = (seconds: number): string =>
  seconds % 3600 === 0 ? `${seconds / 3600}h` : `${Math.ceil(seconds / 60)}min`;

export function translateServiceLevel(
  { entry, kind, duration, elements }: ServiceLevel,
  { models, draft }: Contract,
): void {
  const [first] = models;
  if (first === undefined) return;
  const find = (element: string): ContractPlace | undefined =>
    models.length === 1 && !element.includes(".") ? placeIn(first, [element]) : placeNamed(element, models);
  const places = elements.map((element) => (element === undefined ? undefined : find(element)));
  const lost = places.indexOf(undefined);
  if (lost >= 0) {
    const reason =
      elements[lost] === undefined
        ? "it names no property to measure"
        : `${quote(elements[lost])} is not in this contract`;
    return passOver(entry, first.table, { op: kind, reason }, draft);
  }

  const { model, column, property } = places.at(-1)!;
  const earlier = places[0]!;
  const seconds = secondsIn(duration, kind === "retention" ? "mo" : "min");
  const refuse = (reason: string): void => model.table.unsupported(entry, { op: kind, column, reason });
  if (Number.isNaN(seconds)) return refuse(`${quote(duration)} is not a duration like 25h or P1D`);
  if (earlier.model !== model) return refuse("its two times are in different tables");

  const format = dateFormatOf(property);
  const common = { id: kind, format, skip_missing: true };
  if (kind === "freshness")
    model.table.check(entry, {
      metric: kind,
      column,
      format,
      must_be: `< ${seconds % 60 === 0 ? spelt(seconds) : `${seconds}s`}`,
    });
  else if (kind === "retention")
    model.table.rule(entry, column, { op: "date_diff", value: `-${spelt(seconds)}`, ...common });
  else {
    const when = `${sqlName(earlier.column)} IS NOT NULL`;
    model.table.rule(entry, column, {
      op: "date_field_diff",
      target: earlier.column,
      value: `+${spelt(seconds)}`,
      when,
      ...common,
    });
  }
}
