// The library's way in: checks one record at a time.
import type { Config } from "../config/model.js";
import { chooseTable } from "../config/tables.js";
import { messageOf } from "../errors.js";
import type { Finding } from "../results.js";
import { RecordBindings } from "./binding.js";
import { BUILT_IN_VALIDATORS } from "./built-ins.js";
import { instantOf, type Now } from "./clock.js";
import { type KeyedCells, readObject } from "./object-record.js";
import { Plan } from "./plan.js";
import { type Report, RowChecker, shownValue, structural } from "./row-checker.js";
import { nameTest } from "../values/text.js";

export interface CompileOptions {
  /** Fixes the clock. Without it, rules about today follow the real one. */
  now?: Now;
  /** Which of several `[tables]` the records belong to. */
  table?: string;
}

export interface Validation {
  /** Whether there is no error. Warnings are allowed. */
  valid: boolean;
  findings: Finding[];
}

export interface Rules {
  /** Checks one record. Rules that need other rows are skipped. */
  validate(row: unknown): Validation;
}

export function compileConfig(config: Config, { now, table: name }: CompileOptions): Rules {
  const table = chooseTable(config.tables, name);
  const fixed = now === undefined ? undefined : instantOf(now, table.source.timezone);
  const plan = new Plan(table, {
    validators: BUILT_IN_VALIDATORS,
    clock: () => fixed ?? Date.now(),
  });
  const bindings = new RecordBindings(plan);
  const isNamed = nameTest(plan.names);

  function check(row: unknown, report: Report): void {
    let record: KeyedCells;
    try {
      record = readObject(row, isNamed);
    } catch (error) {
      return report(structural("malformed_row"), undefined, undefined, messageOf(error));
    }
    const checker = new RowChecker(plan, report);
    checker.moveTo(bindings.get(record.keys), record.cells);
    checker.checkKeys();
    checker.checkAll();
  }

  return {
    validate(row) {
      const validation: Validation = { valid: true, findings: [] };
      check(row, ({ op, id, severity }, column, cell, message) => {
        validation.findings.push({
          ...(column !== undefined && { column }),
          op,
          ...(id !== undefined && { id }),
          severity,
          value: shownValue(cell),
          message,
        });
        if (severity === "error") validation.valid = false;
      });
      return validation;
    },
  };
}
