// CAST, and the names of types.
import type { Expression } from "../../sql/tree.js";
import { quote } from "../../values/text.js";
import { suggest } from "../nearest.js";
import { call, convert, literal } from "./typing.js";

const TYPES = new Map(
  Object.entries({
    text: "text varchar char string nvarchar",
    integer: "integer int bigint smallint tinyint hugeint long int2 int4 int8 int64",
    number: "double float real decimal numeric number float4 float8 float64",
    boolean: "boolean bool",
    date: "date",
    timestamp: "timestamp timestamptz datetime",
  }).flatMap(([type, names]) => names.split(" ").map((name) => [name, type] as const)),
);

/** `sizes` are the numbers in `DECIMAL(10, 2)`. */
export function cast(name: string, node: Expression, sizes: string[] = []): Expression {
  const type = TYPES.get(name);
  if (type === undefined) throw new Error(`unknown type ${quote(name)}; ${suggest(name, [...TYPES.keys()])}`);
  if (type === "date" || type === "timestamp") return call("date", type, [convert("date", node)]);
  if (type === "text" || type === "boolean") return convert(type, node);
  const isRounded = type === "integer" || (sizes.length > 0 && name !== "float");
  return isRounded
    ? call("number", "round", [convert("number", node), literal("number", sizes[1] ?? "0")])
    : convert("number", node);
}
