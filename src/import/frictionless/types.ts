// What each type of Table Schema asks of a cell.
import type { Entry } from "../../config/entry.js";
import { spellingsFor } from "../../values/booleans.js";
import { quote } from "../../values/text.js";
import type { Fields } from "../fields.js";
import { literalPattern } from "../patterns.js";
import { given, textOf, textsOf } from "../schemas/entries.js";
import {
  isoLimit,
  type Limit,
  limitRule,
  listed,
  shaped,
  STRING_FORMATS,
  textLimitRule,
  TIME,
} from "../schemas/rules.js";
import { luxonFormats, strptimeRule } from "../strptime.js";
import { unsupported } from "../unsupported.js";
import { numeric } from "./numbers.js";

export interface SchemaField {
  entry: Entry;
  name: string;
  format: string;
  /** The decimal mark of the whole table. */
  decimal: string;
}

/** Each may throw an error that says why there is no such rule. */
export interface FieldType {
  rule?: () => Fields;
  limit?: (limit: Limit, value: Entry) => Fields;
  /** The spellings of the values in an `enum`, if they are not those texts alone. */
  spellings?: (values: unknown[]) => unknown[];
  /** The op whose `min` and `max` count its parts. */
  container?: string;
}

const unknownFormat = ({ format }: SchemaField): never => unsupported(`the format ${quote(format)} is not supported`);

function boolean({ entry }: SchemaField): FieldType {
  const spellings = (key: string, usual: string[]): string[] =>
    given(entry, key) ? textsOf(given(entry, key)) : usual;
  const truths = spellings("trueValues", spellingsFor(true));
  const untruths = spellings("falseValues", spellingsFor(false));
  return {
    rule: () => ({ op: "options", value: [...truths, ...untruths] }),
    spellings: (values) =>
      values.flatMap((value) => (value === true || truths.includes(String(value)) ? truths : untruths)),
  };
}

/** What the format `any` tries after ISO 8601. */
const COMMON_DAYS = [
  "d/M/yyyy",
  "M/d/yyyy",
  "yyyy/M/d",
  "yyyy-M-d",
  "d.M.yyyy",
  "d-M-yyyy",
  "d MMM yyyy",
  "d MMMM yyyy",
  "MMM d, yyyy",
  "MMMM d, yyyy",
];

