// Checks single records against a plan. It never throws, and no record's outcome depends on another's.
import type { RecordFailure } from "../../messages/failure.js";
import { wordsForRecord } from "../../messages/wording.js";
import type { Finding } from "../../results.js";
import { type Cell, scalarCell } from "../../values/cell.js";
import { nameTest } from "../../values/text.js";
import { type Binding, RecordBindings } from "../binding.js";
import { CustomOpError } from "../custom-ops.js";
import { shownValue } from "../messages.js";
import type { Plan } from "../plan.js";
import { MalformedRecord, readRecord, type RecordLayout, valuesUnder } from "./object-record.js";
import { RecordPrefilter } from "./record-prefilter.js";
import { type Cause, type Cells, RowChecker, structural } from "./row-checker.js";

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
  /** By column: its latest failure. */
  readonly #worded = new Map<string | undefined, { failure: RecordFailure; words: string }>();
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
      return { findings: [unreadable(error)] };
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
      .map(({ op, column, failure }) => faultOf(op, column, failure));
    this.#checkerOf(binding, record.cells, locale, findings).checkAll();
    return { findings, layout: record, binding };
  }

  /** A record with the keys of the one before it. Cells are made only for the values that their prefilters do not clear. */
  #checkUsual(values: unknown[], binding: Binding, locale: string | undefined): Finding[] {
    const prefilters = this.#prefiltersOf(binding);
    let cleared = 0;
    while (cleared < values.length && prefilters[cleared]!.clears(values[cleared])) cleared++;
    return cleared === prefilters.length ? [] : this.#checkFrom(cleared, values, binding, locale);
  }

  /** `first` is the first field that its prefilter does not clear. */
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
    const checker = new RowChecker(this.#plan, (cause, column, cell, failure) => {
      findings.push(findingOf(cause, column, cell, this.#words(failure, column, locale)));
    });
    checker.moveTo(binding, cells);
    return checker;
  }

  /** Most rules have one failure, whose words then need not be made again. */
  #words(failure: RecordFailure, column: string | undefined, locale: string | undefined): string {
    if (failure.code === "own" || "of" in failure || "failure" in failure)
      return wordsForRecord(failure, { column, locale });
    let latest = this.#worded.get(column);
    if (latest?.failure !== failure) {
      if (this.#worded.size > this.#plan.columns.length) this.#worded.clear();
      this.#worded.set(column, (latest = { failure, words: wordsForRecord(inForm(failure), { column }) }));
    }
    return latest.words;
  }
}

const cellsOf = (values: unknown[]): Cells => ({ at: (index) => scalarCell(values[index]) });

/** In place of failures that speak of files. */
const FORM_FAILURES: Partial<Record<RecordFailure["code"], RecordFailure>> = {
  duplicate_column: { code: "repeated_field" },
  unexpected_column: { code: "unexpected_field" },
  undecodable: { code: "broken_character" },
  undecodable_name: { code: "broken_character" },
};

const inForm = (failure: RecordFailure): RecordFailure => FORM_FAILURES[failure.code] ?? failure;

const faultOf = (op: string, column: string | undefined, failure: RecordFailure): Finding =>
  findingOf(structural(op), column, undefined, wordsForRecord(inForm(failure), { column }));

function findingOf(
  { op, id, severity }: Cause,
  column: string | undefined,
  cell: Cell | undefined,
  message: string,
): Finding {
  const value = shownValue(cell);
  if (column === undefined) return { op, severity, value, message };
  return id === undefined ? { column, op, severity, value, message } : { column, op, id, severity, value, message };
}

/** What a getter or a proxy throws is not repeated: it may hold secrets, and may itself throw when looked at. */
function unreadable(error: unknown): Finding {
  let failure: RecordFailure = { code: "unreadable_record" };
  try {
    if (error instanceof CustomOpError)
      return faultOf(error.op, undefined, { code: "unchecked_record", reason: error.message });
    if (error instanceof MalformedRecord) failure = error.failure;
  } catch {
    // The general failure stands.
  }
  return faultOf("malformed_row", undefined, failure);
}
