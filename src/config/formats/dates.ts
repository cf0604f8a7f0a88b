// The calendar repeats every 400 years, so "a day that exists" is a regular language, and these patterns are exact.
import { dayNumber } from "../../values/calendar.js";
import { either, padded, type Shapes } from "./shape.js";

const MULTIPLE_OF_4 = "(?:[02468][048]|[13579][26])";
const LEAP_IN_CENTURY = "(?:0[48]|[2468][048]|[13579][26])";

interface Years {
  any: string;
  leap: string;
}

const ISO_YEARS: Years = { any: "\\d{4}", leap: either(`\\d\\d${LEAP_IN_CENTURY}`, `${MULTIPLE_OF_4}00`) };
/** 1000 to 2999, or two digits. */
const EVERYDAY_YEARS: Years = {
  any: "(?:[12]\\d)?\\d\\d",
  leap: either(`(?:[12]\\d)?${LEAP_IN_CENTURY}`, "(?:1[26]|2[048])?00"),
};

type Order = (year: string, month: string, day: string) => string[];

/** `zero` is what stands before a month or day below 10. */
function realDays(order: Order, separators: string[], { any, leap }: Years, zero: string): string {
  const dates = [
    order(any, either(`${zero}[1-9]`, "1[0-2]"), either(`${zero}[1-9]`, "1\\d", "2[0-8]")),
    order(any, either(`${zero}[13-9]`, "1[0-2]"), either("29", "30")),
    order(any, either(`${zero}[13578]`, "1[02]"), "31"),
    order(leap, `${zero}2`, "29"),
  ];
  return either(...separators.flatMap((separator) => dates.map((parts) => parts.join(separator))));
}

const everyday = (words: string, order: Order): Shapes[string] =>
  padded(`a real date, written ${words}`, realDays(order, ["/", "-", "\\."], EVERYDAY_YEARS, "0?"));

/** The years with 53 ISO weeks: those that begin or end on a Thursday, as day 0 did. */
function longYears(): string {
  const pairs = Array.from({ length: 100 }, (_, pair) => pair);
  const pairsThat = (holds: (pair: number) => boolean): string =>
    either(...pairs.filter(holds).map((pair) => String(pair).padStart(2, "0")));
  const isLong = (year: number): boolean => dayNumber(year, 1, 1) % 7 === 0 || dayNumber(year, 12, 31) % 7 === 0;
  const inCycle = (place: number): string =>
    pairsThat((century) => century % 4 === place) + pairsThat((year) => isLong(place * 100 + year));
  return either(...[0, 1, 2, 3].map(inCycle));
}

function iso8601(): string {
  const { any, leap } = ISO_YEARS;
  const week = either(`${any}-?W(?:0[1-9]|[1-4]\\d|5[0-2])`, `${longYears()}-?W53`);
  const day = either(
    realDays((year, month, day) => [year, month, day], ["-", ""], ISO_YEARS, "0"),
    `${any}-?(?:00[1-9]|0[1-9]\\d|[12]\\d\\d|3[0-5]\\d|36[0-5])`,
    `${leap}-?366`,
  );
  const hour = "(?:[01]\\d|2[0-3])";
  const clock = either(...[":", ""].map((colon) => `${hour}(?:${colon}[0-5]\\d(?:${colon}[0-5]\\d(?:[.,]\\d+)?)?)?`));
  const time = `[T ]${clock}(?:Z|[+-]${hour}(?::?[0-5]\\d)?)?`;
  return either(`${day}(?:${time})?`, `${week}(?:-?[1-7](?:${time})?)?`);
}

function times(hours: 12 | 24, hour: string, example: string): Shapes {
  const minutes = `${hour}:[0-5]?\\d`;
  const seconds = ":[0-5]?\\d(?:[.,]\\d+)?";
  const noun = `a time on the ${hours}-hour clock`;
  return {
    [`time ${hours}h`]: padded(`${noun}, like ${example} or ${example}:15`, `${minutes}(?:${seconds})?`),
    [`time ${hours}h nosec`]: padded(`${noun} without seconds, like ${example}`, minutes),
    [`timestamp ${hours}h`]: padded(`${noun} with seconds, like ${example}:15`, minutes + seconds),
  };
}

export const dateShapes = (): Shapes => ({
  "date us": everyday("month/day/year", (year, month, day) => [month, day, year]),
  "date eu": everyday("day/month/year", (year, month, day) => [day, month, year]),
  "date inverse": everyday("year/month/day", (year, month, day) => [year, month, day]),
  "date iso 8601": padded("a real date, written like 2024-03-27 or 2024-03-27T18:30:00Z", iso8601()),
  ...times(24, "(?:[01]?\\d|2[0-3])", "18:30"),
  ...times(12, "(?:0?\\d|1[0-2])", "06:30"),
});
