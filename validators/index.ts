// Every built-in op, one line each.
export { default as dateDiff } from "./date_diff.js";
export { default as dateFieldDiff } from "./date_field_diff.js";
export { default as fieldType } from "./field_type.js";
export { default as format } from "./format.js";
export { default as languageCheck } from "./language_check.js";
export { default as linkedField } from "./linked_field.js";
export { default as maxFieldLength } from "./max_field_length.js";
export { default as maxValue } from "./max_value.js";
export { default as minFieldLength } from "./min_field_length.js";
export { default as minValue } from "./min_value.js";
export { default as notOptions } from "./not_options.js";
export { default as notRegexMatch } from "./not_regex_match.js";
export { default as optional } from "./optional.js";
export { default as options } from "./options.js";
export { default as regexMatch } from "./regex_match.js";
export { default as required } from "./required.js";
export { default as sameValueForAllRows } from "./same_value_for_all_rows.js";
