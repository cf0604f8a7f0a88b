// Comparisons and IN. This is where a cell takes the type of what it meets, as `compare` in src/sql/values.ts has it.
import { AND, holdsBits, NULL, OR, stateTable, UNSURE } from "../../../batch/vector.js";
import type { Vector } from "../../../kernels/kernels.js";
import { COMPARISONS, type Expression } from "../../../sql/tree.js";
import { isNumber, quotedDate } from "../../../sql/values.js";
import type { Fraction } from "../../../values/fraction.js";
import { UTC } from "../../../values/zone.js";
import type { Builder, Operand, Translator } from "./builder.js";
import { numberFinder } from "./constants.js";
import { isCellKind, type Kind, type Typed } from "./kinds.js";
import { asItIs, comparerOf, connect, IS_NULL, mapStates } from "./logic.js";
import { listedIn } from "./texts.js";

const UNLESS_UNSURE = stateTable((answer, otherwise) => (answer === UNSURE ? otherwise : answer));
const UNLESS_NULL = stateTable((answer, otherwise) => (answer === NULL ? otherwise : answer));

const isTyped = (kind: Kind): kind is Typed =>
  kind === "text" || kind === "number" || kind === "boolean" || kind === "date";

function comparison(a: Expression, b: Expression, holds: readonly boolean[], builder: Builder): Operand | undefined {
  const { vectors } = builder;
  const [left, right] = [builder.kindOf(a), builder.kindOf(b)];
  function as(type: Typed, cellSide = 0, [x, y] = [builder.operand(a, type), builder.operand(b, type)]): Operand {
    const compare = comparerOf(type, holds, vectors.kernels, cellSide);
    return builder.computed((out, rows) => compare(out, x(), y(), rows));
  }

  if (isCellKind(left) && isCellKind(right)) {
    if (left === "datedCell" || right === "datedCell") return as("date");
    const [asNumbers, x, y] = [as("number"), builder.operand(a, "text"), builder.operand(b, "text")];
    const asTexts = builder.computed((out, rows) =>
      vectors.kernels.compareTexts(out, x(), y(), rows, holdsBits(holds), true),
    );
    function settle(out: Vector): void {
      if (vectors.find(out, UNSURE) < vectors.batch.rows) vectors.combine(out, out, asTexts(), UNLESS_UNSURE);
    }
    return () => {
      const out = asNumbers();
      vectors.scoped(settle, out);
      return out;
    };
  }
  if (isCellKind(right)) return comparison(b, a, holds.toReversed(), builder);
  if (right === "null" && !isCellKind(left)) return isTyped(left) ? as(left) : undefined;
  if (left === "datedCell" && right === "text") {
    const text = builder.constantOf(b);
    if (typeof text !== "string") return undefined;
    const date = quotedDate(text, vectors.parser.zone);
    if (date !== undefined) return as("date", 1, [builder.operand(a, "date"), builder.constant(date)]);
  }
  if (right === "null") return as("text");
  return isTyped(right) ? as(right, isCellKind(left) ? 1 : 0) : undefined;
}

function isSame([a, b]: Expression[], builder: Builder): Operand | undefined {
  const { vectors } = builder;
  const equals = comparison(a!, b!, COMPARISONS["="]!, builder);
  const bothNull = connect(
    [a!, b!].map((side) => mapStates(asItIs(side, builder), IS_NULL, vectors)),
    AND,
    builder,
  );
  return equals && builder.computed((out) => vectors.combine(out, equals(), bothNull(), UNLESS_NULL));
}

/** Literals of one type, however many, take one look-up. */
function membership([subject, ...items]: Expression[], builder: Builder): Operand | undefined {
  const { vectors } = builder;
  const kind = builder.kindOf(subject!);
  const values = items.map((item) => builder.constantOf(item));
  if (values.every((value): value is Fraction => value !== undefined && isNumber(value))) {
    const [numbers, findIn] = [builder.operand(subject!, "number"), numberFinder(values, vectors)];
    return builder.computed((out) => findIn(out, numbers()));
  }
  if (
    values.every((value) => typeof value === "string") &&
    !(kind === "datedCell" && values.some((text) => quotedDate(text, UTC)))
  ) {
    return listedIn(values, builder.operand(subject!, "text"), builder);
  }
  const tests = items.map((item) => comparison(subject!, item, COMPARISONS["="]!, builder));
  return tests.every((test) => test !== undefined) ? connect(tests, OR, builder) : undefined;
}

export const COMPARERS: Record<string, Translator> = {
  ...Object.fromEntries(
    Object.entries(COMPARISONS).map(([name, holds]): [string, Translator] => [
      name,
      ([a, b], builder) => comparison(a!, b!, holds, builder),
    ]),
  ),
  "is same": isSame,
  in: membership,
};
