// The keys that sort a column's cells into missing, invalid and valid.
import { booleanWords } from "../../values/booleans.js";
import { sqlAnd, sqlList, sqlName, sqlOr, sqlText, sqlValue } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { type Fields, joinRules } from "../fields.js";
import { fromDatabasePattern } from "../patterns.js";
import { unsupported } from "../unsupported.js";
import { type SodaKeys, textOf } from "./keys.js";

/** By the key's name in `TESTS`. */
export type Validity = Record<string, unknown>;

/** Something that a good cell passes: as a rule, to name offenders, and as SQL, to pick rows. */
interface ValidityTest {
  rule: Fields;
  sql: string;
}

/** `name` is the column's name in SQL. */
type Maker = (value: unknown, name: string, validity: Validity) => ValidityTest | undefined;

const inSql = (sql: string, message?: string): ValidityTest => ({
  rule: { op: "expression", value: sql, message },
  sql,
});
const isNumber = (value: unknown): value is number | bigint => typeof value === "number" || typeof value === "bigint";

const listed =
  (isGood: boolean): Maker =>
  (list, name) => {
    const value = [list].flat().flatMap((each): (string | number | bigint)[] => {
      if (typeof each === "boolean") return booleanWords(each);
      return each === null ? [] : [isNumber(each) ? each : textOf(each, "each listed value")];
    });
    if (value.length === 0) return isGood ? inSql("FALSE", "must be in an empty list") : undefined;
    const [numbers, texts] = [value.filter(isNumber), value.filter((each) => !isNumber(each))];
    const isListed = sqlOr(
      texts.length > 0 ? `${name} IN ${sqlList(texts)}` : undefined,
      numbers.length > 0 ? `(TRY_CAST(${name} AS DOUBLE) IN ${sqlList(numbers)}) IS TRUE` : undefined,
    )!;
    return { rule: { op: isGood ? "options" : "not_options", value }, sql: isGood ? isListed : `NOT (${isListed})` };
  };

const matching =
  (isGood: boolean): Maker =>
  (regex, name) => {
    const value = fromDatabasePattern(textOf(regex, "a regular expression"));
    return {
      rule: { op: isGood ? "regex_match" : "not_regex_match", value, partial: true },
      sql: `${isGood ? "" : "NOT "}regexp_matches(${name}, ${sqlText(value)})`,
    };
  };

const formatted =
  (isGood: boolean): Maker =>
  (format, name) => {
    const value = textOf(format, "a format");
    const sql = `has_format(${name}, ${sqlText(value)})`;
    return isGood
      ? { rule: { op: "format", value }, sql }
      : inSql(`NOT ${sql}`, `must not have the format ${quote(value)}`);
  };

/** The formats whose cells may hold more than a plain number. */
export const hasSymbols = ({ valid_format: format }: Validity): boolean =>
  typeof format === "string" && /percentage|money|decimal(?! point)/.test(format);

function amountIn(name: string, format: string): string {
  const without = (text: string, mark: string): string => `replace(${text}, ${sqlText(mark)}, '')`;
  const letters = "abcdefghijklmnopqrstuvwxyz";
  const bare = format.includes("money")
    ? [..."$€£¥₹"].reduce(without, `rtrim(lower(${name}), '${letters} ')`)
    : without(name, "%");
  const groupMark = { "money point": ",", "money comma": "." }[format];
  return `TRY_CAST(replace(${[" ", ...(groupMark ?? "")].reduce(without, bare)}, ',', '.') AS DOUBLE)`;
}

const bound =
  (op: string, operator: string, words: string): Maker =>
  (limit, name, validity) => {
    const text = textOf(limit, "a limit");
    const rule = { op, value: isNumber(limit) ? limit : text };
    if (/^\d{4}-\d\d-\d\d/.test(text))
      return { rule, sql: `${name} ${operator} ${text.length > 10 ? "TIMESTAMP" : "DATE"} ${sqlText(text)}` };
    if (!/^-?[\d.]+(e[+-]?\d+)?$/.test(text)) return inSql(`${name} ${operator} ${sqlValue(text)}`);
    if (!hasSymbols(validity)) return { rule, sql: `${name} ${operator} ${text}` };
    return inSql(`${amountIn(name, validity.valid_format as string)} ${operator} ${text}`, `must be ${words} ${text}`);
  };

