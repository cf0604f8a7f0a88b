import { defineValidator } from "../src/model/validator.js";
import { rangeAround } from "../src/values/date-range.js";
import { DATE_FORMAT, listEnds, notADate, outsideRange } from "./shared/dates.js";

export default defineValidator({
  op: "date_diff",
  summary: "The date lies in a range counted from today",
  options: {
    value: { type: "dateRange", doc: 'the range around today, such as "-12M:+2M"' },
    format: DATE_FORMAT,
  },
  expectsDates: () => true,
  compile({ value: range, format }, { parser, fromClock }) {
    const readDate = parser.dates(format);
    const current = fromClock((now) => {
      const ends = rangeAround(now, range, parser.zone);
      return { ...ends, failure: outsideRange(ends, range.unit) };
    });
    return {
      check(cell) {
        const at = readDate(cell)?.[range.unit];
        if (at === undefined) return notADate(cell, format, parser);
        const { min, max, failure } = current();
        return at >= min && at <= max ? undefined : failure;
      },
      limit: () => listEnds(current(), range.unit),
      shortcut: { kind: "date", unit: range.unit, min: current().min, max: current().max, format },
    };
  },
});
