// A parsed SQL predicate, as plain JSON. Its types have been checked, and every conversion is a call in the tree.
import type { Pattern } from "../values/pattern.js";

export interface Predicate {
  /** As the rule file has it, for messages. */
  written: string;
  tree: Expression;
}

/** A `date` may have a time. `open` is the type of a cell, or of NULL, until it meets something. */
export type Type = "text" | "number" | "boolean" | "date" | "interval" | "open";

export type Expression = { type: Type } & (
  | { kind: "literal"; text: string | null }
  | { kind: "column"; name: string }
  /** Operators, casts and CASE are calls too. */
  | { kind: "call"; name: string; of: Expression[] }
  | { kind: "match"; of: [Expression]; pattern: Pattern; partial: boolean }
);

export type Call = Extract<Expression, { kind: "call" }>;

/** Whether each comparison holds when its left side is below, at and above its right side. */
export const COMPARISONS: Record<string, readonly [boolean, boolean, boolean]> = {
  "=": [false, true, false],
  "<>": [true, false, true],
  "<": [true, false, false],
  "<=": [true, true, false],
  ">": [false, false, true],
  ">=": [false, true, true],
};

export const operandsOf = (node: Expression): Expression[] => ("of" in node ? node.of : []);

/** The names of the columns that it reads, from left to right. */
export const columnsIn = (node: Expression): string[] =>
  node.kind === "column" ? [node.name] : operandsOf(node).flatMap(columnsIn);

export const readsRow = (node: Expression): boolean => node.kind === "column" || operandsOf(node).some(readsRow);
