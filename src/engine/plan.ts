// Compiles one table's rules. A plan knows nothing of any input; binding.ts fits it to a header.
import { EVERY_COLUMN, labelOf, type Rule, type Source, type Table } from "../config/model.js";
import { ConfigError } from "../errors.js";
import type { CompiledRule, Context, Validator } from "../validator.js";
import { type Cell, textCell } from "../values/cell.js";
import { type Moment, momentAt } from "../values/date.js";
import { Spelling } from "../values/spelling.js";
import { looseName, quote } from "../values/text.js";

export interface PlannedRule extends Rule, CompiledRule {
  /** Its place among the table's rules. */
  index: number;
  /** The slots of the other columns that it reads. */
  reads: number[];
}

/** A column that the rule file names. Its slot is its place in `Plan.columns`. */
export interface Column {
  slot: number;
  label: string;
  name: string;
  fallback: Cell | undefined;
  /** Whether any rule looks at it. */
  isUsed: boolean;
  /** Set if some rule reads it as dates. */
  dates?: { format?: string };
  rules: PlannedRule[];
}

export interface PlanOptions {
  validators: ReadonlyMap<string, Validator>;
  clock: () => number;
  /** Leaves out the rules that need other rows. */
  isSingleRow?: boolean;
}

export class Plan {
  readonly source: Source;
  readonly spelling: Spelling;
  readonly columns: Column[] = [];
  readonly rules: PlannedRule[] = [];
  /** The `"*"` rules. */
  readonly sharedRules: PlannedRule[] = [];
  readonly #options: PlanOptions;
  readonly #byName = new Map<string, Column>();
  readonly #byLooseName = new Map<string, Column>();

  constructor({ source, rules }: Table, options: PlanOptions) {
    this.source = source;
    this.spelling = new Spelling(source);
    this.#options = options;
    for (const column of source.columns ?? []) this.#add(labelOf(column), column.name, column.default);
    // Two rule keys that differ only in case are two columns; a key and a declared column are one.
    const declared = new Map(this.#byLooseName);
    const owners = rules.map(({ column: name }) =>
      name === EVERY_COLUMN ? undefined : (this.#byName.get(name) ?? declared.get(looseName(name)) ?? this.#add(name)),
    );
    rules.forEach(({ op, args }, index) => {
      if (!options.validators.get(op)?.expectsDates?.(args as never)) return;
      const dates = { format: args.format as string | undefined };
      const owner = owners[index];
      if (owner !== undefined) owner.dates = dates;
      if (typeof args.target === "string") this.columns[this.slotOf(args.target)]!.dates ??= dates;
    });
    rules.forEach((rule, index) => this.#compile(rule, index, owners[index]));
  }

  /** Every name and alias by which the rule file knows a column. */
  get names(): string[] {
    return [...this.#byName.keys()];
  }

  /** The slot of a column that something is going to read. */
  slotOf(name: string): number {
    const column = this.#byName.get(name) ?? this.#byLooseName.get(looseName(name)) ?? this.#add(name);
    column.isUsed = true;
    return column.slot;
  }

  #add(label: string, name = label, fallback?: string): Column {
    const column: Column = {
      slot: this.columns.length,
      label,
      name,
      fallback: fallback === undefined ? undefined : textCell(fallback),
      isUsed: false,
      rules: [],
    };
    this.columns.push(column);
    for (const key of [label, name]) {
      this.#byName.set(key, column);
      this.#byLooseName.set(looseName(key), column);
    }
    return column;
  }

  #compile(rule: Rule, index: number, owner: Column | undefined): void {
    const validator = this.#options.validators.get(rule.op);
    if (validator === undefined) throw new ConfigError([{ message: `unknown op ${quote(rule.op)}` }]);
    if (validator.needsOtherRows && this.#options.isSingleRow) return;

    const reads: number[] = [];
    const compiled = validator.compile(rule.args as never, this.#context(reads));
    const planned = { ...rule, index, reads, check: compiled.check, shortcut: compiled.shortcut };
    this.rules.push(planned);
    (owner?.rules ?? this.sharedRules).push(planned);
    if (owner !== undefined) owner.isUsed = true;
  }

  #context(reads: number[]): Context {
    const { spelling } = this;
    const { clock } = this.#options;
    return {
      spelling,
      slotOf: (name) => {
        const slot = this.slotOf(name);
        reads.push(slot);
        return slot;
      },
      datesIn: (name) => this.columns[this.slotOf(name)]!.dates,
      fromClock<Value>(compute: (now: Moment) => Value) {
        let latest: { now: number; value: Value } | undefined;
        return () => {
          const now = clock();
          if (latest?.now !== now) latest = { now, value: compute(momentAt(now, spelling.zone)) };
          return latest.value;
        };
      },
    };
  }
}
