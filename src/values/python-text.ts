// Numbers and dates as Python prints them, which is how PHES-ODM's schemas and reports spell them.
import { type Moment, parseIsoDate } from "./date.js";
import { type Decimal, decompose, isWhole } from "./number.js";
import { UTC } from "./zone.js";

/** Nothing for a number with a fraction, or past the range of a double. */
export function pythonInteger(number: Decimal): string | undefined {
  if (!Number.isFinite(number.value) || !isWhole(number)) return undefined;
  const { sign, significant, exponent } = decompose(number);
  return sign === 0 ? "0" : (sign < 0 ? "-" : "") + significant.padEnd(exponent, "0");
}

/** `91.0`, `1e-05`. Nothing past the range of a double. */
export function pythonFloat({ value }: Decimal): string | undefined {
  if (!Number.isFinite(value)) return undefined;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16)) return value.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}

const ZONE = /(?<=[Tt ]\d\d[\d:.,]*) ?(?:[Zz]|UTC|([+-]\d\d):?(\d\d)?)$/;

/** `2022-12-30 00:00:00`, with the zone if it has one. Nothing for what is no ISO 8601 date. */
export function pythonDatetime(text: string): string | undefined {
  if (parseIsoDate(text, UTC) === undefined) return undefined;
  const [zone, hours = "+00", minutes = "00"] = ZONE.exec(text.trim()) ?? [];
  const { instant, nanoseconds }: Moment = parseIsoDate(text.trim().replace(ZONE, ""), UTC)!;
  const written = new Date(instant).toISOString().replace("T", " ").slice(0, -1);
  const exact = `${written}${String(Math.floor(nanoseconds / 1000)).padStart(3, "0")}`.replace(".000000", "");
  return zone === undefined ? exact : `${exact}${hours}:${minutes}`;
}
