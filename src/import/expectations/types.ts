// The type names of databases, pandas and Spark, as `field_type` rules.
import { quote } from "../../values/text.js";
import { type Fields, joinRules } from "../fields.js";
import { kindOfType, type TypeKind } from "../type-names.js";
import { unsupported } from "../unsupported.js";

const FAMILIES = new Set<TypeKind | undefined>(["integer", "number", "boolean", "date", "datetime", "string"]);
const TEXT_IN_PANDAS = /^(str|unicode|object|o|category)$/;

/** A unit, as in `datetime64[ns]`, and the endings of `LongType` and `int_` make no difference. */
function familyOf(type: string): TypeKind | undefined {
  const bare = type
    .toLowerCase()
    .replaceAll(/\([\w ,]*\)|\[\w[\w ,/]*\]/g, "")
    .trim()
    .replace(/(d?type|_)$/, "");
  const kind = kindOfType(bare);
  if (TEXT_IN_PANDAS.test(bare) || kind === "uuid") return "string";
  return FAMILIES.has(kind) ? kind : undefined;
}

/** The cell spells one of the types. Names without a counterpart are passed over, as long as one is left. */
export function typeRule(types: readonly string[]): Fields {
  const families = new Set(types.flatMap((type) => familyOf(type) ?? []));
  if (families.size === 0) unsupported(`the type ${types.map(quote).join(" or ")} cannot be told from a cell`);
  if (families.has("number")) families.delete("integer");
  if (families.has("datetime")) families.delete("date");
  return joinRules(
    "any",
    [...families].map((value) => ({ op: "field_type", value })),
  );
}
