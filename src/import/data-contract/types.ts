// A property's type, by any of its names, and the format of its dates or times.
import { quote } from "../../values/text.js";
import type { Fields } from "../draft.js";
import { textOf } from "../schemas/entries.js";
import { cannot, TIME } from "../schemas/rules.js";
import { strptimeRule } from "../strptime.js";
import type { Property } from "./model.js";

const KINDS = {
  string: /^(string|text|n?(var)?char2?|character( varying)?|uuid)$/,
  integer: /^(integer|long|(tiny|small|medium|big|huge)?int\d*)$/,
  number: /^(number|(big)?(numeric|decimal)|float\d*|double( precision)?|real)$/,
  boolean: /^bool(ean)?$/,
  date: /^date$/,
  datetime: /^(timestamp|datetime)/,
  time: /^time($|tz| with)/,
  array: /^(array|list)$|\[\]$/,
  object: /^(object|record|struct|map)$/,
  anything: /^(bytes|binary|blob|bytea|variant|jsonb?|null)$/,
};
type Kind = keyof typeof KINDS;

/** Nothing for a type that is not known. */
export function kindOf({ type }: Property): Kind | undefined {
  const name = type
    ?.toLowerCase()
    .replace(/[(<].*[)>]/s, "")
    .trim();
  return name === undefined ? "anything" : (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].test(name));
}

const isIso = (format: string): boolean => /^([yu]{4}-MM-dd(?!$)|iso|rfc|date|time)/i.test(format);

/** A date column's `format`, from Java's letters to Luxon's. ISO 8601 needs none. */
export function dateFormatOf(property: Property | undefined): string | undefined {
  const format = property && /^date/.test(kindOf(property) ?? "") ? textOf(property.options.get("format")) : undefined;
  if (format === undefined || isIso(format)) return undefined;
  return format.replaceAll(/'[^']*'|([YuDXxZT])\1*/g, (token, letter?: string) => {
    if (letter === undefined) return token;
    if (letter === "T") return "'T'";
    if (/[XxZ]/.test(letter)) return letter === "Z" || token.length === 2 ? "ZZZ" : "ZZ";
    return (letter === "D" ? "d" : "y").repeat(token.length);
  });
}

const TIME_DIRECTIVES: Record<string, string> = {
  H: "%H",
  h: "%I",
  m: "%M",
  s: "%S",
  S: "%f",
  a: "%p",
  X: "%z",
  x: "%z",
  Z: "%z",
};
export const hasOwnTimeFormat = (format: string | undefined): format is string =>
  format !== undefined && !format.startsWith("HH:mm:ss") && !isIso(format);

export function typeRule(property: Property, kind: Kind): Fields {
  if (kind === "array" || kind === "object") return { op: `json_${kind}` };
  if (kind !== "time") return { op: "field_type", value: kind, format: dateFormatOf(property) };
  const format = textOf(property.options.get("format"));
  if (!hasOwnTimeFormat(format)) return TIME;
  const pattern = format.replaceAll(
    /([A-Za-z%])\1*/g,
    (token, letter: string) => TIME_DIRECTIVES[letter] ?? cannot(`${quote(token)} is no part of a time`),
  );
  return { ...strptimeRule(pattern), message: `must have the form ${format}` };
}
