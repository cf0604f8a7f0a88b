// Fits a plan to the columns that an input, or one JSON record, really has.
import { nearest } from "../config/nearest.js";
import type { RecordFailure } from "../messages/failure.js";
import { ABSENT, type Cell } from "../values/cell.js";
import { isBlank } from "../values/text.js";
import { matchColumns } from "./match-columns.js";
import type { Column, Plan, PlannedRule } from "./plan.js";
import type { ScopedCheck } from "./scope.js";

/** Where a column's cells come from. */
export interface Place {
  /** Its position in the row, or ABSENT. */
  index: number;
  fallback: Cell | undefined;
  isSensitive?: boolean;
}

/** A column of the input, with the rules to run on it, in the order of their findings. */
export interface Field extends Place {
  label: string;
  /** Its column's slot, if the rule file names it. */
  slot: number | undefined;
  steps: Step[];
}

/** One rule of one column. It repeats some of the rule's own members, since steps all have one shape and rules do not. */
export interface Step extends ScopedCheck {
  rule: PlannedRule;
  isAboutOrder: boolean;
}

interface HeaderProblem {
  op: "missing_column" | "unexpected_column" | "duplicate_column" | "encoding";
  column: string;
  failure: RecordFailure;
  /** The rule that asks for a missing column in so many words. */
  rule?: PlannedRule;
}

export interface Binding {
  /** The names that a record brings. A table's rows bring none. */
  keys: readonly string[];
  /** The input's columns in order, then those that it lacks but that are checked all the same. */
  fields: Field[];
  /** By slot. */
  places: Place[];
  problems: HeaderProblem[];
  /** The slots of the columns reported as missing. Rules that need one do not run. */
  lost: ReadonlySet<number>;
}

/** In a `record` (JSON, a form) an absent key is just an empty cell; in a `table` it is a missing column. */
export function bind(plan: Plan, header: readonly string[], shape: "table" | "record"): Binding {
  const matched = matchColumns(header, plan.columns, shape);
  const places = plan.columns.map(({ label, fallback }): Place => ({
    index: ABSENT,
    fallback,
    isSensitive: plan.isSensitive(label),
  }));
  matched.forEach((column, index) => {
    if (column !== undefined && places[column.slot]!.index === ABSENT) places[column.slot]!.index = index;
  });

  const absent = plan.columns.filter(({ slot, isUsed }) => isUsed && places[slot]!.index === ABSENT);
  const missing = shape === "record" ? [] : absent.filter((column) => !mayBeAbsent(column));
  const lost = new Set(missing.map(({ slot }) => slot));
  const canRun = ({ rule }: Step): boolean => !rule.reads.some((slot) => lost.has(slot));

  const present = header.map((name, index): Field => {
    const { label = labelFor(name, index), slot, fallback, rules = [] } = matched[index] ?? {};
    return {
      label,
      slot,
      index,
      fallback,
      isSensitive: plan.isSensitive(label),
      steps: stepsOf(rules, plan.sharedRules).filter(canRun),
    };
  });
  const standIns = absent
    .filter(({ slot }) => !lost.has(slot))
    .map(({ label, slot, fallback, rules }): Field => ({
      label,
      slot,
      index: ABSENT,
      fallback,
      isSensitive: plan.isSensitive(label),
      steps: stepsOf(rules, []).filter(canRun),
    }));

  const unmatched = header.filter((_, index) => matched[index] === undefined);
  const problems = [
    ...problemsIn(header, matched, plan.source.extra_columns === "forbid"),
    ...missing.map((column) => missingColumn(column, missing.length * unmatched.length < 10_000 ? unmatched : [])),
  ];
  return { keys: shape === "record" ? header : [], fields: [...present, ...standIns], places, problems, lost };
}

const labelFor = (name: string, index: number): string => (isBlank(name) ? `column ${index + 1}` : name.toWellFormed());

const mayBeAbsent = ({ fallback, rules }: Column): boolean =>
  fallback !== undefined || rules.some(({ op, args }) => op === "optional" && args.absent === true);

const isAboutPresence = ({ op }: PlannedRule): boolean => op === "required" || op === "optional";

/** A column's own `required` or `optional` overrules that of `"*"`; either makes the other rules skip missing cells. */
function stepsOf(own: readonly PlannedRule[], shared: readonly PlannedRule[]): Step[] {
  const overrules = own.some((rule) => isAboutPresence(rule) && rule.applies === undefined);
  const rules = [...own, ...(overrules ? shared.filter((rule) => !isAboutPresence(rule)) : shared)];
  const sometimesOptional = rules.flatMap(({ op, applies }) => (op === "optional" && applies ? applies : []));
  const skipsByDefault = rules.filter(isAboutPresence).length > sometimesOptional.length;
  return rules
    .filter(({ op }) => op !== "optional")
    .map((rule) => ({
      rule,
      check: rule.check,
      when: rule.applies,
      isGuarded: rule.isCustom,
      isAboutOrder: rule.order !== undefined,
      skipsMissing: rule.op !== "required" && (rule.skip_missing ?? skipsByDefault),
      skipsMissingWhen: rule.skip_missing === undefined ? sometimesOptional : [],
    }));
}

function* problemsIn(
  header: readonly string[],
  matched: readonly (Column | undefined)[],
  forbidsExtras: boolean,
): Generator<HeaderProblem> {
  const firstAt = new Map<Column | string, number>();
  for (const [index, name] of header.entries()) {
    const column = matched[index]?.label ?? labelFor(name, index);
    const identity = matched[index] ?? column;
    const first = firstAt.get(identity);
    if (!name.isWellFormed()) {
      yield { op: "encoding", column, failure: { code: "undecodable_name" } };
    }
    if (first !== undefined) {
      yield {
        op: "duplicate_column",
        column,
        failure: { code: "duplicate_column", first: first + 1, second: index + 1 },
      };
    } else if (forbidsExtras && matched[index] === undefined) {
      yield { op: "unexpected_column", column, failure: { code: "unexpected_column" } };
    }
    firstAt.set(identity, first ?? index);
  }
}

function missingColumn({ label, name, rules }: Column, unmatched: readonly string[]): HeaderProblem {
  const close = nearest(name, unmatched)?.toWellFormed();
  const failure: RecordFailure = { code: "missing_column", name: name === label ? undefined : name, close };
  const rule = rules.find(({ op, args }) => op === "optional" && args.absent === false);
  return { op: "missing_column", column: label, failure, rule };
}

const MAX_CACHED_NAMES = 200_000;

/** Bindings for records that each bring their own keys. Most repeat those of the record before. */
export class RecordBindings {
  readonly #plan: Plan;
  readonly #byKeys = new Map<string, Binding>();
  #cachedNames = 0;
  #latest: Binding | undefined;

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  get(keys: readonly string[]): Binding {
    const latest = this.#latest;
    if (latest !== undefined && areSame(latest.keys, keys)) return latest;
    const id = JSON.stringify(keys);
    let binding = this.#byKeys.get(id);
    if (binding === undefined) {
      if (this.#cachedNames > MAX_CACHED_NAMES) {
        this.#byKeys.clear();
        this.#cachedNames = 0;
      }
      this.#byKeys.set(id, (binding = bind(this.#plan, keys, "record")));
      this.#cachedNames += id.length + this.#plan.columns.length;
    }
    return (this.#latest = binding);
  }
}

function areSame(a: readonly string[], b: readonly string[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
