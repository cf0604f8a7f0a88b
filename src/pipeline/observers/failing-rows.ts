// Gathers the failing rows, each with all that is wrong with it, for --annotated. They wait in spools, since a rule about
// keys may add to a row at the very end, and records may bring new columns until then.
import { bind } from "../../engine/binding.js";
import type { BlockResult } from "../../engine/block-result.js";
import { MIB } from "../../limits.js";
import type { Failure } from "../../messages/failure.js";
import { wordsFor } from "../../messages/wording.js";
import type { Finding, Severity } from "../../results.js";
import { OrderedItems } from "../../spill/ordered-items.js";
import { Spill } from "../../spill/spool.js";
import { ABSENT, isTypedNumber } from "../../values/cell.js";
import { looseName } from "../../values/text.js";
import type { LateBatch } from "../../verdict/keys.js";
import { type InputState, templatesBehind } from "../../verdict/run-state.js";
import type { TableState } from "../../verdict/table-state.js";
import type { OpenTable } from "../opener.js";
import type { Run } from "../run.js";
import type { Observer } from "./observer.js";

export interface FailingRow extends Pick<Finding, "file" | "table" | "row" | "line"> {
  /** By column. A number is one that the input itself called so. */
  cells: (string | number | null)[];
  faults: [words: string, severity: Severity, column: number | null][];
}

export interface FailingSheet {
  name?: string;
  /** As the inputs spell them. */
  columns: string[];
  /** Whether columns were left out, past the most allowed. */
  isCut: boolean;
  inputs: InputState[];
  /** A row comes in two parts if a rule about keys has added to it. */
  rows: OrderedItems<FailingRow>;
}

interface RowOrigin {
  sheet: FailingSheet;

  /** By label: the input's own name for a column. */
  names: Map<string, string>;
  /** By a name in loose form: the columns that bear it. All of a sheet's inputs share this. */
  places: Map<string, number[]>;
}

const MEMORY = 8 * MIB;

export class FailingRows implements Observer {
  readonly showsRows = true;
  readonly #spill: Spill;
  readonly #sheets = new Map<TableState | undefined, Pick<RowOrigin, "sheet" | "places">>();
  readonly #origins = new Map<InputState, RowOrigin>();

  constructor(
    readonly run: Run,
    readonly layout: { isSheetPerTable: boolean; mostColumns: number },
    readonly write: (sheets: FailingSheet[]) => Promise<void>,
  ) {
    this.#spill = new Spill(MEMORY, run.spill.scratch);
  }

  begin({ plan, header }: OpenTable, position: InputState): void {
    const owner = this.layout.isSheetPerTable ? position.tableState : undefined;
    const shared: Pick<RowOrigin, "sheet" | "places"> = this.#sheets.get(owner) ?? {
      sheet: { name: owner?.table.name, columns: [], isCut: false, inputs: [], rows: new OrderedItems(this.#spill) },
      places: new Map(),
    };
    this.#sheets.set(owner, shared);
    shared.sheet.inputs.push(position);
    const origin: RowOrigin = { ...shared, names: new Map(plan.columns.map(({ label, name }) => [label, name])) };
    this.#origins.set(position, origin);

    const fields = header ? bind(plan, header.names, "table").fields.filter(({ index }) => index !== ABSENT) : [];
    for (const { label, index } of fields.toReversed())
      origin.names.set(label, header!.names[index]!.toWellFormed() || label);
    const taken = new Set<number | null>();
    for (const { label } of fields) taken.add(this.#columnOf(label, origin, (column) => taken.has(column)));
  }

  absorbHeader(findings: readonly Finding[], position: InputState): void {
    if (findings.length === 0) return;
    const origin = this.#origins.get(position)!;
    const { file, table, line } = findings[0]!;
    const faults = findings.map((finding): FailingRow["faults"][0] => [
      wordsOf(finding, undefined, origin),
      "error",
      null,
    ]);
    // Between the rows of two inputs, and apart from the header of an empty input before it.
    const order = position.rowsBefore + 1 - 1 / (this.#origins.size + 1);
    origin.sheet.rows.add(order, { file, table, line, cells: [], faults });
  }

  absorb(result: BlockResult, findings: readonly Finding[], { rowsBefore }: InputState): void {
    this.absorbLate({
      findings,
      runRows: findings.map(({ row }) => rowsBefore + row!),
      templates: templatesBehind(result),
    });
  }

  absorbLate({
    findings,
    runRows,
    templates,
  }: Pick<LateBatch, "runRows" | "templates"> & { findings: readonly Finding[] }): void {
    for (let at = 0; at < findings.length;) {
      const runRow = runRows[at]!;
      const origin = this.#origins.get(this.run.runState.positionOf(runRow))!;
      const { file, table, row, line } = findings[at]!;
      const failing: FailingRow = { file, table, row, line, cells: this.#cellsOf(runRow, origin), faults: [] };
      for (; runRows[at] === runRow; at++) {
        const finding = findings[at]!;
        const column = finding.column === undefined ? null : this.#columnOf(finding.column, origin, () => false);
        failing.faults.push([wordsOf(finding, templates[at]!.failure, origin), finding.severity, column]);
      }
      origin.sheet.rows.add(runRow, failing);
    }
  }

  async end(): Promise<void> {
    try {
      await this.write([...this.#sheets.values()].map(({ sheet }) => sheet));
    } finally {
      this.#spill.close();
    }
  }

  #cellsOf(runRow: number, origin: RowOrigin): FailingRow["cells"] {
    const cells: FailingRow["cells"] = [];
    const isTaken = (column: number): boolean => cells[column] !== undefined;
    for (const [label, { text, type }] of this.run.keptRows.get(runRow) ?? []) {
      const column = this.#columnOf(label, origin, isTaken);
      if (column !== null) cells[column] = isTypedNumber(type) && fitsSpreadsheet(text) ? Number(text) : text;
    }
    return cells;
  }

  /** The first column of that name that is not taken, which may be a new one. */
  #columnOf(label: string, { sheet, names, places }: RowOrigin, isTaken: (column: number) => boolean): number | null {
    const name = names.get(label) ?? label;
    const known = places.get(name) ?? places.get(looseName(name)) ?? [];
    const free = known.find((column) => !isTaken(column));
    if (free !== undefined) return free;
    if (sheet.columns.length === this.layout.mostColumns) {
      sheet.isCut = true;
      return null;
    }
    places.set(name, known).set(looseName(name), known);
    known.push(sheet.columns.push(name) - 1);
    return known.at(-1)!;
  }
}

/** Whether a spreadsheet would show the number as it is written. */
const fitsSpreadsheet = (text: string): boolean => /^[-\d.]{1,11}$/.test(text) && String(Number(text)) === text;

/** Whoever typed the row knows its columns by the header, and has never seen their aliases. */
function wordsOf(
  { row, column, severity, message }: Finding,
  failure: Failure | undefined,
  { names }: RowOrigin,
): string {
  const nameOf = (label: string): string => names.get(label) ?? label;
  const words = failure === undefined ? message : wordsFor(failure, { column, nameOf });
  const subject = column !== undefined ? `${nameOf(column)}:` : row === undefined ? "The file" : "The row";
  return `${severity === "warning" ? "Warning: " : ""}${subject} ${words}`;
}
