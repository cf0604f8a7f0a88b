// Exact decimal arithmetic, which makes a sum the same in whatever order and grouping it is added.
import { type Decimal, decimalOf, parseDecimal, tenTo } from "../values/number.js";

/** `units / 10^scale`. */
export interface Exact {
  units: bigint;
  scale: number;
}

export const ZERO: Exact = { units: 0n, scale: 0 };

const LONGEST_EXACT = 80;

/** A number with an exponent or a great many digits counts as its nearest double, so that no cell can be costly. */
export function exactOf({ value, digits }: Decimal): Exact {
  const isPlain = digits.length <= LONGEST_EXACT && !digits.includes("e") && !digits.includes("E");
  const [mantissa = "", power = 0] = isPlain ? [digits] : String(value).split("e");
  const point = mantissa.indexOf(".");
  const scale = (point < 0 ? 0 : mantissa.length - point - 1) - Number(power);
  const units = BigInt(point < 0 ? mantissa : mantissa.slice(0, point) + mantissa.slice(point + 1));
  return scale < 0 ? { units: units * tenTo(-scale), scale: 0 } : { units, scale };
}

export const whole = (count: number): Exact => ({ units: BigInt(count), scale: 0 });

export function plus(a: Exact, b: Exact): Exact {
  if (a.scale === b.scale) return { units: a.units + b.units, scale: a.scale };
  return a.scale < b.scale ? plus(b, a) : { units: a.units + b.units * tenTo(a.scale - b.scale), scale: a.scale };
}

export const minus = (a: Exact, b: Exact): Exact => plus(a, { units: -b.units, scale: b.scale });
export const times = (a: Exact, b: Exact): Exact => ({ units: a.units * b.units, scale: a.scale + b.scale });
export const toDecimal = ({ units, scale }: Exact): Decimal => parseDecimal(`${units}e-${scale}`)!;

/** The nearest double. */
export function quotient({ units, scale }: Exact, divisor: Exact): Decimal {
  const guard = 40 + String(divisor.units).length;
  return decimalOf(Number(`${(units * tenTo(guard)) / divisor.units}e${divisor.scale - scale - guard}`));
}
