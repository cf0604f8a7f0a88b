// Every failure in English. The two catalogues are apart so that a browser, which checks no tables, loads only one.
import { MASK } from "../values/cell.js";
import type { NumberMarks } from "../values/number.js";
import { plural, quote } from "../values/text.js";
import type { Catalogue, Limit, RecordFailures, TableFailures } from "./failure.js";

const BOUNDS = { min: "at least", max: "at most" };
const NUMBER_LIMITS = { min: ["at least", "more than"], max: ["at most", "less than"] };
const DATE_LIMITS = { min: ["on or after", "after"], max: ["on or before", "before"] };
const SQL_TYPES = { number: "a number", date: "a date", boolean: "true or false" };
const FORMAT_FAULTS = {
  too_long: "it is too long",
  check_digits: "its check digits do not match, so look for a typing mistake",
};
const SQL_FAULTS = {
  date_range: "gives a date out of range",
  function_range: "gives a number outside a function's range",
  text_length: "gives a text that is too long",
  sum_of_dates: "adds a date to a date",
};

const limitIn = (words: typeof NUMBER_LIMITS, { side, limit, isExclusive }: Limit): string =>
  `${words[side][isExclusive ? 1 : 0]} ${limit}`;

/** The setting under which the cell would have been read, as an aside. */
function hint({ marks, formats }: { marks?: NumberMarks; formats?: string[] }): string {
  let setting = formats && `date_format = ${formats.map(quote).join(" or ")}`;
  if (marks)
    setting = `decimal = ${quote(marks.decimal)}${marks.thousands ? ` and thousands = ${quote(marks.thousands)}` : ""}`;
  return setting === undefined ? "" : ` (to accept this spelling, set ${setting} under [source])`;
}

function options({ shown, count, hasEmpty, isForbidden }: RecordFailures["options"]): string {
  const more = count > shown.length ? ` and ${count - shown.length} more` : "";
  const listed = count > 1 ? [`one of ${shown.join(", ")}${more}`] : shown;
  return `must ${isForbidden ? "not " : ""}be ${[...(hasEmpty ? ["empty"] : []), ...listed].join(" or ")}`;
}

function dateRange({ from, to }: RecordFailures["date_range"]): string {
  if (from === undefined) return to === undefined ? "in the allowed range" : `no later than ${to}`;
  return to === undefined ? `no earlier than ${from}` : `from ${from} to ${to}`;
}

export const RECORD_WORDS: Catalogue<RecordFailures> = {
  required: () => "is required",
  linked_field: ({ target }, { name }) => `needs ${name(target)} to be filled in too`,
  differs_from_first: () => "must be the same as in the first row",
  length: ({ side, limit }) => `must have ${BOUNDS[side]} ${plural(limit, "character")}`,
  language: ({ language }) => `must use only ${language} characters`,
  pattern: ({ pattern, isPartial, isForbidden }) =>
    `must ${isForbidden ? "not " : ""}${isPartial ? "contain" : "match"} the pattern ${pattern}`,
  options,
  format: ({ noun, fault }) => `must be ${noun}${fault ? `; ${FORMAT_FAULTS[fault]}` : ""}`,
  not_text: () => "must be text",
  not_boolean: () => "must be true or false",
  not_number: (failure) => `must be a number${hint(failure)}`,
  not_whole: (failure) => `must be a whole number${hint(failure)}`,
  not_date: (failure) => `must be a real date in the form ${failure.format}${hint(failure)}`,
  number_limit: (limit) => `must be ${limitIn(NUMBER_LIMITS, limit)}`,
  not_number_for_limit: (failure) => `must be a number, ${limitIn(NUMBER_LIMITS, failure)}${hint(failure)}`,
  date_limit: (limit) => `must be ${limitIn(DATE_LIMITS, limit)}`,
  date_range: (range, { name }) =>
    `must be ${dateRange(range)}${range.target === undefined ? "" : `, going by ${name(range.target)}`}`,
  no_origin: ({ target }, { name }) => `needs a real date in ${name(target)} to count from`,
  not_orderable: (failure) => `must be a number or a date${hint(failure)}`,
  predicate: ({ sql }) => `must satisfy ${sql}`,
  sql_cell: (failure, { name }) =>
    `needs ${failure.wanted === "date" ? "a real date" : SQL_TYPES[failure.wanted]} in ${name(failure.column)}${hint(failure)}`,
  sql_long_number: ({ column, digits }, { name }) => `needs a number of at most ${digits} digits in ${name(column)}`,
  sql_value: ({ wanted }) => `gives a value that cannot be read as ${SQL_TYPES[wanted]}`,
  sql_result: ({ fault }) => SQL_FAULTS[fault],
  all_of: ({ of }, { words }) => of.map(words).join(", and "),
  any_of: ({ of }, { words }) => of.map(words).join(", or "),
  not_json: ({ wanted }) => `must be a JSON ${wanted}`,
  json_size: ({ side, limit, of }) => `must have ${BOUNDS[side]} ${plural(limit, of)}`,
  json_item: ({ place, failure }, { words }) => `item ${place} ${words(failure)}`,
  json_member: ({ name, failure }, { words }) => `member ${name === undefined ? MASK : quote(name)} ${words(failure)}`,
  repeated_item: () => "must not repeat an item",
  out_of_order({ direction, isStrict }) {
    const [onward, backward] = direction === 1 ? ["above", "below"] : ["below", "above"];
    return `must ${isStrict ? `be ${onward}` : `not be ${backward}`} the value before it`;
  },
  not_comparable: () => "cannot be compared with the value before it: one is a number, the other a date",
  own: (failure, { own }) => own(failure),
  worded: ({ pieces }, { name }) =>
    pieces.map((piece) => (typeof piece === "string" ? piece : name(piece.column))).join(""),

  undecodable: () => "has bytes that are not valid in the file's encoding; if that was guessed wrong, set --encoding",
  undecodable_name: () => "has bytes in its name that are not valid in the file's encoding",
  duplicate_column: ({ first, second }) => `is the name of both column ${first} and column ${second}`,
  unexpected_column: () => "is not one of the expected columns",
  missing_column: ({ name, close }) =>
    `is not in the header${name === undefined ? "" : `, as ${quote(name)}`}${close === undefined ? "" : `; is it the column called ${quote(close)}?`}`,
  repeated_field: () => "must be given only once",
  unexpected_field: () => "is not one of the expected fields",
  broken_character: () => "has a broken character; type it again",
  not_a_record: () => "must be an object or a form, with a value for each column",
  record_limit: ({ of, limit }) =>
    ({
      depth: `nests more than ${limit} deep`,
      values: `has more than ${limit} values`,
      mebibytes: `is larger than ${limit} MiB`,
      value_parts: `has a value of more than ${limit} parts`,
    })[of],
  unreadable_record: () => "cannot be read: it contains itself, or reading one of its values fails",
  unchecked_record: ({ reason }) => `cannot be checked: ${reason}`,
};

