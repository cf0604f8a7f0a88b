// The type names of databases, pandas and Spark, as `field_type` rules.
import { quote } from "../../values/text.js";
import { type Fields, joinRules } from "../draft.js";

const FAMILIES = Object.entries({
  integer: /^(u?(tiny|small|medium|big|huge|byte)?int(eger)?\d*_?|long|short|byte|(small|big)?serial)$/,
  number: /^(float\d*_?|double( precision)?|real|(big)?(decimal|numeric)|dec|number)$/,
  boolean: /^(bool(ean)?_?|bit)$/,
  date: /^date$/,
  datetime: /^(datetime\d*|timestamp\w*( with(out)? (local )?time zone)?)$/,
  string: /^(str(ing)?_?|unicode_?|object_?|o|category|n?text|n?(var)?char2?|character( varying)?|bpchar|uuid)$/,
});

/** Sizes, as in `varchar(20)` or `datetime64[ns]`, and Spark's ending, as in `LongType`, make no difference. */
function familyOf(type: string): string | undefined {
  const bare = type
    .toLowerCase()
    .replaceAll(/\([\w ,]*\)|\[\w[\w ,/]*\]/g, "")
    .trim()
    .replace(/d?type$/, "");
  return FAMILIES.find(([, names]) => names.test(bare))?.[0];
}

/** The cell spells one of the types. Names without a counterpart are passed over, as long as one is left. */
export function typeRule(types: readonly string[]): Fields {
  const families = new Set(types.flatMap((type) => familyOf(type) ?? []));
  if (families.size === 0) throw new Error(`the type ${types.map(quote).join(" or ")} cannot be told from a cell`);
  if (families.has("number")) families.delete("integer");
  if (families.has("datetime")) families.delete("date");
  return joinRules(
    "any",
    [...families].map((value) => ({ op: "field_type", value })),
  );
}
