// What is wrong, as a code and its parameters. A failure is plain JSON, and becomes a sentence only when it is shown.
// Parts store failures, so a code and its parameters, once released, must keep their meaning.
import type { NumberMarks } from "../values/number.js";

type Variants<Parameters> = { [Code in keyof Parameters]: { code: Code } & Parameters[Code] }[keyof Parameters];
type None = object;

export type LimitSide = "min" | "max";

/** A text, or one for each language tag. */
export type Message = string | Record<string, string>;

/** What can be wrong with one record. A parameter called `column`, `target` or `others` holds columns' labels. */
export interface RecordFailures {
  required: None;
  linked_field: { target: string };
  differs_from_first: None;
  length: { side: LimitSide; limit: number };
  language: { language: string };
  pattern: { pattern: string; isPartial?: boolean; isForbidden?: boolean };
  /** `shown` are the first of the `count` entries that are not empty: texts in quotes, and numbers. */
  options: { shown: string[]; count: number; hasEmpty: boolean; isForbidden?: boolean };
  format: { name: string; noun: string; fault?: "too_long" | "check_digits" };
  not_text: None;
  not_boolean: None;
  /** `marks` are those with which the cell would be a number. */
  not_number: { marks?: NumberMarks };
  not_whole: { marks?: NumberMarks };
  /** `formats` are those in which the cell would be a date. */
  not_date: { format: string; formats?: string[] };
  number_limit: Limit;
  not_number_for_limit: Limit & { marks?: NumberMarks };
  date_limit: Limit;
  /** The ends are in ISO 8601. Both are absent if they would give away a sensitive `target`. */
  date_range: { from?: string; to?: string; target?: string };
  no_origin: { target: string };
  not_orderable: { marks?: NumberMarks; formats?: string[] };
  predicate: { sql: string };
  sql_cell: { column: string; wanted: SqlType; marks?: NumberMarks; formats?: string[] };
  sql_long_number: { column: string; digits: number };
  sql_value: { wanted: SqlType };
  sql_result: { fault: "date_range" | "function_range" | "text_length" | "sum_of_dates" };
  all_of: { of: RecordFailure[] };
  any_of: { of: RecordFailure[] };
  not_json: { wanted: "array" | "object" };
  json_size: { side: LimitSide; limit: number; of: "item" | "member" };
  json_item: { place: number; failure: RecordFailure };
  /** The name is absent if it is sensitive. */
  json_member: { name?: string; failure: RecordFailure };
  repeated_item: None;
  out_of_order: { direction: 1 | -1; isStrict: boolean };
  not_comparable: None;
  /** A rule's own `message`, with what its placeholders stand for. */
  own: { message: Message; value?: string; limit?: string };
  /** Words that are not rowcheck's to choose: those of a custom op, or of a stored part of format 1. */
  worded: { pieces: (string | { column: string })[] };

  undecodable: None;
  undecodable_name: None;
  /** Places count from 1. */
  duplicate_column: { first: number; second: number };
  unexpected_column: None;
  /** `name` is set if the label is an alias. `close` is a similar name in the header. */
  missing_column: { name?: string; close?: string };
  repeated_field: None;
  unexpected_field: None;
  broken_character: None;
  not_a_record: None;
  record_limit: { of: "depth" | "values" | "mebibytes" | "value_parts"; limit: number };
  unreadable_record: None;
  unchecked_record: { reason: string };
}

export interface Limit {
  side: LimitSide;
  limit: string;
  isExclusive: boolean;
}

export type SqlType = "number" | "date" | "boolean";

/** What can be wrong with a table, or with a row as it is read from one. */
export interface TableFailures {
  empty_input: None;
  text_after_quote: None;
  unclosed_quote: None;
  cell_count: { cells: number; lines: number; expected: number };
  stray_value: { place: number };
  unsaved_formula: { reference: string };
  not_json_object: None;
  json_cut_off: None;
  json_invalid: { character: number };
  json_repeated_key: { key: string };
  not_json_array: None;
  /** `records` is filled in once those of earlier blocks have been counted. */
  array_cut_off: { records?: number };
  array_invalid: { reason: string; records?: number };

  unique: { others: string[]; first?: { row: number; file?: string } };
  /** `where` is a file or a table, unless it is this one. `columns` are named as they are there. */
  reference: { others: string[]; columns: string[]; where?: string; when?: string; isForbidden: boolean };

  /** A metric's value, as it is shown, and why that will not do. */
  metric: { metric: string; value: string; miss: TableFailure; details: TableFailure[]; hasMoreDetails: boolean };
  no_value: { metric: string; reason: TableFailure };
  threshold: { key: "must_be" | "fail_when" | "warn_when"; written: string };
  anomaly: { method: string; expected: string; runs: number };
  /** `size` is absent if it is infinite. `base` is the earlier runs' value by the `method`. */
  change: { size?: string; method: string; runs: number; base: string; miss: TableFailure };
  max_change: { written: string };
  no_values: None;
  one_value: None;
  no_query_result: None;
  unreadable_cells: { count: number; wanted: "numbers" | "dates" | "text" };
  too_many_keys: { limit: number };
  column_counts_differ: { counts: number[] };
  schema_column: { name: string; is: "missing" | "forbidden" | "unexpected" };
  schema_position: { name: string; place: number; wanted: number };
  schema_order: { name: string; follower: string };
}

export type RecordFailure = Variants<RecordFailures>;
export type TableFailure = Variants<TableFailures>;
export type Failure = RecordFailure | TableFailure;

/** What a sentence may need beyond its failure. */
export interface Phrasing {
  /** What to call the column that has this label. */
  name(label: string): string;
  /** The words for a failure inside another. */
  words(failure: Failure): string;
  /** A rule's own message, in the reader's language. */
  own(failure: RecordFailures["own"]): string;
}

/** A language's sentence for each failure. Those about a cell can follow its column's name. */
export type Catalogue<Parameters> = {
  [Code in keyof Parameters]: (failure: Parameters[Code], phrasing: Phrasing) => string;
};