const THRESHOLDS = { must_be: "but must be", fail_when: "and must not be", warn_when: "and should not be" };
const SCHEMA_FAULTS = { missing: "missing", forbidden: "forbidden", unexpected: "not expected" };

function baseOf({ method, runs }: TableFailures["change"]): string {
  if (method === "last" || method === "last_week") return method === "last" ? "the last run" : "a week ago";
  const which = method === "avg" ? "mean" : method === "min" ? "least" : "greatest";
  return `the ${which} of the last ${plural(runs, "run")}`;
}

export const TABLE_WORDS: Catalogue<TableFailures> = {
  empty_input: () => "is empty: it has not even a header",
  text_after_quote: () => "has text after a closing quote; a quote inside a quoted cell must be escaped",
  unclosed_quote: () => "has a quote that is never closed",
  cell_count({ cells, lines, expected }) {
    const span = lines > 1 ? `, over ${lines} lines,` : "";
    const remedy = cells < expected ? ' (short_rows = "pad" would read the rest as empty)' : "";
    return `has ${plural(cells, "cell")}${span} where the header has ${expected}${remedy}`;
  },
  stray_value: ({ place }) => `has a value in column ${place}, which has no name`,
  unsaved_formula: ({ reference }) =>
    `has a formula with no saved result in ${reference}; recalculate and save the workbook`,
  not_json_object: () => "is not a JSON object",
  json_cut_off: () => "is JSON that is cut off",
  json_invalid: ({ character }) => `is not valid JSON at character ${character}`,
  json_repeated_key: ({ key }) => `has the key ${quote(key)} twice`,
  not_json_array: () => "the JSON is not an array of records; for one object a line, use --input-format ndjson",
  array_cut_off: ({ records = 0 }) => `the JSON array is cut off after ${plural(records, "record")}; get a fresh copy`,
  array_invalid: ({ reason, records = 0 }) =>
    `the JSON array is not valid ${records === 0 ? "in its first record" : `after record ${records}`} (${reason}); look for a stray comma, a comment, NaN or text around it`,

  unique({ others, first }, { name }) {
    const together = others.length === 0 ? "" : ` together with ${others.map(name).join(", ")}`;
    const origin = first ? `, but repeats row ${first.row}${first.file ? ` of ${first.file}` : ""}` : "";
    return `must be unique${together}${origin}`;
  },
  reference({ others, columns, where = "this table", when, isForbidden }, { name }) {
    const together = others.length === 0 ? "" : `, together with ${others.map(name).join(", ")},`;
    const condition = when === undefined ? "" : ` where ${when}`;
    return `must${together} ${isForbidden ? "not " : ""}occur in ${columns.join(", ")} of ${where}${condition}`;
  },

  metric({ metric, value, miss, details, hasMoreDetails }, { words }) {
    const listed = details.map(words).join("; ") + (hasMoreDetails ? "; …" : "");
    return `${metric} is ${value}, ${words(miss)}${listed && `: ${listed}`}`;
  },
  no_value: ({ metric, reason }, { words }) => `${metric} has no value: ${words(reason)}`,
  threshold: ({ key, written }) => `${THRESHOLDS[key]} ${written}`,
  anomaly: ({ method, expected, runs }) => `an anomaly: ${method} expects ${expected} from the last ${runs} runs`,
  change: (change, { words }) =>
    `a change${change.size ? ` of ${change.size}` : ""} from ${baseOf(change)} (${change.base}), ${words(change.miss)}`,
  max_change: ({ written }) => `but may change by ${written} at most`,
  no_values: () => "there are no values to measure",
  one_value: () => "there is only one value to measure",
  no_query_result: () => "the query returned none",
  unreadable_cells: ({ count, wanted }) => `${plural(count, "cell")} cannot be read as ${wanted}`,
  too_many_keys: ({ limit }) => `there are more than ${limit} keys`,
  column_counts_differ: ({ counts }) => `the inputs differ, with ${counts.join(" and ")} columns`,
  schema_column: ({ name, is }) => `${quote(name)} is ${SCHEMA_FAULTS[is]}`,
  schema_position: ({ name, place, wanted }) => `${quote(name)} is column ${place}, not ${wanted}`,
  schema_order: ({ name, follower }) => `${quote(name)} comes before ${quote(follower)}`,
};
