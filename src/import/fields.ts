// Pieces of rules and checks that several languages need.

/** Keys and values as in TOML. Keys whose value is undefined are left out. */
export type Fields = Record<string, unknown>;

export const joinRules = (quantity: "all" | "any", rules: Fields[]): Fields =>
  rules.length === 1 ? rules[0]! : { op: `${quantity}_of`, value: rules };

/** An empty list or table need not be written down. */
export const unlessEmpty = <Value extends object>(value: Value | undefined): Value | undefined =>
  value !== undefined && Object.keys(value).length > 0 ? value : undefined;

/** A check of the columns, for tools that tell names apart by case. */
export const schemaCheck = (keys: Fields): Fields => ({ metric: "schema", ...keys, match_case: true, must_be: "= 0" });
