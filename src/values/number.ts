/** An exact decimal. `value` is the nearest double; `digits` is its spelling, with a point and no grouping. */
export interface Decimal {
  readonly value: number;
  readonly digits: string;
}

export interface NumberMarks {
  decimal: string;
  thousands?: string;
}

// No two parts can match the same digit, so a long near-number fails in linear time.
const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** The whole number that this stretch of the text spells, or -1 unless it is all digits. Exact up to 15 of them. */
export function digitsAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (!(digit >= 0 && digit <= 9)) return -1;
    value = value * 10 + digit;
  }
  return value;
}

export function parseDecimal(text: string): Decimal | undefined {
  const whole = text.length > 0 && text.length <= 15 ? digitsAt(text, 0, text.length) : -1;
  if (whole >= 0) return { value: whole, digits: text };
  const digits = text.trim();
  return PLAIN.test(digits) ? { value: Number(digits), digits } : undefined;
}

/** A reader for numbers spelt with these marks. Groups must be well placed, so that `1.5` never reads as 15. */
export function decimalParser({ decimal, thousands }: NumberMarks): (text: string) => Decimal | undefined {
  if (decimal === "." && thousands === undefined) return parseDecimal;
  const groupMark = thousands === " " ? /[ \u00a0\u202f]/ : thousands;
  return (text) => {
    const [whole = "", fraction, surplus] = text.trim().split(decimal, 3);
    const groups = groupMark === undefined ? [whole] : whole.split(groupMark);
    const joined = groups.join("");
    if (surplus !== undefined || joined.includes(".") || !areWellGrouped(groups)) return undefined;
    return parseDecimal(fraction === undefined ? joined : `${joined}.${fraction}`);
  };
}

/** Threes, or the Indian twos before a last three. */
function areWellGrouped(groups: string[]): boolean {
  if (groups.length === 1) return true;
  const middle = groups.slice(1, -1);
  return (
    /^[+-]?[1-9]\d{0,2}$/.test(groups[0]!) &&
    /^\d{3}$/.test(groups.at(-1)!) &&
    middle.every((group) => /^\d{2,3}$/.test(group) && group.length === middle[0]!.length)
  );
}

/** The value `sign × 0.significant × 10^exponent`. Zero has no significant digits. */
export function decompose({ digits }: Decimal): { sign: number; significant: string; exponent: number } {
  const [mantissa = "", power = "0"] = digits.replace(/^[+-]/, "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const all = whole + fraction;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, significant: "", exponent: 0 };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  const sign = digits.startsWith("-") ? -1 : 1;
  return { sign, significant: all.slice(start, end), exponent: whole.length - start + Number(power) };
}

/** Negative, zero or positive as `a` is below, at or above `b`: exact at any size. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  if (a.value !== b.value) return a.value < b.value ? -1 : 1;
  if (a.digits === b.digits) return 0;
  const x = decompose(a);
  const y = decompose(b);
  if (x.sign !== y.sign) return x.sign - y.sign;
  if (x.exponent !== y.exponent) return x.sign * (x.exponent - y.exponent);
  return x.significant === y.significant ? 0 : x.significant < y.significant ? -x.sign : x.sign;
}

/** A text that equal numbers share. */
export function decimalKey(number: Decimal): string {
  const { sign, significant, exponent } = decompose(number);
  return `${sign}.${significant}e${exponent}`;
}

export const MAX_PLAIN_PLACES = 100;

/** The one spelling that equal numbers share and that people would write: `1.5` for `+01.50`. */
export function plainSpelling(number: Decimal): string {
  const { sign, significant, exponent } = decompose(number);
  const minus = sign < 0 ? "-" : "";
  if (Math.abs(exponent) > MAX_PLAIN_PLACES) return `${minus}0.${significant}e${exponent}`;
  const whole = exponent > 0 ? significant.slice(0, exponent).padEnd(exponent, "0") : "0";
  const fraction = exponent > 0 ? significant.slice(exponent) : "0".repeat(-exponent) + significant;
  return `${minus}${whole}${fraction && "."}${fraction}`;
}

export function isWhole(number: Decimal): boolean {
  if (digitsAt(number.digits, 0, number.digits.length) >= 0) return true;
  const { significant, exponent } = decompose(number);
  return significant.length <= exponent;
}

/** A double just inside a bound (`direction` 1 for a minimum, -1 for a maximum), such that reaching it is proof. */
export function safeBound(bound: Decimal, direction: 1 | -1, exclusive: boolean): number {
  const { significant, exponent } = decompose(bound);
  // Decimals of up to 15 digits keep their order, and their ties, as doubles.
  if (!exclusive && significant.length <= 15 && Math.abs(exponent) < 300) return bound.value;
  if (!Number.isFinite(bound.value)) return bound.value;
  return bound.value + direction * Math.max(Math.abs(bound.value) * 2 ** -51, Number.MIN_VALUE);
}

export const decimalOf = (value: number): Decimal => ({ value, digits: String(value) });

const powersOfTen: bigint[] = [];
export const tenTo = (power: number): bigint => (powersOfTen[power] ??= 10n ** BigInt(power));
