// Takes one input's rows from a reader and gathers their findings.
import type { Spans } from "../kernels/spans.js";
import type { RowSink } from "../read/rows.js";
import { type Cell, textCell } from "../values/cell.js";
import { bind, type Binding, RecordBindings } from "./binding.js";
import { type BlockResult, emptyResult } from "./block-result.js";
import { Screen } from "./fast/screen.js";
import type { Plan } from "./plan.js";
import { type Cause, type Cells, RowChecker, structural } from "./row-checker.js";

/** Bounds memory when every row fails: a reader pauses once a result holds this many. */
const MOST_FINDINGS = 16_384;
const MALFORMED = structural("malformed_row");

export class TableChecker implements RowSink {
  readonly #plan: Plan;
  readonly #binding: Binding;
  readonly #recordBindings: RecordBindings;
  readonly #checker: RowChecker;
  #screen: Screen | undefined;
  #result = emptyResult();
  /** By column, then message: positions in the result's complaints. */
  #kinds = new Map<string | undefined, Map<string, number>>();
  #row = 0;
  #line = 0;

  /** `header` is empty where each record brings its own keys. */
  constructor(plan: Plan, header: readonly string[], firstRow?: ReadonlyMap<string, Cell>) {
    this.#plan = plan;
    this.#binding = bind(plan, header, "table");
    this.#recordBindings = new RecordBindings(plan);
    this.#checker = new RowChecker(plan, (cause, column, value, message) =>
      this.#report(cause, column, value, message),
    );
    this.#checker.firstRow = firstRow;
  }

  get isFull(): boolean {
    return this.#result.findings.kinds.length >= MOST_FINDINGS;
  }

  /** Hands over what has been gathered, and starts afresh. */
  takeResult(lines: number): BlockResult {
    const result = this.#result;
    result.lines = lines;
    this.#result = emptyResult();
    this.#kinds = new Map();
    return result;
  }

  blank(): void {
    this.#result.blankRows++;
  }

  malformed(reason: string, line: number): void {
    this.#row = ++this.#result.rows;
    this.#line = line;
    this.#report(MALFORMED, undefined, null, reason);
  }

  row(cells: readonly Cell[], line: number, keys?: readonly string[]): void {
    this.#row = ++this.#result.rows;
    this.#line = line;
    this.#moveTo(keys === undefined ? this.#binding : this.#recordBindings.get(keys), cells);
    if (keys !== undefined) this.#checker.checkKeys();
    this.#checker.checkAll();
  }

  spans(spans: Spans): void {
    let row = 0;
    this.#moveTo(this.#binding, { at: (index) => textCell(spans.text(row, index)) });
    const screen = (this.#screen ??= new Screen(this.#plan, this.#binding, spans, this.#checker.firstRow!));
    screen.run();
    for (row = screen.nextDoubtfulRow(0); row < spans.rows; row = screen.nextDoubtfulRow(row + 1)) {
      this.#row = this.#result.rows + row + 1;
      this.#line = spans.line(row);
      for (const column of screen.columns) if (screen.isDoubtful(column, row)) this.#checker.check(column.field);
    }
    this.#result.rows += spans.rows;
  }

  #moveTo(binding: Binding, cells: Cells): void {
    const checker = this.#checker;
    checker.moveTo(binding, cells);
    if (checker.firstRow !== undefined) return;
    checker.firstRow = this.#result.firstRow = new Map(
      binding.fields.map((field) => [field.label, checker.read(field)]),
    );
  }

  #report({ index, op, id, severity }: Cause, column: string | undefined, value: string | null, message: string): void {
    const { complaints, kinds, rows, lines, values } = this.#result.findings;
    let known = this.#kinds.get(column);
    if (known === undefined) this.#kinds.set(column, (known = new Map<string, number>()));
    let kind = known.get(message);
    if (kind === undefined || complaints[kind]!.index !== index) {
      known.set(message, (kind = complaints.push({ index, op, id, severity, column, message }) - 1));
    }
    kinds.push(kind);
    rows.push(this.#row);
    lines.push(this.#line);
    values.push(value);
  }
}