function dated(field: SchemaField, hasTime: boolean): FieldType {
  const type = { op: "field_type", value: hasTime ? "datetime" : "date" };
  const bound = (limit: Limit, value: Entry, formats: string[]): Fields =>
    limitRule(limit, isoLimit(textOf(value) ?? "", formats, hasTime));
  if (field.format === "any") {
    const times = hasTime ? [" H:mm", " H:mm:ss", ""] : [""];
    const others = COMMON_DAYS.flatMap((day) => times.map((time) => ({ ...type, format: day + time })));
    return { rule: () => ({ op: "any_of", value: [type, ...others], message: "must be a real date" }) };
  }
  if (field.format !== "default") {
    return {
      rule: () => (field.format.includes("%") ? strptimeRule(field.format) : unknownFormat(field)),
      limit: (limit, value) => strptimeRule(field.format, bound(limit, value, luxonFormats(field.format))),
    };
  }
  const withSeconds = shaped(String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d.*`, "in the form 2024-03-27T18:30:00");
  return {
    rule: () => (hasTime ? { op: "all_of", value: [withSeconds, type] } : { ...type, format: "yyyy-MM-dd" }),
    limit: (limit, value) => bound(limit, value, []),
  };
}

const orderedAsText = ({ name }: SchemaField, rule: Fields): FieldType => ({
  rule: () => rule,
  limit: (limit, value) => textLimitRule(limit, name, textOf(value) ?? ""),
});

function time(field: SchemaField): FieldType {
  if (field.format === "default") return orderedAsText(field, TIME);
  const anyTime = shaped(String.raw`(?i)([01]?\d|2[0-3])(:[0-5]\d){1,2}(\.\d+)? ?([ap]m|z|[+-][\d:]+)?`, "a time");
  return {
    rule: () =>
      field.format === "any" ? anyTime : field.format.includes("%") ? strptimeRule(field.format) : unknownFormat(field),
  };
}

function geopoint(field: SchemaField): FieldType {
  const upTo = (limit: number, below: string): string => String.raw`\s*[+-]?(${limit}(\.0*)?|(${below})(\.\d*)?)\s*`;
  const pair = `${upTo(180, String.raw`1[0-7]\d|0?\d?\d`)},${upTo(90, String.raw`[0-8]?\d`)}`;
  const member = (key: string, limit: number): Fields => ({
    op: "json_object",
    key,
    value: [
      { op: "min_value", value: -limit },
      { op: "max_value", value: limit },
    ],
  });
  const rules = new Map([
    ["default", shaped(pair, "a longitude and a latitude, like 10.75, 59.91")],
    ["array", shaped(String.raw`\s*\[${pair}\]\s*`, "a longitude and a latitude, like [10.75, 59.91]")],
    ["object", { op: "all_of", value: [member("lon", 180), member("lat", 90)] }],
  ]);
  return { rule: () => rules.get(field.format) ?? unknownFormat(field) };
}

const GEOJSON_TYPES =
  "Point MultiPoint LineString MultiLineString Polygon MultiPolygon GeometryCollection Feature FeatureCollection";
const LIST_ITEMS = new Map([
  ["integer", String.raw`[+-]?\d+`],
  ["number", String.raw`[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`],
  ["boolean", "true|True|TRUE|1|false|False|FALSE|0"],
  ["time", TIME.value as string],
]);

function list({ entry }: SchemaField): FieldType {
  const itemType = textOf(given(entry, "itemType")) ?? "string";
  if (itemType === "string") return {};
  const delimiter = literalPattern(textOf(given(entry, "delimiter")) ?? ",");
  return {
    rule() {
      const item = LIST_ITEMS.get(itemType) ?? unsupported(`lists of ${quote(itemType)} are not supported`);
      return shaped(`(${item})(${delimiter}(${item}))*`, `a list of the type ${itemType}`);
    },
  };
}

function string(field: SchemaField): FieldType {
  if (field.format === "default") return { rule: () => ({ op: "field_type", value: "string" }) };
  return { rule: () => STRING_FORMATS.get(field.format === "binary" ? "byte" : field.format) ?? unknownFormat(field) };
}

const container = (op: string): FieldType => ({
  rule: () => ({ op }),
  container: op,
  spellings: () => unsupported("arrays and objects cannot be looked up"),
});
const amounts = (units: string): string => units.replaceAll(/./g, String.raw`(\d+([.,]\d+)?$&)?`);

export const TYPES = new Map<string, (field: SchemaField) => FieldType>([
  ["any", () => ({})],
  ["string", string],
  ["integer", (field) => numeric(field, true)],
  ["number", (field) => numeric(field, false)],
  ["boolean", boolean],
  ["date", (field) => dated(field, false)],
  ["datetime", (field) => dated(field, true)],
  ["time", time],
  [
    "year",
    () => ({
      rule: () => shaped(String.raw`\d{4}`, "a year of four digits"),
      limit: (limit, { value }) => limitRule(limit, value),
    }),
  ],
  ["yearmonth", (field) => orderedAsText(field, shaped(String.raw`\d{4}-(0[1-9]|1[0-2])`, "a month like 2024-03"))],
  [
    "duration",
    () => ({
      rule: () => shaped(String.raw`[+-]?P\B${amounts("YMWD")}(T\B${amounts("HMS")})?`, "a duration like P1DT6H"),
    }),
  ],
  ["geopoint", geopoint],
  [
    "geojson",
    ({ format }) => ({
      rule: () => ({
        op: "json_object",
        key: "type",
        value: [{ op: "options", value: format === "topojson" ? ["Topology"] : GEOJSON_TYPES.split(" ") }],
      }),
    }),
  ],
  ["array", () => container("json_array")],
  ["object", () => container("json_object")],
  ["list", list],
]);

/** The rule that a value is one of a list, whose entries may also be maps with a `value`. */
export function enumRule(list: Entry, { spellings = (values) => values }: FieldType): Fields {
  return { op: "options", value: spellings(listed(list).map((item) => (item as Fields).value ?? item)) };
}
