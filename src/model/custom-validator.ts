// The part of an op's shape that is public. Shortcuts, keys and the rest of validator.ts may change, so they stay out.
import { type Arguments, defineValidator as defineAnyValidator, type Option } from "./validator.js";

export const CUSTOM_OPTION_TYPES = ["text", "boolean", "count", "list", "column"] as const;

export type CustomOptions = Record<string, Option & { type: (typeof CUSTOM_OPTION_TYPES)[number] }>;

interface CustomCell {
  /** Empty for a null or absent value. */
  readonly text: string;
}

export interface CustomRule {
  /** Returns what is wrong, as words that can follow the column's name, or nothing if the cell passes. */
  check(cell: CustomCell, row: { cell(slot: number): CustomCell }): string | undefined;
}

export interface CustomValidator<Declared extends CustomOptions = CustomOptions> {
  op: string;
  /** When a cell passes, in one line. */
  summary: string;
  options: Declared;
  /** Runs before any data is read. `slotOf` declares that the rule reads another column, for `row.cell`. */
  compile(args: Arguments<Declared>, context: { slotOf: (column: string) => number }): CustomRule;
}

/** Declares an op, and infers the types of its arguments. */
export const defineValidator = defineAnyValidator as <const Declared extends CustomOptions>(
  validator: CustomValidator<Declared>,
) => CustomValidator;
