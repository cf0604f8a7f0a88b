import { defineValidator } from "../src/model/validator.js";
import { MASK } from "../src/values/cell.js";
import { rangeAround } from "../src/values/date-range.js";
import { DATE_FORMAT, listEnds, notADate, outsideRange } from "./shared/dates.js";

export default defineValidator({
  op: "date_field_diff",
  summary: "The date lies in a range counted from the date in another column",
  options: {
    target: { type: "column", doc: "the column to count from" },
    value: { type: "dateRange", doc: 'the range around that date, such as ":+12M"' },
    format: DATE_FORMAT,
  },
  expectsDates: () => true,
  compile({ target, value: range, format }, { parser, slotOf }) {
    const readDate = parser.dates(format);
    const slot = slotOf(target);
    return {
      check(cell, row) {
        const at = readDate(cell)?.[range.unit];
        if (at === undefined) return notADate(cell, format, parser);
        const origin = readDate(row.cell(slot));
        if (origin === undefined) return { code: "no_origin", target };
        const ends = rangeAround(origin, range, parser.zone);
        if (at >= ends.min && at <= ends.max) return undefined;
        if (row.cell(slot).isSensitive) return { code: "date_range", target };
        return outsideRange(ends, range.unit, target);
      },
      limit(row) {
        if (row.cell(slot).isSensitive) return MASK;
        const origin = readDate(row.cell(slot));
        return origin === undefined ? target : listEnds(rangeAround(origin, range, parser.zone), range.unit);
      },
      shortcut: { kind: "dateAround", slot, range, format },
    };
  },
});