const length =
  (operator: string, ...ops: string[]): Maker =>
  (limit, name) => {
    const text = textOf(limit, "a length");
    if (!/^\d+$/.test(text)) unsupported(`the length ${quote(text)} is no whole number`);
    return {
      rule: joinRules(
        "all",
        ops.map((op) => ({ op, value: Number(text) })),
      ),
      sql: `length(${name}) ${operator} ${text}`,
    };
  };

const TESTS: Record<string, Maker> = {
  missing_values: listed(false),
  missing_regex: matching(false),
  missing_format: formatted(false),
  valid_values: listed(true),
  valid_regex: matching(true),
  valid_format: formatted(true),
  valid_min: bound("min_value", ">=", "at least"),
  valid_max: bound("max_value", "<=", "at most"),
  valid_length: length("=", "min_field_length", "max_field_length"),
  valid_min_length: length(">=", "min_field_length"),
  valid_max_length: length("<=", "max_field_length"),
  invalid_values: listed(false),
  invalid_regex: matching(false),
  invalid_format: formatted(false),
};

export const VALIDITY_KEYS = [...Object.keys(TESTS), "valid_reference_data", "include_null"];

/** Soda's contracts have spelt some keys in several ways. */
function spellingsOf(key: string): string[] {
  if (key === "valid_reference_data") return [key, "valid_values_reference_data"];
  return key.endsWith("regex") ? [key, `${key}_sql`, key.replace("_", "_sql_")] : [key];
}

export function readValidity(keys: SodaKeys): Validity {
  const validity: Validity = {};
  for (const key of VALIDITY_KEYS) {
    const value = keys.get(...spellingsOf(key)) as { regex?: unknown } | undefined;
    // In version 4 a format is a labelled regular expression.
    if (key.endsWith("format") && value?.regex !== undefined) validity[key.replace("format", "regex")] = value.regex;
    else if (value !== undefined) validity[key] = value;
  }
  return validity;
}

const isAboutMissing = (key: string): boolean => key.startsWith("missing");

/** Any missing key of its own replaces all the inherited ones, and so does any validity key. */
export function inheriting(inherited: Validity, own: Validity): Validity {
  const replaced = new Set(Object.keys(own).map(isAboutMissing));
  return {
    ...Object.fromEntries(Object.entries(inherited).filter(([key]) => !replaced.has(isAboutMissing(key)))),
    ...own,
  };
}

/** One column's keys, as rules and as SQL. */
export class Sorting {
  readonly #name: string;
  readonly #present: ValidityTest[];
  readonly #valid: ValidityTest[];

  constructor(column: string, validity: Validity) {
    this.#name = sqlName(column);
    const testsOf = (ofMissing: boolean): ValidityTest[] =>
      Object.entries(TESTS).flatMap(([key, make]) =>
        key in validity && isAboutMissing(key) === ofMissing ? (make(validity[key], this.#name, validity) ?? []) : [],
      );
    this.#present = testsOf(true);
    this.#valid = testsOf(false);
  }

  get definesMissing(): boolean {
    return this.#present.length > 0;
  }

  get definesValid(): boolean {
    return this.#valid.length > 0;
  }

  get isPresentSql(): string {
    return sqlAnd(`${this.#name} IS NOT NULL`, ...this.#present.map(({ sql }) => sql))!;
  }

  get isValidSql(): string {
    return sqlAnd(this.isPresentSql, ...this.#valid.map(({ sql }) => sql))!;
  }

  /** The rule that missing cells fail. With `andValid`, invalid ones do too. */
  presentRule(andValid = false): Fields {
    const tests = [...this.#present, ...(andValid ? this.#valid : [])];
    if (tests.length === 0) return { op: "required" };
    const rules = tests.map(({ rule }) => ({ ...rule, skip_missing: true }));
    return { ...joinRules("all", [{ op: "required" }, ...rules]), skip_missing: false };
  }

  /** The rule that invalid cells fail. Those that are missing by a key pass, yet count among the rows. */
  validRule(includesNull: boolean): Fields {
    const when = sqlAnd(...this.#present.map(({ sql }) => sql));
    const rules = this.#valid.map(({ rule }) => ({ ...rule, when, skip_missing: includesNull || undefined }));
    const all = includesNull ? [{ op: "required" }, ...rules] : rules;
    return {
      ...(when === undefined ? joinRules("all", all) : { op: "all_of", value: all }),
      skip_missing: !includesNull,
    };
  }
}
