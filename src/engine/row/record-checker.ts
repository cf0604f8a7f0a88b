// Checks single records against a plan. It never throws, and no record's outcome depends on another's.
import type { Finding } from "../../results.js";
import { type Cell, scalarCell } from "../../values/cell.js";
import { nameTest } from "../../values/text.js";
import { type Binding, RecordBindings } from "../binding.js";
import { CustomOpError } from "../custom-ops.js";
import type { Plan } from "../plan.js";
import { MalformedRecord, readRecord, type RecordLayout, valuesUnder } from "./object-record.js";
import { RecordPrefilter } from "./record-prefilter.js";
import { type Cause, type Cells, RowChecker, shownValue, structural } from "./row-checker.js";

export interface Examination {
  findings: Finding[];
  /** Absent if the record could not be read. */
  layout?: RecordLayout;
  binding?: Binding;
}

export class RecordChecker {
  readonly #plan: Plan;
  readonly #bindings: RecordBindings;
  readonly #isNamed: (key: string) => boolean;
  /** The columns that the rules of other columns read, which therefore must have one value. */
  readonly #consulted: Set<string>;
  #latest: Binding | undefined;
  #prefiltered: Binding | undefined;
  #prefilters: RecordPrefilter[] = [];

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#bindings = new RecordBindings(plan);
    this.#isNamed = nameTest(plan.names);
    this.#consulted = new Set(plan.rules.flatMap(({ reads }) => reads.map((slot) => plan.columns[slot]!.label)));
  }

  examine(row: unknown, locale: string | undefined): Examination {
    try {
      const latest = this.#latest;
      const values = latest && valuesUnder(latest.keys, row);
      if (values === undefined) return this.#examineAny(row, locale);
      return { findings: this.#checkUsual(values, latest!, locale), layout: latest, binding: latest };
    } catch (error) {
      return { findings: [faultOf(error)] };
    }
  }

  #examineAny(row: unknown, locale: string | undefined): Examination {
    const record = readRecord(row, this.#isNamed);
    const binding = this.#bindings.get(record.keys);
    const { problems } = binding;
    if (problems.length === 0) this.#latest = binding;
    // A group of checkboxes repeats its name, so a form may do that. Each of the values is checked.
    const findings = problems
      .filter(({ op, column }) => op !== "duplicate_column" || !record.isForm || this.#consulted.has(column))
      .map(({ op, column, message }) => findingOf(structural(op), column, undefined, message));
    this.#checkerOf(binding, record.cells, locale, findings).checkAll();
    return { findings, layout: record, binding };
  }

  /** A record with the keys of the one before it. Cells are made only for the values that their gates do not clear. */
  #checkUsual(values: unknown[], binding: Binding, locale: string | undefined): Finding[] {
    const prefilters = this.#prefiltersOf(binding);
    let cleared = 0;
    while (cleared < values.length && prefilters[cleared]!.clears(values[cleared])) cleared++;
    return cleared === prefilters.length ? [] : this.#checkFrom(cleared, values, binding, locale);
  }

  /** `first` is the first field that its gate does not clear. */
  #checkFrom(first: number, values: unknown[], binding: Binding, locale: string | undefined): Finding[] {
    const prefilters = this.#prefiltersOf(binding);
    const findings: Finding[] = [];
    const checker = this.#checkerOf(binding, cellsOf(values), locale, findings);
    for (let at = first; at < prefilters.length; at++) {
      if (at === first || at >= values.length || !prefilters[at]!.clears(values[at]))
        checker.check(binding.fields[at]!);
    }
    return findings;
  }

  #prefiltersOf(binding: Binding): RecordPrefilter[] {
    if (binding === this.#prefiltered) return this.#prefilters;
    this.#prefiltered = binding;
    return (this.#prefilters = binding.fields.map((field) => new RecordPrefilter(field, this.#plan)));
  }

  #checkerOf(binding: Binding, cells: Cells, locale: string | undefined, findings: Finding[]): RowChecker {
    const checker = new RowChecker(this.#plan, (cause, column, cell, message) => {
      findings.push(findingOf(cause, column, cell, message));
    });
    checker.locale = locale;
    checker.moveTo(binding, cells);
    return checker;
  }
}

const cellsOf = (values: unknown[]): Cells => ({ at: (index) => scalarCell(values[index]) });

/** In place of words that speak of files. */
const FORM_WORDS = new Map([
  ["duplicate_column", "must be given only once"],
  ["unexpected_column", "is not one of the expected fields"],
  ["encoding", "has a broken character; type it again"],
]);

function findingOf(
  { op, id, severity }: Cause,
  column: string | undefined,
  cell: Cell | undefined,
  words: string,
): Finding {
  const message = FORM_WORDS.get(op) ?? words;
  const value = shownValue(cell);
  if (column === undefined) return { op, severity, value, message };
  return id === undefined ? { column, op, severity, value, message } : { column, op, id, severity, value, message };
}

/** What a getter or a proxy throws is not repeated: it may hold secrets, and may itself throw when looked at. */
function faultOf(error: unknown): Finding {
  let message = "cannot be read: it contains itself, or reading one of its values fails";
  try {
    if (error instanceof CustomOpError)
      return findingOf(structural(error.op), undefined, undefined, `cannot be checked: ${error.message}`);
    if (error instanceof MalformedRecord) message = error.message;
  } catch {
    // The general words stand.
  }
  return findingOf(structural("malformed_row"), undefined, undefined, message);
}
