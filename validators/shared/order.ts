import type { RecordFailure } from "../../src/messages/failure.js";
import type { CompiledRule, Context } from "../../src/model/validator.js";
import type { Cell } from "../../src/values/cell.js";
import { compareMoments } from "../../src/values/date.js";
import { compareDecimals } from "../../src/values/number.js";
import { dateHint, numberHint } from "../../src/values/value-parser.js";
import { DATE_FORMAT } from "./dates.js";

export const ORDER_OPTIONS = {
  strict: { type: "boolean", optional: true, doc: "whether a tie fails" },
  format: DATE_FORMAT,
} as const;

/** The rule behind both increasing (`direction` 1) and decreasing (-1). */
export function compileOrder(
  direction: 1 | -1,
  { strict = false, format }: { strict?: boolean; format?: string },
  { parser }: Context,
): CompiledRule {
  const readDate = parser.dates(format);
  // A declared format may be all digits, and must not be taken for a number.
  const prefersDates = (format ?? parser.dateFormat) !== undefined;
  const failure: RecordFailure = { code: "out_of_order", direction, isStrict: strict };

  function asDates(a: Cell, b: Cell): number | undefined {
    const [x, y] = [readDate(a), readDate(b)];
    return x && y && compareMoments(x, y);
  }

  function asNumbers(a: Cell, b: Cell): number | undefined {
    const [x, y] = [parser.number(a), parser.number(b)];
    return x && y && compareDecimals(x, y);
  }

  return {
    check: (cell) =>
      (parser.number(cell) ?? readDate(cell))
        ? undefined
        : { code: "not_orderable", marks: numberHint(cell), formats: dateHint(cell) },
    follows(previous, cell) {
      const order =
        (prefersDates ? asDates(cell, previous) : undefined) ?? asNumbers(cell, previous) ?? asDates(cell, previous);
      if (order === undefined) return { code: "not_comparable" };
      return direction * order > 0 || (order === 0 && !strict) ? undefined : failure;
    },
  };
}
