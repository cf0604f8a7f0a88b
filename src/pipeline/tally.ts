// Adds up results, in order, into findings with true row and line numbers, and into the summary.
import type { Table } from "../config/model.js";
import type { BlockResult } from "../engine/block-result.js";
import type { Cause } from "../engine/row-checker.js";
import type { Finding, Outcome, Summary } from "../results.js";

/** How far one input has been counted. */
export interface Position {
  table: Table;
  file: string | undefined;
  rows: number;
  /** Absent where the format has no lines. */
  lines: number | undefined;
}

type Detail = Pick<Finding, "row" | "line" | "column" | "value" | "message">;

interface RuleCount {
  failingRows: number;
  /** The latest row counted, since a `"*"` rule can fail in many of its cells. */
  latestRow: number;
  hasRun: boolean;
}

export class Tally {
  rows = 0;
  blankRows = 0;
  errors = 0;
  warnings = 0;
  /** Set once a fail-fast run has met its first failure. Nothing is counted after that. */
  hasStopped = false;
  #invalidRows = 0;
  #latestInvalidRow = 0;
  readonly #failsFast: boolean;
  readonly #counts: Map<Table, RuleCount[]>;

  constructor(tables: readonly Table[], failsFast: boolean) {
    this.#failsFast = failsFast;
    const newCount = (): RuleCount => ({ failingRows: 0, latestRow: 0, hasRun: false });
    this.#counts = new Map(tables.map((table) => [table, table.rules.map(newCount)]));
  }

  markAsRun(table: Table, rules: Iterable<number>): void {
    for (const index of rules) this.#counts.get(table)![index]!.hasRun = true;
  }

  /** Counts one finding, and makes it. */
  add({ table, file }: Position, { op, id, severity }: Cause, { row, line, column, value, message }: Detail): Finding {
    if (severity === "warning") this.warnings++;
    else this.errors++;
    this.hasStopped ||= this.#failsFast && severity === "error";

    const finding = {} as Finding;
    if (file !== undefined) finding.file = file;
    if (table.name !== undefined) finding.table = table.name;
    if (row !== undefined) finding.row = row;
    if (line !== undefined) finding.line = line;
    if (column !== undefined) finding.column = column;
    finding.op = op;
    if (id !== undefined) finding.id = id;
    finding.severity = severity;
    finding.value = value;
    finding.message = message;
    return finding;
  }

  /** Moves `position` past the result. */
  absorb(position: Position, result: BlockResult): Finding[] {
    const { complaints, kinds, rows, lines, values } = result.findings;
    const counts = this.#counts.get(position.table)!;
    const findings: Finding[] = [];
    for (let at = 0; at < kinds.length && !this.hasStopped; at++) {
      const complaint = complaints[kinds[at]!]!;
      const row = position.rows + rows[at]!;
      const line = position.lines === undefined ? undefined : position.lines + lines[at]!;
      findings.push(
        this.add(position, complaint, {
          row,
          line,
          column: complaint.column,
          value: values[at] ?? null,
          message: complaint.message,
        }),
      );
      this.#countRow(this.rows + rows[at]!, complaint, counts);
    }

    const covered = this.hasStopped ? rows[findings.length - 1]! : result.rows;
    this.rows += covered;
    position.rows += covered;
    if (position.lines !== undefined) position.lines += result.lines;
    if (!this.hasStopped) this.blankRows += result.blankRows;
    return findings;
  }

  /** `row` counts through all inputs. */
  #countRow(row: number, { index, severity }: Cause, counts: RuleCount[]): void {
    if (severity === "error" && row !== this.#latestInvalidRow) {
      this.#latestInvalidRow = row;
      this.#invalidRows++;
    }
    const count = index === undefined ? undefined : counts[index]!;
    if (count !== undefined && count.latestRow !== row) {
      count.latestRow = row;
      count.failingRows++;
    }
  }

  summary(): Summary {
    const checks = [...this.#counts].flatMap(([table, counts]) =>
      table.rules.map(({ id, column, op, severity }, index): Outcome => {
        const { failingRows, hasRun } = counts[index]!;
        const clean = hasRun && !this.hasStopped ? "pass" : "skipped";
        const status = failingRows === 0 ? clean : severity === "error" ? "fail" : "warn";
        return { table: table.name, id, column, op, value: status === "skipped" ? null : failingRows, status };
      }),
    );
    const { rows, errors, warnings } = this;
    const blank_rows = this.hasStopped ? 0 : this.blankRows;
    return {
      version: 1,
      passed: errors === 0,
      rows,
      invalid_rows: this.#invalidRows,
      blank_rows,
      errors,
      warnings,
      checks,
    };
  }
}
