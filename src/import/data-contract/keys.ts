import type { Fields } from "../fields.js";
import { keyParts } from "../schemas/rules.js";
import type { ContractPlace } from "./model.js";
import { kindOf } from "./types.js";

/** The value of `by_number` for a key of these columns. */
export const areNumbers = (key: readonly ContractPlace[]): true | undefined =>
  key.every(({ property }) => property && /integer|number/.test(kindOf(property) ?? "")) || undefined;

/** The usual runner counts the values that repeat, and takes NULL for one. */
export function duplicatesRule(key: readonly ContractPlace[]): [string, Fields] {
  const [column, parts] = keyParts(key.map((place) => place.column));
  return [column, { op: "unique", ...parts, by_number: areNumbers(key), count: "values", skip_missing: false }];
}
