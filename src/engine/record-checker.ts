// Checks single records against a plan. It never throws, and keeps nothing of one record for the next.
import type { Finding } from "../results.js";
import type { Cell } from "../values/cell.js";
import { nameTest } from "../values/text.js";
import { type Binding, RecordBindings } from "./binding.js";
import { CustomOpError } from "./custom-ops.js";
import { type KeyedCells, MalformedRecord, readRecord } from "./object-record.js";
import type { Plan } from "./plan.js";
import { type Cause, RowChecker, shownValue, structural } from "./row-checker.js";

export interface Examination {
  findings: Finding[];
  /** Absent if the record could not be read. */
  record?: KeyedCells;
  binding?: Binding;
}

export class RecordChecker {
  readonly #plan: Plan;
  readonly #bindings: RecordBindings;
  readonly #isNamed: (key: string) => boolean;
  /** The columns that the rules of other columns read, which therefore must have one value. */
  readonly #consulted: Set<string>;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#bindings = new RecordBindings(plan);
    this.#isNamed = nameTest(plan.names);
    this.#consulted = new Set(plan.rules.flatMap(({ reads }) => reads.map((slot) => plan.columns[slot]!.label)));
  }

  examine(row: unknown, locale: string | undefined): Examination {
    const findings: Finding[] = [];
    try {
      const record = readRecord(row, this.#isNamed);
      const binding = this.#bindings.get(record.keys);
      for (const { op, column, message } of binding.problems) {
        const isRepeat = op === "duplicate_column";
        // A group of checkboxes repeats its name. Each of its values is checked.
        if (isRepeat && record.isForm && !this.#consulted.has(column)) continue;
        findings.push(findingOf(structural(op), column, undefined, isRepeat ? "must be given only once" : message));
      }
      const checker = new RowChecker(this.#plan, (cause, column, cell, message) => {
        findings.push(findingOf(cause, column, cell, message));
      });
      checker.locale = locale;
      checker.moveTo(binding, record.cells);
      checker.checkAll();
      return { findings, record, binding };
    } catch (error) {
      return { findings: [faultOf(error)] };
    }
  }
}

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
