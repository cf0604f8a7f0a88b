// What a property's type and options ask of each value.
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { spellingsFor } from "../../values/booleans.js";
import { parseDecimal } from "../../values/number.js";
import { sqlName } from "../../values/sql-text.js";
import type { Fields } from "../fields.js";
import { flagOf, textOf, textsOf } from "../schemas/entries.js";
import {
  type Demand,
  isoLimit,
  type Limit,
  limitRule,
  LIMITS,
  listed,
  OFFSET,
  shaped,
  STRING_FORMATS,
  textLimitRule,
  TIME,
  within,
} from "../schemas/rules.js";
import { unsupported } from "../unsupported.js";
import type { Property } from "./model.js";
import { dateFormatOf, hasOwnTimeFormat, kindOf, typeRule } from "./types.js";

function limitOf(limit: Limit, entry: Entry, property: Property): Fields {
  const kind = kindOf(property);
  const text = textOf(entry) ?? "";
  if (kind === "time") {
    if (hasOwnTimeFormat(textOf(property.options.get("format"))))
      unsupported("times in a format of their own cannot be compared");
    return textLimitRule(limit, property.column, text);
  }
  if (kind !== "date" && kind !== "datetime") return limitRule(limit, entry.value);
  const format = dateFormatOf(property);
  // In ODCS 3.0 a date may have a time, and a limit that has one says so.
  return {
    ...limitRule(limit, isoLimit(text, format ? [format] : [], kind === "datetime" || text.includes(":"))),
    format,
  };
}

const formatOf = ({ options }: Property): string | undefined => textOf(options.get("format"))?.toLowerCase();

/** Whether its `format` asks more than its type's rule does. */
const hasFurtherFormat = (property: Property): boolean =>
  !/^(date|time)/.test(kindOf(property) ?? "") &&
  !/^(f32|f64|float|double|password|binary|)$/.test(formatOf(property) ?? "");

function formatRule(format: string): Fields | undefined {
  const [, sign, size] = /^([iu])(8|16|32|64|128)$/.exec(format) ?? [];
  if (size !== undefined) {
    const span = 2n ** BigInt(size);
    const least = sign === "u" ? 0n : -span / 2n;
    return {
      op: "all_of",
      value: [
        { op: "min_value", value: `${least}` },
        { op: "max_value", value: `${least + span - 1n}` },
      ],
    };
  }
  if (/^date(-?time)?$/.test(format)) return { op: "field_type", value: "date" };
  return format === "time" ? TIME : STRING_FORMATS.get(format);
}

/** A `format` that is only a label, such as `phone`. */
export function unknownFormatOf(property: Property): Entry | undefined {
  return hasFurtherFormat(property) && !formatRule(formatOf(property)!) ? property.options.get("format") : undefined;
}

function digitsRule({ options }: Property): Fields {
  const [precision, scale] = ["precision", "scale"].map((key) => options.get(key)?.value) as (number | undefined)[];
  if (![precision ?? 0, scale ?? 0].every((count) => Number.isInteger(count) && count >= 0) || precision! < scale!)
    unsupported("precision and scale must be whole numbers, and scale no greater");
  const before = precision === undefined ? undefined : precision - (scale ?? 0);
  const whole = before === undefined ? String.raw`\d*` : String.raw`0*\d{0,${before}}`;
  const fraction = scale === undefined ? String.raw`\d*` : String.raw`\d{0,${scale}}0*`;
  const limits = [
    before !== undefined && `${before} digits before the point`,
    scale !== undefined && `${scale} decimals`,
  ];
  return shaped(
    String.raw`\s*[+-]?${whole}(\.${fraction})?\s*`,
    `a number of at most ${limits.filter(Boolean).join(" and ")}`,
  );
}

/** A boolean has several spellings. */
export const valuesIn = (list: Entry): unknown[] =>
  listed(list).flatMap((value) => (typeof value === "boolean" ? spellingsFor(value) : [value]));

/** Each gives nothing if it asks nothing by itself. */
const OPTIONS: Record<string, (entry: Entry, property: Property) => Fields | undefined | false> = {
  minLength: ({ value }) => ({ op: "min_field_length", value }),
  maxLength: ({ value }) => ({ op: "max_field_length", value }),
  pattern: ({ value }) => ({ op: "regex_match", value, partial: true }),
  enum: (entry) => entry.items().length > 0 && { op: "options", value: valuesIn(entry) },
  format: (_, property) => hasFurtherFormat(property) && formatRule(formatOf(property)!),
  multipleOf(entry, { column }) {
    const step = parseDecimal(textOf(entry) ?? "");
    if (step === undefined || step.value <= 0) unsupported("it must be a number above 0");
    return {
      op: "expression",
      value: `${sqlName(column)} % ${step.digits} = 0`,
      message: `must be a multiple of ${step.digits}`,
    };
  },
  precision: (_, property) => kindOf(property) === "number" && digitsRule(property),
  scale: (_, property) => kindOf(property) === "number" && !property.options.has("precision") && digitsRule(property),
  minItems: ({ value }) => ({ op: "json_array", min: value }),
  maxItems: ({ value }) => ({ op: "json_array", max: value }),
  uniqueItems: (entry) => flagOf(entry) === true && { op: "json_array", unique: true },
  minProperties: ({ value }) => ({ op: "json_object", min: value }),
  maxProperties: ({ value }) => ({ op: "json_object", max: value }),
  required: (entry) =>
    textsOf(entry).length > 0 && {
      op: "all_of",
      value: textsOf(entry).map((key) => ({ op: "json_object", key, value: [{ op: "required" }] })),
    },
  timezone: (entry) =>
    flagOf(entry) === true && shaped(String.raw`.*:\d\d(\.\d+)? ?(${OFFSET}|UTC)`, "a time with its offset from UTC"),
  defaultTimezone: () => undefined,
};

export const OPTION_NAMES = [...Object.keys(OPTIONS), ...LIMITS.keys()];

function optionRule(key: string, entry: Entry, property: Property): Fields | undefined | false {
  const limit = LIMITS.get(key);
  if (limit === undefined)
    return Object.hasOwn(OPTIONS, key)
      ? OPTIONS[key]!(entry, property)
      : unsupported(`there is no such option; ${suggest(key, OPTION_NAMES)}`);
  // In ODCS 3.0, exclusiveMinimum is a flag on minimum.
  if (typeof entry.value === "boolean") return undefined;
  const isFlagged =
    property.options.get(limit.side === "min" ? "exclusiveMinimum" : "exclusiveMaximum")?.value === true;
  return limitOf({ ...limit, isExclusive: limit.isExclusive || isFlagged }, entry, property);
}

/** Its members' and items' demands are among them; being required is not. */
export function demandsOf(property: Property): Demand[] {
  const { entry, options, members, items } = property;
  const kind = kindOf(property) ?? "anything";
  const ofPart = (part: Property): Demand[] => [
    ...(part.isRequired ? [{ origin: part.entry, key: "required", rule: () => ({ op: "required" }) }] : []),
    ...demandsOf(part),
  ];
  return [
    ...(kind === "anything" ? [] : [{ origin: entry, key: "type", rule: () => typeRule(property, kind) }]),
    ...[...options].map(([key, origin]) => ({
      origin,
      key,
      rule: () => optionRule(key, origin, property) || undefined,
    })),
    ...members.flatMap((member) => within({ op: "json_object", key: member.column }, ofPart(member))),
    ...(items ? within({ op: kind === "object" ? "json_object" : "json_array" }, ofPart(items)) : []),
  ];
}
