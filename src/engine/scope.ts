// The one place that decides whether a rule, or a measure, applies to a row.
import type { RecordFailure } from "../messages/failure.js";
import { allOf, answering, anyOf, MISSING, type Shortcut } from "../model/shortcut.js";
import type { CompiledRule, Row } from "../model/validator.js";
import type { CompiledPredicate } from "../sql/compile.js";
import type { SqlRow } from "../sql/context.js";
import type { Cell } from "../values/cell.js";
import type { ValueParser } from "../values/value-parser.js";

export interface Scope {
  when: CompiledPredicate | undefined;
  skipsMissing: boolean;
  /** The conditions of the column's `optional` rules, under which missing cells are skipped too. */
  skipsMissingWhen: readonly CompiledPredicate[];
}

/** A rule's check, and where it applies. */
export interface ScopedCheck extends Scope {
  check: CompiledRule["check"];
  /** Set for a user's own check, which may throw at the cells that its scope is meant to keep from it. */
  isGuarded: boolean;
}

export const picks = (when: CompiledPredicate | undefined, row: SqlRow): boolean =>
  when === undefined || when.test(row) === true;

/** Why the rule does not apply to the cell, if it does not. */
export function reasonToSkip(
  scope: Scope,
  cell: Cell,
  row: SqlRow,
  parser: ValueParser,
): "missing" | "when" | undefined {
  const { skipsMissing, skipsMissingWhen } = scope;
  const maySkip = (skipsMissing || skipsMissingWhen.length > 0) && parser.isMissing(cell);
  if (maySkip && (skipsMissing || skipsMissingWhen.some((condition) => picks(condition, row)))) return "missing";
  return picks(scope.when, row) ? undefined : "when";
}

/** What is wrong with the cell, if the rule applies. Conditions come last, since most cells pass whatever they say. */
export function failureIn(rule: ScopedCheck, cell: Cell, row: Row, parser: ValueParser): RecordFailure | undefined {
  if (rule.isGuarded) return reasonToSkip(rule, cell, row, parser) ? undefined : rule.check(cell, row);
  if (rule.skipsMissing && parser.isMissing(cell)) return undefined;
  const failure = rule.check(cell, row);
  return failure === undefined || reasonToSkip(rule, cell, row, parser) ? undefined : failure;
}

/** The same for the fast path: the shortcut holds, or `when` surely leaves the row out. */
export const unlessLeftOut = (when: CompiledPredicate | undefined, shortcut: Shortcut): Shortcut =>
  when === undefined ? shortcut : anyOf(answering(when, false, null), shortcut);

/** That each shortcut holds, or that its rule surely skips the cell as missing. Alike ones stay together, to be merged. */
export function unlessSkipped(rules: readonly (Scope & { shortcut: Shortcut })[], isRequired: boolean): Shortcut {
  const shortcuts = (some: typeof rules): Shortcut => allOf(...some.map(({ shortcut }) => shortcut));
  // A missing cell of a required column goes to the row evaluator anyway.
  if (isRequired) return shortcuts(rules);
  const skipping = rules.filter(({ skipsMissing }) => skipsMissing);
  const others = rules
    .filter(({ skipsMissing }) => !skipsMissing)
    .map(({ skipsMissingWhen, shortcut }) =>
      anyOf(...skipsMissingWhen.map((condition) => allOf(MISSING, answering(condition, true))), shortcut),
    );
  return allOf(...others, anyOf(shortcuts(skipping), MISSING));
}
