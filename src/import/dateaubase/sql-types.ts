// What a column of each SQL Server type can hold, as rules.
import type { Fields } from "../fields.js";

const INTEGER_RANGES = new Map([
  ["tinyint", ["0", "255"]],
  ["smallint", ["-32768", "32767"]],
  ["int", ["-2147483648", "2147483647"]],
  ["bigint", ["-9223372036854775808", "9223372036854775807"]],
]);
const LARGEST_REAL = "3.4028235e38";
const LARGEST_FLOAT = "1.7976931348623157e308";
const MAX_DIGITS = 38;

/** Nothing for a type that is not known. */
export function rulesOfType(written: string): Fields[] | undefined {
  const [, name = "", size, scale = "0"] =
    /^(\w+)(?:\((\d+|max)(?:,(\d+))?\))?$/.exec(written.toLowerCase().replaceAll(" ", "")) ?? [];
  const typed = (fields: Fields): Fields[] => [{ ...fields, id: "sql_type" }];
  const all = (what: string, ...value: Fields[]): Fields[] =>
    typed({ op: "all_of", value, message: `must be ${what}` });
  const between = (min: string, max: string, exclusive?: true): Fields[] => [
    { op: "min_value", value: min, ...(exclusive && { exclusive }) },
    { op: "max_value", value: max, ...(exclusive && { exclusive }) },
  ];

  const [min, max] = INTEGER_RANGES.get(name) ?? [];
  if (min && max)
    return all(`a whole number from ${min} to ${max}`, { op: "field_type", value: "integer" }, ...between(min, max));
  switch (name) {
    case "real":
    case "float": {
      const largest = name === "real" || Number(size) <= 24 ? LARGEST_REAL : LARGEST_FLOAT;
      return all(`a number that fits ${written}`, ...between(`-${largest}`, largest));
    }
    case "numeric":
    case "decimal": {
      const [digits, places] = [Number(size ?? 18), Number(scale)];
      if (!(places <= digits && digits <= MAX_DIGITS)) return undefined;
      // Surplus places are rounded on load, so the limit is where rounding would add a digit.
      const limit = `${"9".repeat(digits - places) || 0}.${"9".repeat(places)}5`;
      return all(
        `a number with at most ${digits - places} digits before the point`,
        ...between(`-${limit}`, limit, true),
      );
    }
    case "char":
    case "varchar":
    case "nchar":
    case "nvarchar":
      if (size === "max") return [];
      return [{ op: "max_field_length", value: Number(size ?? 1), utf16: true, id: "max_length" }];
    case "date":
    case "datetime2":
    case "datetimeoffset":
      return typed({ op: "field_type", value: name === "date" ? "date" : "datetime" });
    case "datetime":
      return typed({ op: "min_value", value: "1753-01-01" });
    case "bit":
      return typed({ op: "field_type", value: "boolean" });
    default:
      return /^(n?text|image|blob|(var)?binary)$/.test(name) ? [] : undefined;
  }
}
