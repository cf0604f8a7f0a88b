import type { RecordFailure } from "../../src/messages/failure.js";
import { ALWAYS } from "../../src/model/shortcut.js";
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
  const holds = [direction < 0, !strict, direction > 0] as const;
  const failure: RecordFailure = { code: "out_of_order", direction, isStrict: strict };

  function asDates(a: Cell, b: Cell): number | undefined {
    const [x, y] = [readDate(a), readDate(b)];
    return x && y && compareMoments(x, y);
  }

  function asNumbers(a: Cell, b: Cell): number | undefined {
    const [x, y] = [parser.number(a), parser.number(b)];
    return x && y && compareDecimals(x, y);
  }

  function follows(previous: Cell, cell: Cell): RecordFailure | undefined {
    const order =
      (prefersDates ? asDates(cell, previous) : undefined) ?? asNumbers(cell, previous) ?? asDates(cell, previous);
    if (order === undefined) return { code: "not_comparable" };
    return holds[Math.sign(order) + 1] ? undefined : failure;
  }

  return {
    check: (cell) =>
      (parser.number(cell) ?? readDate(cell))
        ? undefined
        : { code: "not_orderable", marks: numberHint(cell), formats: dateHint(cell) },
    // On batches, the engine clears only the cells that it has read and found in order.
    shortcut: ALWAYS,
    order: { follows, holds, format, prefersDates },
  };
}
