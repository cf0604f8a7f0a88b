// The shape of an op. Each file in validators/ is one call of defineValidator.
import type { Message, RecordFailure, TableFailure } from "../messages/failure.js";
import type { SqlContext, SqlRow } from "../sql/context.js";
import type { Predicate } from "../sql/tree.js";
import type { Cell } from "../values/cell.js";
import type { DateRange } from "../values/date-range.js";
import type { Pattern, PatternNode } from "../values/pattern.js";
import type { Rule } from "./config.js";
import type { Shortcut } from "./shortcut.js";

/** A list entry that matches text, or one that matches by number (kept as digits, to stay exact). */
export type ListEntry = string | { number: string };

/** A format such as "email": what it is in words, and the pattern of its cells. */
export interface NamedFormat {
  name: string;
  noun: string;
  tree: PatternNode;
}

/** Each type of option, and what the op receives once the rule file has been checked. All are plain JSON. */
export interface OptionTypes {
  text: string;
  boolean: boolean;
  count: number;
  /** A number, an ISO date, or a placeholder such as `{{currentYear}}`. */
  limit: string;
  list: ListEntry[];
  /** Another column's name. */
  column: string;
  /** One name, or a list of them. */
  columns: string[];
  table: string;
  file: { written: string; path: string };
  rules: Rule[];
  /** The digits of a number from 0 to 1. */
  fraction: string;
  /** Texts, each with its share of 1. */
  shares: [string, number][];
  /** Columns, each with its place from 1. */
  positions: [string, number][];
  pattern: Pattern;
  predicate: Predicate;
  namedFormat: NamedFormat;
  language: string;
  dateRange: DateRange;
  dateFormat: string;
  message: Message;
}

export interface Option {
  type: keyof OptionTypes;
  /** What it means, as a phrase; shown when it is absent or wrong. */
  doc: string;
  optional?: boolean;
  /** The only texts allowed. */
  choices?: readonly string[];
}

export type Options = Record<string, Option>;

type Argument<O extends Option> = O extends { choices: readonly (infer Choice)[] } ? Choice : OptionTypes[O["type"]];
export type Arguments<Declared extends Options> = {
  [Key in keyof Declared]: Argument<Declared[Key]> | (Declared[Key] extends { optional: true } ? undefined : never);
};

/** The row that the cell under test belongs to. */
export interface Row extends SqlRow {
  /** This column's cell in the input's first data row. */
  firstCell(): Cell;
}

export interface Context extends SqlContext {
  /** Compiles a rule of an option of the type `rules`. */
  compileRule(rule: Rule): CompiledRule;
}

export interface CompiledRule {
  /** Returns what is wrong with the cell, or nothing if it passes. */
  check(cell: Cell, row: Row): RecordFailure | undefined;
  shortcut?: Shortcut;
  /** What `{limit}` stands for in a `message`, where that is not the rule's `value` as written. */
  limit?(row: Row): string | undefined;
  order?: Order;
}

/** A demand that each cell stand in some way to the one before it. */
export interface Order {
  /** What is wrong with a cell, given the one before it. Both have passed `check`. */
  follows(previous: Cell, cell: Cell): RecordFailure | undefined;
  /** Whether a cell passes when it is below, at and above the one before it. */
  holds: readonly [boolean, boolean, boolean];
  /** The rule's own format for dates. */
  format: string | undefined;
  /** Whether two cells that are both numbers and dates are compared as dates. */
  prefersDates: boolean;
}

/** A demand on a column's values as a whole: that none repeats or, with a `parent`, that each occurs there. */
export interface KeyDemand {
  /** The columns that make up the key together with the rule's own. */
  others: string[];
  /** With neither `path` nor `table`, the rule's own table. */
  parent?: { columns: string[]; path?: string; table?: string; when?: Predicate; isForbidden: boolean };
  reportsFirst?: boolean;
  skipsPartial?: boolean;
  trims?: boolean;
  byNumber?: boolean;
  failure: TableFailure & { code: "unique" | "reference" };
}

export interface Validator<Declared extends Options = Options> {
  op: string;
  /** When a cell passes, in one line. */
  summary: string;
  options: Declared;
  /** Set if the rule depends on other rows, so that `validate` must skip it. */
  needsOtherRows?: boolean;
  /** Set for a user's own op. */
  isCustom?: boolean;
  /** Set if the rule skips missing cells unless told otherwise. */
  skipsMissing?: boolean;
  /** What is wrong with arguments that are each right by themselves, in words that follow the op's name. */
  conflict?(args: Arguments<Declared>): string | undefined;
  key?(args: Arguments<Declared>): KeyDemand;
  /** Whether, with these arguments, the rule shows that its column holds dates. */
  expectsDates?(args: Arguments<Declared>): boolean;
  /** Does all the work that can be done once. */
  compile(args: Arguments<Declared>, context: Context): CompiledRule;
}

export function defineValidator<const Declared extends Options>(validator: Validator<Declared>): Validator {
  return validator;
}
