// The one type for exact arithmetic, so that 0.1 + 0.2 = 0.3, 1 / 3 * 3 = 1, and a sum is the same in any order.
// Fractions are not reduced. A predicate has no loops, and long sums use `addDecimals`, whose denominator stays small.
import { type Decimal, decimalOf, parseDecimal, tenTo } from "./number.js";

/** `bottom` is positive. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

/** Keeps a cell like 1e999999999 from taking all memory. */
export const MAX_DIGITS = 1000;

export const whole = (count: number | bigint): Fraction => ({ top: BigInt(count), bottom: 1n });

export const ZERO = whole(0);

export const shifted = (top: bigint, power: number): Fraction =>
  power > 0 ? { top: top * tenTo(power), bottom: 1n } : { top, bottom: tenTo(-power) };

export function fractionOf(decimal: Decimal | undefined): Fraction | undefined {
  if (decimal === undefined) return undefined;
  const { digits, value } = decimal;
  const point = digits.indexOf(".");
  const exponentAt = digits.search(/e/i);
  const end = exponentAt < 0 ? digits.length : exponentAt;
  const places = point < 0 ? 0 : end - point - 1;
  // Up to 15 digits, the double gives them back, far sooner than BigInt can read them.
  if (exponentAt < 0 && end <= 15) return shifted(BigInt(Math.round(value * 10 ** places)), -places);
  const power = Number(digits.slice(end + 1)) - places;
  if (end > MAX_DIGITS || Math.abs(power) > MAX_DIGITS) return undefined;
  return shifted(BigInt(digits.slice(0, end).replace(".", "")), power);
}

/** For a finite number. One with too many digits to be a fraction counts as its nearest double. */
export const boundedFractionOf = (decimal: Decimal): Fraction =>
  fractionOf(decimal) ?? fractionOf(decimalOf(decimal.value))!;

/** The number that a finite double's shortest spelling stands for. */
export const fractionOfDouble = (value: number): Fraction => fractionOf(decimalOf(value))!;

export const parseFraction = (text: string): Fraction | undefined => fractionOf(parseDecimal(text));

export const negate = ({ top, bottom }: Fraction): Fraction => ({ top: -top, bottom });

export const add = (a: Fraction, b: Fraction): Fraction =>
  a.bottom === b.bottom
    ? { top: a.top + b.top, bottom: a.bottom }
    : { top: a.top * b.bottom + b.top * a.bottom, bottom: a.bottom * b.bottom };

/** For fractions whose denominators are powers of ten, as that of the sum then is. */
export function addDecimals(a: Fraction, b: Fraction): Fraction {
  if (a.bottom === b.bottom) return { top: a.top + b.top, bottom: a.bottom };
  return a.bottom < b.bottom ? addDecimals(b, a) : { top: a.top + b.top * (a.bottom / b.bottom), bottom: a.bottom };
}

export const subtractDecimals = (a: Fraction, b: Fraction): Fraction => addDecimals(a, negate(b));

export const multiply = (a: Fraction, b: Fraction): Fraction => ({ top: a.top * b.top, bottom: a.bottom * b.bottom });

export function divide(a: Fraction, { top, bottom }: Fraction): Fraction | null {
  return top === 0n ? null : multiply(a, top < 0n ? { top: -bottom, bottom: -top } : { top: bottom, bottom: top });
}

export function compareFractions(a: Fraction, b: Fraction): number {
  const isAlike = a.bottom === b.bottom;
  const left = isAlike ? a.top : a.top * b.bottom;
  const right = isAlike ? b.top : b.top * a.bottom;
  return left < right ? -1 : left > right ? 1 : 0;
}

export const floor = ({ top, bottom }: Fraction): Fraction => whole(top / bottom - (top % bottom < 0n ? 1n : 0n));

/** To so many decimal places: halves go away from zero, or with `cuts` the rest is dropped. */
export function round(number: Fraction, places: number, cuts = false): Fraction {
  const power = Math.max(-MAX_DIGITS, Math.min(places, 2 * MAX_DIGITS));
  const { top, bottom } = multiply(number, shifted(1n, power));
  return shifted(cuts ? top / bottom : (2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom), -power);
}

/** Plain digits with no trailing zeros. Exact for any number that was written down; 1 / 3 is rounded. */
export function digitsOf(number: Fraction): string {
  if (number.bottom === 1n) return String(number.top);
  const places = Math.min(String(number.bottom).length + 16, 2 * MAX_DIGITS);
  const { top } = round(number, places);
  const digits = String(top < 0n ? -top : top).padStart(places + 1, "0");
  return `${top < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
}

export const doubleOf = (number: Fraction): number => Number(digitsOf(number));

/** For a fraction whose denominator is a power of ten. */
export const toDecimal = ({ top, bottom }: Fraction): Decimal => parseDecimal(`${top}e-${String(bottom).length - 1}`)!;

/** The double nearest to the quotient. The divisor must not be zero. */
export function quotient(dividend: Fraction, divisor: Fraction): Decimal {
  const { top, bottom } = divide(dividend, divisor)!;
  const places = 40 + String(bottom).length;
  return decimalOf(Number(`${(top * tenTo(places)) / bottom}e-${places}`));
}
