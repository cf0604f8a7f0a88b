// The types integer and number, with their marks.
import type { Entry } from "../../config/entry.js";
import { parseDecimal } from "../../values/number.js";
import { sqlName, sqlText } from "../../values/sql-text.js";
import { literalPattern } from "../patterns.js";
import { flagOf, given, textOf } from "../schemas/entries.js";
import { comparisonOf, limitRule, shaped } from "../schemas/rules.js";
import { unsupported } from "../unsupported.js";
import type { FieldType, SchemaField } from "./types.js";

/** As a number where that loses nothing, so that it matches by value. */
const asNumber = (value: unknown): unknown =>
  typeof value === "string" && value.length <= 15 ? (parseDecimal(value)?.value ?? value) : value;

export function numeric({ entry, name, decimal }: SchemaField, isWhole: boolean): FieldType {
  const point = isWhole ? undefined : (textOf(given(entry, "decimalChar")) ?? ".");
  const group = textOf(given(entry, "groupChar")) ?? "";
  const isBare = flagOf(given(entry, "bareNumber")) !== false;
  const plain = (value: Entry): unknown =>
    typeof value.value === "string" ? value.value.replaceAll(group, "").replace(point ?? ".", ".") : value.value;
  const noun = isWhole ? "a whole number" : "a number";

  if (group === "" && isBare && (isWhole || point === decimal)) {
    const type = { op: "field_type", value: isWhole ? "integer" : "number" };
    const special = { op: "regex_match", value: "(?i)[+-]?(nan|inf|infinity)" };
    return {
      rule: () => (isWhole ? type : { op: "any_of", value: [type, special], message: `must be ${noun}` }),
      limit: (limit, value) => limitRule(limit, plain(value)),
      spellings: (values) => values.map(asNumber),
    };
  }

  // The marks under [source] hold for a whole table, so a field with others is read by a pattern.
  const digits = group === "" ? String.raw`\d+` : String.raw`\d+(${literalPattern(group)}\d+)*`;
  const mark = literalPattern(point ?? "");
  const number = isWhole ? digits : String.raw`(${digits}(${mark}\d*)?|${mark}\d+)([eE][+-]?\d+)?`;
  const special = isWhole ? "" : "|NaN|-?INF";
  const pattern = isBare ? String.raw`\s*([+-]?${number}${special})\s*` : String.raw`\D*${number}\D*${special}`;
  const ungrouped = group === "" ? sqlName(name) : `replace(${sqlName(name)}, ${sqlText(group)}, '')`;
  const respelt = (point ?? ".") === "." ? ungrouped : `replace(${ungrouped}, ${sqlText(point!)}, '.')`;
  return {
    rule: () => shaped(pattern, noun),
    limit(limit, value) {
      if (!isBare) unsupported("numbers that are not bare cannot be compared");
      const digits = parseDecimal(String(plain(value)))?.digits ?? unsupported("it is not a number");
      return { op: "expression", value: `TRY_CAST(${respelt} AS DOUBLE) ${comparisonOf(limit)} ${digits}` };
    },
    spellings: () => unsupported("numbers with marks of their own cannot be looked up"),
  };
}
