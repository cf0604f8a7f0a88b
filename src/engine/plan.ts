// Compiles one table's rules. A plan knows nothing of any input; binding.ts fits it to a header.
import { ConfigError } from "../errors.js";
import { EVERY_COLUMN, labelOf, type Rule, type Source, type Table } from "../model/config.js";
import { sensitivityOf } from "../model/sensitive.js";
import { anyOf, MISSING, NEVER, type Shortcut } from "../model/shortcut.js";
import type { CompiledRule, Context, Validator } from "../model/validator.js";
import { type CompiledPredicate, compilePredicate } from "../sql/compile.js";
import type { Predicate } from "../sql/tree.js";
import { type Cell, textCell } from "../values/cell.js";
import { type Moment, momentAt } from "../values/date.js";
import { looseName, quote } from "../values/text.js";
import { ValueParser } from "../values/value-parser.js";
import type { Measure } from "./measures/measure.js";
import { ownFailures, writtenLimit } from "./messages.js";
import { failureIn, unlessLeftOut } from "./scope.js";

interface Planned {
  /** The slots of the other columns that it reads. */
  reads: number[];
  /** Its `when`. */
  applies: CompiledPredicate | undefined;
}

export interface PlannedRule extends Rule, CompiledRule, Planned {
  /** Its place among the table's rules. */
  index: number;
  shortcut: Shortcut;
  isCustom: boolean;
}

export type PlannedMeasure = Measure & Planned & { slots: number[] };

/** A column that the rule file names. Its slot is its place in `Plan.columns`. */
export interface Column {
  slot: number;
  label: string;
  name: string;
  fallback: Cell | undefined;
  /** Whether any rule looks at it. */
  isUsed: boolean;
  /** Set while only SQL has named it, which makes it more likely a slip than a column that has gone missing. */
  isOnlyInSql: boolean;
  /** Set if some rule reads it as dates. */
  dates?: { format?: string };
  rules: PlannedRule[];
}

export interface PlanOptions {
  validators: ReadonlyMap<string, Validator>;
  clock: () => number;
  /** Set if the clock runs on. A shortcut is made once, so rules that read the clock then have none. */
  isClockLive?: boolean;
  /** What to gather for the whole table. Without it, rules that need other rows are left out. */
  measures?: readonly Measure[];
}

export class Plan {
  readonly source: Source;
  readonly parser: ValueParser;
  readonly isSensitive: (label: string) => boolean;
  readonly columns: Column[] = [];
  readonly rules: PlannedRule[] = [];
  /** The `"*"` rules. */
  readonly sharedRules: PlannedRule[] = [];
  readonly measures: PlannedMeasure[];
  readonly #options: PlanOptions;
  readonly #byName = new Map<string, Column>();
  readonly #byLooseName = new Map<string, Column>();
  #clockReaders = 0;

