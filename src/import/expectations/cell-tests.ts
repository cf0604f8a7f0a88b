// The tests of one cell that dbt and Great Expectations share. `operand` is the cell in SQL.
import { booleanWords } from "../../values/booleans.js";
import { sqlAnd, sqlList, sqlOr, sqlText } from "../../values/sql-text.js";
import { type Fields, joinRules } from "../fields.js";
import type { Scalar } from "./arguments.js";
import { endsOf, type ExpectedRange, isNumeric, sqlWithin } from "./range.js";

export interface CellTest {
  /** What is true of a good cell, in SQL that DuckDB can run too. */
  holds: string;
  /** The same as a rule, where there is a better one than `expression`. */
  rule?: Fields;
}

export const ruleOf = ({ holds, rule }: CellTest): Fields => rule ?? { op: "expression", value: holds };

export const asText = (operand: string): string => `CAST(${operand} AS VARCHAR)`;

export const join = (quantity: "all" | "any", tests: CellTest[]): CellTest => ({
  holds: (quantity === "all" ? sqlAnd : sqlOr)(...tests.map(({ holds }) => holds))!,
  rule: joinRules(quantity, tests.map(ruleOf)),
});

export const isPresent = (operand: string): CellTest => ({ holds: `${operand} IS NOT NULL`, rule: { op: "required" } });

export const isMissing = (operand: string): CellTest => ({
  holds: `${operand} IS NULL`,
  rule: { op: "expression", value: `${operand} IS NULL`, message: "must have no value" },
});

export function isWithin(operand: string, range: ExpectedRange): CellTest {
  const ends = endsOf(range);
  const rules = ends.map(([operator, { limit, isStrict }]) => ({
    op: operator.startsWith(">") ? "min_value" : "max_value",
    value: limit,
    exclusive: isStrict || undefined,
  }));
  const isConstant = ends.every(([, { limit }]) => limit !== undefined);
  return { holds: sqlWithin(operand, range), rule: isConstant ? joinRules("all", rules) : undefined };
}

export function hasLength(operand: string, range: ExpectedRange): CellTest {
  const holds = sqlWithin(`length(${asText(operand)})`, range);
  if (!isNumeric(range)) return { holds };
  const rules = endsOf(range).map(([operator, { limit, isStrict }]) => {
    const length = Number(limit);
    return operator.startsWith(">")
      ? { op: "min_field_length", value: Math.max(0, isStrict ? Math.floor(length) + 1 : Math.ceil(length)) }
      : { op: "max_field_length", value: isStrict ? Math.ceil(length) - 1 : Math.floor(length) };
  });
  return { holds, rule: joinRules("all", rules) };
}

const spellingsOf = (value: Scalar): Scalar[] => (typeof value === "boolean" ? booleanWords(value) : [value]);

export function isAmong(operand: string, values: readonly Scalar[], isWanted = true): CellTest {
  const isText = values.some((value) => typeof value === "string");
  const list = sqlList(isText ? values.map(String) : values);
  return {
    holds: `${isText ? asText(operand) : operand} ${isWanted ? "IN" : "NOT IN"} ${list}`,
    rule: { op: isWanted ? "options" : "not_options", value: [...new Set(values.flatMap(spellingsOf))] },
  };
}

/** Both tools search for a pattern. */
export const contains = (operand: string, pattern: string, isWanted: boolean): CellTest => ({
  holds: `${isWanted ? "" : "NOT "}regexp_matches(${asText(operand)}, ${sqlText(pattern)})`,
  rule: { op: isWanted ? "regex_match" : "not_regex_match", value: pattern, partial: true },
});

export function isLike(operand: string, pattern: string, isWanted: boolean): CellTest {
  const test = `${isWanted ? "LIKE" : "NOT LIKE"} ${sqlText(pattern)}`;
  return { holds: `${asText(operand)} ${test}`, rule: { op: "expression", value: `${operand} ${test}` } };
}

/** Every two of the operands, compared. */
export const pairwise = (operands: readonly string[], operator: string): string[] =>
  operands.flatMap((first, place) => operands.slice(place + 1).map((second) => `${first} ${operator} ${second}`));
