// What json_array and json_object share.
import { MAX_NESTING } from "../../src/limits.js";
import type { RecordFailure } from "../../src/messages/failure.js";
import type { CompiledRule, Row } from "../../src/model/validator.js";
import { type Cell, nestedCell, scalarCell } from "../../src/values/cell.js";
import { isBlank } from "../../src/values/text.js";

export const SIZE_OPTIONS = {
  min: { type: "count", optional: true, doc: "the least number of entries" },
  max: { type: "count", optional: true, doc: "the greatest number of entries" },
} as const;

const nestsWithin = (depth: number, value: unknown): boolean =>
  typeof value !== "object" ||
  value === null ||
  (depth > 0 && Object.values(value).every((each) => nestsWithin(depth - 1, each)));

/** Nothing if the cell is not JSON, or nests deeper than a record may. */
export function jsonIn({ text }: Cell): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return text.length <= 2 * MAX_NESTING || nestsWithin(MAX_NESTING, value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function sizeProblem(size: number, of: "item" | "member", min = 0, max = Infinity): RecordFailure | undefined {
  if (size < min) return { code: "json_size", side: "min", limit: min, of };
  return size > max ? { code: "json_size", side: "max", limit: max, of } : undefined;
}

/** What is wrong with a value inside a cell, by the first of the rules that it fails. */
export function innerProblem(
  value: unknown,
  { isSensitive }: Cell,
  rules: readonly CompiledRule[],
  row: Row,
): RecordFailure | undefined {
  if (rules.length === 0) return undefined;
  const inner = scalarCell(value) ?? nestedCell(JSON.stringify(value));
  const cell = isSensitive && !isBlank(inner.text) ? { ...inner, isSensitive } : inner;
  for (const rule of rules) {
    const failure = rule.check(cell, row);
    if (failure !== undefined) return failure;
  }
  return undefined;
}
