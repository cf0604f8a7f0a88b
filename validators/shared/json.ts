// What json_array and json_object share.
import { MAX_NESTING } from "../../src/limits.js";
import type { CompiledRule, Row } from "../../src/model/validator.js";
import { type Cell, nestedCell, scalarCell } from "../../src/values/cell.js";
import { isBlank, plural } from "../../src/values/text.js";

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

export function sizeProblem(size: number, noun: string, min = 0, max = Infinity): string | undefined {
  if (size < min) return `must have at least ${plural(min, noun)}`;
  return size > max ? `must have at most ${plural(max, noun)}` : undefined;
}

/** What is wrong with a value inside a cell, by the first of the rules that it fails. */
export function innerProblem(
  value: unknown,
  { isSensitive }: Cell,
  rules: readonly CompiledRule[],
  row: Row,
): string | undefined {
  if (rules.length === 0) return undefined;
  const inner = scalarCell(value) ?? nestedCell(JSON.stringify(value));
  const cell = isSensitive && !isBlank(inner.text) ? { ...inner, isSensitive } : inner;
  for (const rule of rules) {
    const message = rule.check(cell, row);
    if (message !== undefined) return message;
  }
  return undefined;
}
