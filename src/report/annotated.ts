// Lays failing rows out as a table to send back: where each stands, what is wrong, and then its own cells.
import type { FailingRow, FailingSheet } from "../pipeline/observers/failing-rows.js";
import type { Severity } from "../results.js";
import { textCell } from "../values/cell.js";
import { csvLine } from "../values/csv.js";
import { nameTest } from "../values/text.js";

export interface GridRow {
  cells: (string | number | null)[];
  /** By column. */
  marks: Map<number, Severity>;
}

export interface Grid {
  name?: string;
  headings: string[];
  errorsColumn: number;
  countRows(): number;
  rows(): Generator<GridRow, void>;
}

/** File, Table, Line and Errors. */
export const MAX_ADDED_COLUMNS = 4;

/** `separator` goes between the errors of one row. */
export function gridOf({ name, columns, inputs, rows }: FailingSheet, separator: string): Grid {
  const differ = (values: unknown[]): boolean => new Set(values).size > 1;
  const hasLines = inputs.some(({ lines }) => lines !== undefined);
  const added: [string, (row: FailingRow) => string | number | null][] = [];
  if (differ(inputs.map(({ file }) => file))) added.push(["File", ({ file }) => file ?? "standard input"]);
  if (differ(inputs.map(({ tableState }) => tableState))) added.push(["Table", ({ table }) => table ?? null]);
  if (hasLines) added.push(["Line", ({ line, row }) => line ?? (row === undefined ? null : `row ${row}`)]);
  else added.push(["Row", ({ row }) => row ?? null]);
  added.push(["Errors", ({ faults }) => faults.map(([words]) => words).join(separator)]);

  const isTaken = nameTest(columns);
  const freeName = (heading: string): string => (isTaken(heading) ? freeName(`${heading} (rowcheck)`) : heading);
  return {
    name,
    headings: [...added.map(([heading]) => freeName(heading)), ...columns],
    errorsColumn: added.length - 1,
    countRows: () => rows.countGroups(),
    *rows() {
      for (const parts of rows.groups()) {
        const row = { ...parts[0]!, faults: parts.flatMap(({ faults }) => faults) };
        const marks = new Map<number, Severity>();
        for (const [, severity, column] of row.faults) {
          if (column !== null && marks.get(added.length + column) !== "error")
            marks.set(added.length + column, severity);
        }
        yield {
          cells: [...added.map(([, of]) => of(row)), ...columns.map((_, column) => row.cells[column] ?? null)],
          marks,
        };
      }
    },
  };
}

/** It opens with a byte-order mark, without which Excel misreads UTF-8. */
export function* toCsv(grid: Grid): Generator<string> {
  const lineOf = (cells: GridRow["cells"]): string => csvLine(cells.map((cell) => textCell(String(cell ?? ""))));
  yield `\ufeff${lineOf(grid.headings)}`;
  for (const { cells } of grid.rows()) yield lineOf(cells);
}