  constructor({ source, rules }: Table, options: PlanOptions) {
    this.source = source;
    this.parser = new ValueParser(source);
    this.isSensitive = sensitivityOf(source);
    this.#options = options;
    for (const column of source.columns ?? []) this.#add(labelOf(column), column.name, column.default);
    // Two rule keys that differ only in case are two columns; a key and a declared column are one.
    const declared = new Map(this.#byLooseName);
    const owners = rules.map(({ column: name }) =>
      name === EVERY_COLUMN ? undefined : (this.#byName.get(name) ?? declared.get(looseName(name)) ?? this.#add(name)),
    );
    rules.forEach((rule, index) => this.#noteDates(rule, owners[index]));
    rules.forEach((rule, index) => this.#planRule(rule, index, owners[index]));
    this.measures = (options.measures ?? []).map((measure) => {
      const slots = measure.columns.map((name) => this.#use(name, false).slot);
      const reads = [...slots];
      return { ...measure, slots, reads, applies: this.#predicate(measure.when, reads) };
    });
  }

  get usesClock(): boolean {
    return this.#clockReaders > 0;
  }

  /** Every name and alias by which the rule file knows a column. */
  get names(): string[] {
    return [...this.#byName.keys()];
  }

  /** A column that something is going to read. */
  #use(name: string, isInSql: boolean): Column {
    const known = this.#byName.get(name) ?? this.#byLooseName.get(looseName(name));
    const column = known ?? this.#add(name);
    column.isUsed = true;
    column.isOnlyInSql = isInSql && (known?.isOnlyInSql ?? true);
    return column;
  }

  #add(label: string, name = label, text?: string): Column {
    const fallback = text === undefined ? undefined : textCell(text);
    const column: Column = {
      slot: this.columns.length,
      label,
      name,
      fallback,
      isUsed: false,
      isOnlyInSql: false,
      rules: [],
    };
    this.columns.push(column);
    for (const key of [label, name]) {
      this.#byName.set(key, column);
      this.#byLooseName.set(looseName(key), column);
    }
    return column;
  }

  #validatorOf({ op }: Rule): Validator {
    const validator = this.#options.validators.get(op);
    if (validator !== undefined) return validator;
    throw new ConfigError([
      { message: `unknown op ${quote(op)}; if it is custom, give it in "validators" or "plugins"` },
    ]);
  }

  #noteDates(rule: Rule, owner: Column | undefined): void {
    const { args } = rule;
    if (!this.#validatorOf(rule).expectsDates?.(args as never)) return;
    const dates = { format: args.format as string | undefined };
    if (owner !== undefined) owner.dates = dates;
    if (typeof args.target === "string") this.#use(args.target, false).dates ??= dates;
  }

  #planRule(rule: Rule, index: number, owner: Column | undefined): void {
    const { needsOtherRows, skipsMissing } = this.#validatorOf(rule);
    if (needsOtherRows && this.#options.measures === undefined) return;
    const reads: number[] = [];
    const planned = {
      ...rule,
      skip_missing: rule.skip_missing ?? skipsMissing,
      index,
      reads,
      ...this.#compile(rule, reads),
    };
    this.rules.push(planned);
    (owner?.rules ?? this.sharedRules).push(planned);
    if (owner !== undefined) owner.isUsed = true;
  }

  #compile(rule: Rule, reads: number[]): Pick<PlannedRule, "check" | "order" | "shortcut" | "isCustom" | "applies"> {
    const validator = this.#validatorOf(rule);
    const isSql = !validator.key && Object.values(validator.options).some(({ type }) => type === "predicate");
    const clockReadersBefore = this.#clockReaders;
    const compiled = validator.compile(rule.args as never, this.#context(reads, isSql));
    const { order, shortcut = NEVER } = compiled;
    const applies = this.#predicate(rule.when, reads);

    const goesStale = this.#options.isClockLive && this.#clockReaders > clockReadersBefore;
    return {
      check: withOwnMessage(compiled, rule),
      order,
      applies,
      isCustom: validator.isCustom === true,
      shortcut: goesStale ? NEVER : unlessLeftOut(applies, shortcut),
    };
  }

  /** A rule inside another, with its own `when`, `skip_missing` and `message` folded in. */
  #compileInner(rule: Rule, reads: number[]): CompiledRule {
    const { check, applies, shortcut, isCustom } = this.#compile(rule, reads);
    const scoped = {
      check,
      when: applies,
      skipsMissing: rule.skip_missing === true,
      skipsMissingWhen: [],
      isGuarded: isCustom,
    };
    return {
      check: (cell, row) => failureIn(scoped, cell, row, this.parser),
      shortcut: rule.skip_missing ? anyOf(MISSING, shortcut) : shortcut,
    };
  }

  #predicate(predicate: Predicate | undefined, reads: number[]): CompiledPredicate | undefined {
    return predicate && compilePredicate(predicate, this.#context(reads, true));
  }

  #context(reads: number[], isSql: boolean): Context {
    const { parser } = this;
    const { clock } = this.#options;
    return {
      parser,
      slotOf: (name) => {
        const { slot } = this.#use(name, isSql);
        reads.push(slot);
        return slot;
      },
      datesIn: (name) => this.#use(name, isSql).dates,
      compileRule: (rule) => this.#compileInner(rule, reads),
      fromClock: <Value>(compute: (now: Moment) => Value) => {
        this.#clockReaders++;
        let latest: { now: number; value: Value } | undefined;
        return () => {
          const now = clock();
          if (latest?.now !== now) latest = { now, value: compute(momentAt(now, parser.zone)) };
          return latest.value;
        };
      },
    };
  }
}

function withOwnMessage({ check, limit }: CompiledRule, rule: Rule): CompiledRule["check"] {
  if (rule.message === undefined) return check;
  const ownFailure = ownFailures(rule.message);
  const written = writtenLimit(rule);
  return (cell, row) => check(cell, row) && ownFailure(cell, () => (limit ? limit(row) : written));
}
