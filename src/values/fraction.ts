// The one type for exact arithmetic, so that 0.1 + 0.2 = 0.3, 1 / 3 * 3 = 1, and a sum is the same in any order.
// Fractions are not reduced. A predicate has no loops, and long sums use `addDecimals`, whose denominator stays small.
import { type Decimal, decimalOf, parseDecimal, tenTo } from "./number.js";

/** `bottom` is positive. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** Keeps a cell like 1e999999999 from taking all memory. */
export const MAX_DIGITS = 1000;

export const whole = (count: number | bigint): Fraction => ({ numerator: BigInt(count), denominator: 1n });

export const ZERO = whole(0);

export const shifted = (numerator: bigint, power: number): Fraction =>
  power > 0 ? { numerator: numerator * tenTo(power), denominator: 1n } : { numerator, denominator: tenTo(-power) };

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

export const negate = ({ numerator, denominator }: Fraction): Fraction => ({ numerator: -numerator, denominator });

export const add = (a: Fraction, b: Fraction): Fraction =>
  a.denominator === b.denominator
    ? { numerator: a.numerator + b.numerator, denominator: a.denominator }
    : {
        numerator: a.numerator * b.denominator + b.numerator * a.denominator,
        denominator: a.denominator * b.denominator,
      };

/** For fractions whose denominators are powers of ten, as that of the sum then is. */
export function addDecimals(a: Fraction, b: Fraction): Fraction {
  if (a.denominator === b.denominator) return { numerator: a.numerator + b.numerator, denominator: a.denominator };
  return a.denominator < b.denominator
    ? addDecimals(b, a)
    : { numerator: a.numerator + b.numerator * (a.denominator / b.denominator), denominator: a.denominator };
}

export const subtractDecimals = (a: Fraction, b: Fraction): Fraction => addDecimals(a, negate(b));

export const multiply = (a: Fraction, b: Fraction): Fraction => ({
  numerator: a.numerator * b.numerator,
  denominator: a.denominator * b.denominator,
});

export function divide(a: Fraction, { numerator, denominator }: Fraction): Fraction | null {
  return numerator === 0n
    ? null
    : multiply(
        a,
        numerator < 0n
          ? { numerator: -denominator, denominator: -numerator }
          : { numerator: denominator, denominator: numerator },
      );
}

export function compareFractions(a: Fraction, b: Fraction): number {
  const isAlike = a.denominator === b.denominator;
  const left = isAlike ? a.numerator : a.numerator * b.denominator;
  const right = isAlike ? b.numerator : b.numerator * a.denominator;
  return left < right ? -1 : left > right ? 1 : 0;
}

export const floor = ({ numerator, denominator }: Fraction): Fraction =>
  whole(numerator / denominator - (numerator % denominator < 0n ? 1n : 0n));

/** To so many decimal places: halves go away from zero, or with `cuts` the rest is dropped. */
export function round(number: Fraction, places: number, cuts = false): Fraction {
  const power = Math.max(-MAX_DIGITS, Math.min(places, 2 * MAX_DIGITS));
  const { numerator, denominator } = multiply(number, shifted(1n, power));
  return shifted(
    cuts
      ? numerator / denominator
      : (2n * numerator + (numerator < 0n ? -denominator : denominator)) / (2n * denominator),
    -power,
  );
}

/** Plain digits with no trailing zeros. Exact for any number that was written down; 1 / 3 is rounded. */
export function digitsOf(number: Fraction): string {
  if (number.denominator === 1n) return String(number.numerator);
  const places = Math.min(String(number.denominator).length + 16, 2 * MAX_DIGITS);
  const { numerator } = round(number, places);
  const digits = String(numerator < 0n ? -numerator : numerator).padStart(places + 1, "0");
  return `${numerator < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, "");
}

export const doubleOf = (number: Fraction): number => Number(digitsOf(number));

/** For a fraction whose denominator is a power of ten. */
export const toDecimal = ({ numerator, denominator }: Fraction): Decimal =>
  parseDecimal(`${numerator}e-${String(denominator).length - 1}`)!;

/** The double nearest to the quotient. The divisor must not be zero. */
export function quotient(dividend: Fraction, divisor: Fraction): Decimal {
  const { numerator, denominator } = divide(dividend, divisor)!;
  const places = 40 + String(denominator).length;
  return decimalOf(Number(`${(numerator * tenTo(places)) / denominator}e-${places}`));
}
