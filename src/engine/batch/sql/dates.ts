// Dates and intervals; and sums, which may be of those or of numbers.
import { SPAN_BYTES } from "../../../batch/span-batch.js";
import { firstLane, READ_OR_UNSURE } from "../../../batch/vector.js";
import { DATE_PARTS, type Kernels, type Vector } from "../../../kernels/kernels.js";
import { UNITS } from "../../../sql/dates.js";
import type { Expression } from "../../../sql/tree.js";
import { isInterval } from "../../../sql/values.js";
import type { Offset } from "../../../values/date-range.js";
import { whole } from "../../../values/fraction.js";
import type { Builder, Operand, Translator } from "./builder.js";
import { isDatedKind } from "./kinds.js";

/** An interval as so many of a constant one. */
function intervalIn(node: Expression, builder: Builder): { counts: Operand; each: Offset } | undefined {
  const constant = builder.constantOf(node);
  if (constant !== undefined)
    return isInterval(constant) ? { counts: builder.constant(whole(1)), each: constant } : undefined;
  if (node.kind !== "call" || node.name !== "interval") return undefined;
  return { counts: builder.operand(node.of[0]!, "number"), each: unitIn(node.of[1]!, builder) };
}

const unitIn = (node: Expression, builder: Builder): Offset => ({
  months: 0,
  days: 0,
  ms: 0,
  ...UNITS[builder.constantOf(node) as string],
});

/** `by` is an interval, or a number of days. */
function moved(from: Expression, by: Expression, sign: number, builder: Builder): Operand | undefined {
  const interval =
    builder.kindOf(by) === "interval"
      ? intervalIn(by, builder)
      : { counts: builder.operand(by, "number"), each: { months: 0, days: 1, ms: 0 } };
  if (interval === undefined) return undefined;
  const { counts, each } = interval;
  const moments = builder.operand(from, "date");
  return builder.computed((out, rows) =>
    builder.vectors.kernels.shiftMoments(
      out,
      moments(),
      counts(),
      rows,
      sign * each.months,
      sign * each.days,
      sign * each.ms,
    ),
  );
}

const sum =
  (sign: number): Translator =>
  ([a, b], builder) => {
    const { kernels } = builder.vectors;
    const [left, right] = [builder.kindOf(a!), builder.kindOf(b!)];
    if (right === "interval") return moved(a!, b!, sign, builder);
    if (left === "interval" || (sign > 0 && isDatedKind(right))) return moved(b!, a!, sign, builder);
    if (isDatedKind(left) && !isDatedKind(right)) return moved(a!, b!, sign, builder);
    const type = isDatedKind(right) ? "date" : "number";
    const [x, y] = [builder.operand(a!, type), builder.operand(b!, type)];
    if (type === "date") return builder.computed((out, rows) => kernels.subtractMoments(out, x(), y(), rows));
    return builder.computed((out, rows) => kernels.addFractions(out, x(), y(), rows, sign));
  };

/** A translator for a function whose last argument is its only date. */
const ofDate =
  (
    make: (
      kernels: Kernels,
      first: Expression,
      builder: Builder,
    ) => (out: Vector, moments: Vector, rows: number) => void,
  ): Translator =>
  (args, builder) => {
    const moments = builder.operand(args.at(-1)!, "date");
    const compute = make(builder.vectors.kernels, args[0]!, builder);
    return builder.computed((out, rows) => compute(out, moments(), rows));
  };

const extracting = (part: string, kernels: Kernels) => (out: Vector, moments: Vector, rows: number) =>
  kernels.extractParts(out, moments, rows, DATE_PARTS.indexOf(part));

function asDate([node]: Expression[], builder: Builder): Operand {
  if (builder.kindOf(node!) !== "text") return builder.operand(node!, "date");
  // Text that is no cell is in ISO 8601, whatever the table's format.
  const { vectors } = builder;
  const texts = builder.operand(node!, "text");
  return builder.computed((out, rows) => {
    const given = texts();
    vectors.kernels.parseMoments(out, firstLane(given, rows), SPAN_BYTES, rows, 0, 0);
    vectors.kernels.placeMoments(out, rows);
    vectors.combine(out, given, out, READ_OR_UNSURE);
  });
}

export const DATE_FUNCTIONS: Record<string, Translator> = {
  "+": sum(1),
  "-": sum(-1),
  "as date": asDate,
  date: ofDate((kernels) => (out, moments, rows) => kernels.truncateMoments(out, moments, rows, 0, 1, 0, false)),
  timestamp: ofDate((kernels) => kernels.toTimestamps),
  last_day: ofDate((kernels) => kernels.lastDays),
  epoch: ofDate((kernels) => extracting("epoch", kernels)),
  date_part: ofDate((kernels, part, builder) => extracting(builder.constantOf(part) as string, kernels)),
  date_trunc: ofDate((kernels, unit, builder) => {
    const { months, days, ms } = unitIn(unit, builder);
    return (out, moments, rows) => kernels.truncateMoments(out, moments, rows, months, days, ms, true);
  }),
  date_diff([unit, from, to], builder) {
    const { months, days, ms } = unitIn(unit!, builder);
    const [a, b] = [builder.operand(from!, "date"), builder.operand(to!, "date")];
    return builder.computed((out, rows) =>
      builder.vectors.kernels.countUnitsBetween(out, a(), b(), rows, months, days, ms),
    );
  },
};
