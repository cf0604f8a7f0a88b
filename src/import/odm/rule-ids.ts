/** Each may be switched off, whether or not a schema has such a rule. */
export const RULE_IDS = [
  "missing_mandatory_column",
  "missing_values_found",
  "duplicate_entries_found",
  "invalid_type",
  "invalid_category",
  "greater_than_max_length",
  "less_than_min_length",
  "greater_than_max_value",
  "less_than_min_value",
  "invalid_email",
  "invalid_foreign_key",
];
