// Spells binary numbers as a text file would hold them.
const SMALLEST_NORMAL_FLOAT32 = 2 ** -126;

/** Of four or eight little-endian bytes. */
export function integerText(bytes: Buffer, from: number, to: number, isSigned: boolean): string {
  const top = isSigned ? bytes.readInt32LE(to - 4) : bytes.readUInt32LE(to - 4);
  if (to - from === 4) return String(top);
  const value = top * 2 ** 32 + bytes.readUInt32LE(from);
  if (Number.isSafeInteger(value)) return String(value);
  return String(isSigned ? bytes.readBigInt64LE(from) : bytes.readBigUInt64LE(from));
}

export function decimalText(unscaled: string, scale: number): string {
  if (scale === 0) return unscaled;
  const sign = unscaled.startsWith("-") ? "-" : "";
  const digits = unscaled.slice(sign.length).padStart(scale + 1, "0");
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** The first rounding of `value`, to `digits` or more, that still stands for it. */
function shortest(value: number, digits: number, standsForIt: (rounded: number) => boolean): string {
  if (!Number.isFinite(value)) return String(value);
  for (; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (standsForIt(rounded)) return String(rounded);
  }
}

export function float32Text(value: number): string {
  // A normal float keeps any six digits, so a shorter spelling shows there as trailing zeros.
  const digits = Math.abs(value) < SMALLEST_NORMAL_FLOAT32 ? 1 : 6;
  return shortest(value, digits, (rounded) => Math.fround(rounded) === value);
}

export function float16Text(bits: number): string {
  const sign = bits >> 15 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return String(fraction === 0 ? sign * Infinity : NaN);
  const step = 2 ** (Math.max(exponent, 1) - 25);
  const size = (exponent === 0 ? fraction : 1024 + fraction) * step;
  const stepBelow = fraction === 0 && exponent > 1 ? step / 2 : step;
  const isNear = (rounded: number): boolean => rounded > size - stepBelow / 2 && rounded < size + step / 2;
  return shortest(sign * size, 1, (rounded) => isNear(Math.abs(rounded)));
}
