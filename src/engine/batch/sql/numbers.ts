// Arithmetic, and the conversions to numbers and to booleans.
import { SPAN_BYTES } from "../../../batch/span-batch.js";
import { firstLane, NULL, stateTable } from "../../../batch/vector.js";
import { type Kernels, NO_BYTE, RISING_FUNCTIONS, ROUNDINGS } from "../../../kernels/kernels.js";
import { COMPARISONS, type Expression } from "../../../sql/tree.js";
import { shifted, whole } from "../../../values/fraction.js";
import { type Builder, type Operand, smallWholeOf, type Translator } from "./builder.js";
import { comparerOf } from "./logic.js";
import { booleansIn } from "./texts.js";

const MAX_PLACES = 18;
/** Up to this, the row evaluator's powers of 63-bit fractions are exact too. */
const MAX_EXPONENT = 8;

function product(a: Operand, b: Operand, builder: Builder): Operand {
  return builder.computed((out, rows) => builder.vectors.kernels.multiplyFractions(out, a(), b(), rows));
}

function inverse(a: Operand, builder: Builder): Operand {
  return builder.computed((out, rows) => builder.vectors.kernels.invertFractions(out, a(), rows));
}

/** A translator for a function whose arguments are all numbers. */
const ofNumbers =
  (make: (operands: [Operand, Operand], kernels: Kernels, builder: Builder) => Operand): Translator =>
  (args, builder) =>
    make(args.map((arg) => builder.operand(arg, "number")) as [Operand, Operand], builder.vectors.kernels, builder);

const rounding =
  (name: string): Translator =>
  ([number, placesNode], builder) => {
    const places = placesNode === undefined ? 0 : smallWholeOf(builder.constantOf(placesNode));
    if (places === undefined || Math.abs(places) > MAX_PLACES) return undefined;
    const scaled = (operand: Operand, power: number): Operand =>
      power === 0 ? operand : product(operand, builder.constant(shifted(1n, power)), builder);
    const units = scaled(builder.operand(number!, "number"), places);
    const mode = ROUNDINGS.indexOf(name);
    return scaled(
      builder.computed((out, rows) => builder.vectors.kernels.roundFractions(out, units(), rows, mode)),
      -places,
    );
  };

const rising = (which: number): Translator =>
  ofNumbers(([a], kernels, builder) => builder.computed((out, rows) => kernels.applyRising(out, a(), rows, which)));

function power([baseNode, exponentNode]: Expression[], builder: Builder): Operand | undefined {
  const exponent = smallWholeOf(builder.constantOf(exponentNode));
  if (exponent === undefined || exponent < 1 || exponent > MAX_EXPONENT) return undefined;
  const { kernels } = builder.vectors;
  const [base, one] = [builder.operand(baseNode!, "number"), builder.constant(whole(1))];
  return builder.computed((out, rows) => {
    const factor = base();
    kernels.multiplyFractions(out, factor, one(), rows);
    for (let times = 1; times < exponent; times++) kernels.multiplyFractions(out, out, factor, rows);
  });
}

/** 1 where the answer is true, and 0 where it is false. */
function asWhole(answers: Operand, builder: Builder): Operand {
  const { vectors } = builder;
  const [one, zero] = [builder.constant(whole(1)), builder.constant(whole(0))];
  const keepNull = stateTable((state, answer) => (answer === NULL ? NULL : state));
  return builder.computed((out, rows) => {
    const given = answers();
    vectors.kernels.choose(out, given, one(), zero(), rows);
    vectors.combine(out, out, given, keepNull);
  });
}

function besideZero(number: Expression, sign: string, builder: Builder): Operand {
  const [values, zero] = [builder.operand(number, "number"), builder.constant(whole(0))];
  const compare = comparerOf("number", COMPARISONS[sign]!, builder.vectors.kernels);
  return builder.computed((out, rows) => compare(out, values(), zero(), rows));
}

function asNumber([node]: Expression[], builder: Builder): Operand {
  const { vectors } = builder;
  const kind = builder.kindOf(node!);
  if (kind === "boolean") return asWhole(builder.operand(node!, kind), builder);
  if (kind !== "text") return builder.operand(node!, "number");
  // Text that is no cell is spelt with a point, whatever the table's marks.
  const texts = builder.operand(node!, kind);
  const point = ".".charCodeAt(0);
  return builder.computed((out, rows) => {
    const [given, decimals] = [texts(), vectors.temporary()];
    vectors.kernels.parseDecimals(decimals, firstLane(given, rows), SPAN_BYTES, rows, 0, 0, point, NO_BYTE);
    vectors.kernels.toFractions(out, decimals, given, rows);
  });
}

function asBoolean([node]: Expression[], builder: Builder): Operand {
  const kind = builder.kindOf(node!);
  if (kind === "number") return besideZero(node!, "<>", builder);
  return kind === "text" ? booleansIn(builder.operand(node!, kind), builder) : builder.operand(node!, "boolean");
}

export const NUMBER_FUNCTIONS: Record<string, Translator> = {
  "*": ofNumbers(([a, b], _, builder) => product(a, b, builder)),
  "/": ofNumbers(([a, b], _, builder) => product(a, inverse(b, builder), builder)),
  "%": ofNumbers(([a, b], kernels, builder) =>
    builder.computed((out, rows) => kernels.remainders(out, a(), b(), rows)),
  ),
  abs: ofNumbers(([a], kernels, builder) => builder.computed((out, rows) => kernels.absoluteValues(out, a(), rows))),
  sign([number], builder) {
    const [above, below] = [">", "<"].map((sign) => asWhole(besideZero(number!, sign, builder), builder));
    return builder.computed((out, rows) => builder.vectors.kernels.addFractions(out, above!(), below!(), rows, -1));
  },
  power,
  ...Object.fromEntries(ROUNDINGS.map((name) => [name, rounding(name)])),
  ...Object.fromEntries(Object.keys(RISING_FUNCTIONS).map((name, which) => [name, rising(which)])),
  "as number": asNumber,
  "as boolean": asBoolean,
};
