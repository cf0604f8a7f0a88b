// Adds up results, in order, into findings with true row and line numbers, and into counts.
import type { BlockResult, FindingTemplate } from "../engine/block-result.js";
import { lateFailure } from "../engine/messages.js";
import type { Plan } from "../engine/plan.js";
import type { Cause } from "../engine/row/row-checker.js";
import { wordsFor } from "../messages/wording.js";
import type { Finding } from "../results.js";
import { NumberList } from "../spill/number-list.js";
import type { Spill } from "../spill/spool.js";
import type { Cell } from "../values/cell.js";
import { lastPassing } from "../values/search.js";
import type { TableState } from "./table-state.js";

/** One input, and how far it has been counted. */
export interface InputState {
  tableState: TableState;
  file?: string;
  /** The rows of all earlier inputs. A row's number through all inputs is its run row. */
  rowsBefore: number;
  rows: number;
  /** Absent where the format has no lines. */
  lines?: number;
  /** By rule: the place of its column in this input. */
  places: Map<number, number>;
  /** By rule about order and column: the latest cell. */
  latest: Map<string, Cell>;
}

type Detail = Pick<Finding, "row" | "line" | "column" | "value" | "message">;

const DROPPED = -1;

export class RunState {
  rows = 0;
  invalidRows = 0;
  blankRows = 0;
  errors = 0;
  warnings = 0;
  /** Set by an error that no threshold can excuse. */
  hasFailed = false;
  /** Set once a fail-fast run has failed. Nothing is counted after that. */
  hasStopped = false;
  readonly positions: InputState[] = [];
  /** The run rows with an error, kept only if more errors may come once all rows are in. */
  readonly invalid: NumberList | undefined;
  #latestInvalidRow = 0;
  #latestDamagedRow = 0;
  readonly #failsFast: boolean;

  constructor(tableStates: readonly TableState[], failsFast: boolean, spill: Spill) {
    this.#failsFast = failsFast;
    const hasLateErrors = tableStates.some(({ rules }) =>
      rules.some(({ rule, key }) => key && rule.severity === "error"),
    );
    this.invalid = hasLateErrors ? new NumberList(spill) : undefined;
  }

  begin(tableState: TableState, file: string | undefined, lines: number | undefined): InputState {
    const position: InputState = {
      tableState,
      file,
      rowsBefore: this.rows,
      rows: 0,
      lines,
      places: new Map(),
      latest: new Map(),
    };
    tableState.hasInput = true;
    this.positions.push(position);
    return position;
  }

  /** The input that holds a run row. */
  positionOf(runRow: number): InputState {
    return lastPassing(this.positions, ({ rowsBefore }) => rowsBefore < runRow)!;
  }

  /** Counts one finding, and makes it. */
  add({ tableState, file }: Pick<InputState, "tableState" | "file">, cause: Cause, detail: Detail): Finding {
    if (cause.severity === "warning") this.warnings++;
    else {
      this.errors++;
      this.hasFailed ||= cause.index === undefined || tableState.rules[cause.index]!.rule.fail_when === undefined;
      this.hasStopped = this.hasFailed && this.#failsFast;
    }
    return findingOf(file, tableState.table.name, cause, detail);
  }

  /** Moves `position` past the result. */
  absorb(position: InputState, plan: Plan, result: BlockResult): Finding[] {
    const { tableState } = position;
    const { templates, kinds, rows, lines, values } = result.findings;
    joinSequences(position, plan, result);
    const messages = templates.map(({ failure, column }) => wordsFor(failure, { column }));
    const findings: Finding[] = [];
    let covered = result.rows;
    for (let at = 0; at < kinds.length && !this.hasStopped; at++) {
      if (kinds[at] === DROPPED) continue;
      const template = templates[kinds[at]!]!;

      const line = position.lines === undefined ? undefined : position.lines + lines[at]!;
      findings.push(
        this.add(position, template, {
          row: position.rows + rows[at]!,
          line,
          column: template.column,
          value: values[at] ?? null,
          message: messages[kinds[at]!]!,
        }),
      );
      this.#countRow(this.rows + rows[at]!, template, tableState);
      if (this.hasStopped) covered = rows[at]!;
    }

    result.partials.forEach((partial, place) =>
      tableState.aggregates[place]!.add(partial, this.rows, position.lines ?? 0),
    );
    this.rows += covered;
    tableState.rows += covered;
    position.rows += covered;
    if (position.lines !== undefined) position.lines += result.lines;
    // How many of a block's empty rows come before a stop is not known.
    this.blankRows = this.hasStopped ? 0 : this.blankRows + result.blankRows;
    return findings;
  }

  #countRow(runRow: number, { index, severity }: Cause, tableState: TableState): void {
    if (index === undefined && runRow !== this.#latestDamagedRow) {
      this.#latestDamagedRow = runRow;
      tableState.damagedRows++;
    }
    if (severity === "error" && runRow !== this.#latestInvalidRow) {
      this.#latestInvalidRow = runRow;
      this.invalidRows++;
      this.invalid?.add(runRow);
    }
    const counted = index === undefined ? undefined : tableState.rules[index]!;
    if (counted !== undefined && counted.latestRow !== runRow) {
      counted.latestRow = runRow;
      counted.failingRows++;
    }
  }
}

/** Without the keys that have no value. */
function findingOf(file: string | undefined, table: string | undefined, cause: Cause, detail: Detail): Finding {
  const { op, id, severity } = cause;
  const { row, line, column, value, message } = detail;
  // A literal is made at once, while an object that is added to grows twice.
  if (table === undefined && id === undefined && row !== undefined && line !== undefined && column !== undefined) {
    return file === undefined
      ? { row, line, column, op, severity, value, message }
      : { file, row, line, column, op, severity, value, message };
  }
  const finding = {} as Finding;
  if (file !== undefined) finding.file = file;
  if (table !== undefined) finding.table = table;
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

/** The template of each finding of a result that has been absorbed. */
export const templatesBehind = ({ findings: { kinds, templates } }: BlockResult): FindingTemplate[] =>
  kinds.filter((kind) => kind !== DROPPED).map((kind) => templates[kind]!);

/** Settles the finding that each rule about order kept for its first cell in the result. */
function joinSequences({ latest }: InputState, { rules }: Plan, { sequences, findings }: BlockResult): void {
  const { templates, kinds } = findings;
  for (const { rule: index, column, first, last, finding } of sequences) {
    const rule = rules[index]!;
    const previous = latest.get(`${index} ${column}`);
    const failure = previous && rule.order!.follows(previous, first);
    latest.set(`${index} ${column}`, last);
    kinds[finding] =
      failure === undefined
        ? DROPPED
        : templates.push({ ...templates[kinds[finding]!]!, failure: lateFailure(rule, first, failure) }) - 1;
  }
}
