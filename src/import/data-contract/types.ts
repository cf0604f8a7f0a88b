// A property's type, by any of its names, and the format of its dates or times.
import { quote } from "../../values/text.js";
import type { Fields } from "../fields.js";
import { textOf } from "../schemas/entries.js";
import { TIME } from "../schemas/rules.js";
import { strptimeRule } from "../strptime.js";
import { kindOfType, type TypeKind } from "../type-names.js";
import { unsupported } from "../unsupported.js";
import type { Property } from "./model.js";

type LogicalKind = Exclude<TypeKind, "uuid" | "zonedTime">;

/** Nothing for a type that is not known. */
export function kindOf({ type }: Property): LogicalKind | undefined {
  const kind = type === undefined ? "anything" : kindOfType(type);
  return kind === "uuid" ? "string" : kind === "zonedTime" ? "time" : kind;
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

export function typeRule(property: Property, kind: LogicalKind): Fields {
  if (kind === "array" || kind === "object") return { op: `json_${kind}` };
  if (kind !== "time") return { op: "field_type", value: kind, format: dateFormatOf(property) };
  const format = textOf(property.options.get("format"));
  if (!hasOwnTimeFormat(format)) return TIME;
  const pattern = format.replaceAll(
    /([A-Za-z%])\1*/g,
    (token, letter: string) => TIME_DIRECTIVES[letter] ?? unsupported(`${quote(token)} is no part of a time`),
  );
  return { ...strptimeRule(pattern), message: `must have the form ${format}` };
}
