// Takes one input's rows from a reader, and gathers their findings and measures.
import type { Spans } from "../../kernels/spans.js";
import type { Failure, TableFailure } from "../../messages/failure.js";
import type { RowSink } from "../../read/rows.js";
import type { Cell } from "../../values/cell.js";
import { ABSENT, bind, type Binding, RecordBindings } from "../binding.js";
import { type BlockResult, emptyResult, type Sequence, type Wants } from "../block-result.js";
import type { Cursor } from "../measures/measure.js";
import { Accumulators } from "../measures/measurer.js";
import { lateFailure } from "../messages.js";
import type { Column, Plan, PlannedRule } from "../plan.js";
import { type Cause, type Cells, RowChecker, structural } from "../row/row-checker.js";
import { FindingPacker } from "./finding-packer.js";
import { BatchPrefilter } from "./prefilter.js";
import { RowPacker } from "./row-packer.js";

/** Bounds memory when every row fails: a reader pauses once a result holds this many findings, or kept rows. */
const MAX_ENTRIES = 16_384;
const UNSETTLED: Failure = { code: "worded", pieces: [] };
const MALFORMED = structural("malformed_row");

/** The columns whose misspelling no finding would reveal in records: those of keys, and those that only SQL names. */
function quietColumnsOf({ columns, measures }: Plan): Column[] {
  const keySlots = new Set(measures.flatMap(({ kind, slots }) => (kind === "keys" ? slots : [])));
  return columns.filter(({ slot, isOnlyInSql, fallback }) => isOnlyInSql || (keySlots.has(slot) && !fallback));
}

export class TableChecker implements RowSink {
  readonly #plan: Plan;
  readonly #wants: Wants;
  readonly #binding: Binding;
  readonly #recordBindings: RecordBindings;
  readonly #checker: RowChecker;
  readonly #accumulators: Accumulators;
  readonly #packer: RowPacker | undefined;
  readonly #cursor: Cursor = { row: 0, line: 0 };
  readonly #prefilters = new Map<Spans, BatchPrefilter>();
  #unseen: Column[];
  #result = emptyResult();
  readonly #findings = new FindingPacker();
  #sequences = new Map<PlannedRule, Map<string, Sequence>>();

  /** `header` is absent where each record brings its own keys. */
  constructor(plan: Plan, header: readonly string[] | undefined, wants: Wants, firstRow?: ReadonlyMap<string, Cell>) {
    this.#plan = plan;
    this.#wants = wants;
    this.#binding = bind(plan, header ?? [], "table");
    this.#recordBindings = new RecordBindings(plan);
    this.#accumulators = new Accumulators(plan);
    this.#packer = wants.packedRows && new RowPacker();
    this.#unseen = header ? [] : quietColumnsOf(plan);
    this.#checker = new RowChecker(plan, this.#report.bind(this), this.#follow.bind(this));
    this.#checker.firstRow = firstRow;
  }

  get isFull(): boolean {
    return this.#findings.count + this.#result.cells.length + (this.#packer?.count ?? 0) >= MAX_ENTRIES;
  }

  /** Hands over what has been gathered, and starts afresh. */
  takeResult(lines: number): BlockResult {
    const result = {
      ...this.#result,
      lines,
      findings: this.#findings.take(),
      partials: this.#accumulators.take(),
      packedRows: this.#packer?.take(),
      unseen: this.#unseen.map(({ label }) => label),
    };
    this.#result = emptyResult();

    this.#sequences = new Map();
    return result;
  }

  blank(line: number): void {
    this.#result.blankRows++;
    if (this.#wants.records) this.#result.starts.push(-line);
  }

  malformed(failure: TableFailure, line: number, cells: readonly Cell[] = []): void {
    this.#startRow(line, cells);
    this.#report(MALFORMED, undefined, undefined, failure);
    this.#packer?.addCells(cells, this.#cursor, { isMalformed: true });
  }

  row(cells: readonly Cell[], line: number, keys?: readonly string[]): void {
    this.#startRow(line, cells);
    const binding = keys === undefined ? this.#binding : this.#recordBindings.get(keys);
    this.#moveTo(binding, cells);
    if (keys !== undefined) this.#checker.checkKeys();
    this.#checker.checkAll();
    this.#accumulators.addRow(this.#checker, this.#cursor);
    if (this.#packer && (this.#wants.packedRows === "all" || this.#hasFailed)) this.#keepRow(cells, keys && binding);
  }

  spans(spans: Spans): void {
    const { keys } = spans;
    const binding = keys === undefined ? this.#binding : this.#recordBindings.get(keys);
    if (keys !== undefined && binding.problems.length > 0) {
      for (let row = 0; row < spans.rows; row++) this.row(spans.row(row), spans.line(row), keys);
      return;
    }

    const result = this.#result;
    const checker = this.#checker;
    const cursor = this.#cursor;
    let current = 0;
    function visit(row: number): void {
      current = row;
      cursor.row = result.rows + row + 1;
      cursor.line = spans.line(row);
    }

    const keepRow = (row: number): void =>
      keys ? this.#keepRow(spans.row(row), binding) : this.#packer!.addSpans(spans, row, cursor);

    this.#moveTo(binding, { at: (index) => spans.cell(current, index) });
    const prefilter = this.#prefilters.get(spans) ?? new BatchPrefilter(this.#plan, binding, spans, checker.firstRow!);
    this.#prefilters.set(spans, prefilter);
    prefilter.run();
    for (let row = prefilter.nextDoubtfulRow(0); row < spans.rows; row = prefilter.nextDoubtfulRow(row + 1)) {
      visit(row);
      for (const column of prefilter.columns) if (prefilter.isDoubtful(column, row)) checker.check(column.field);
      if (this.#wants.packedRows === "failing" && this.#hasFailed) keepRow(row);
    }
    for (let row = 0; this.#wants.packedRows === "all" && row < spans.rows; row++) {
      visit(row);
      keepRow(row);
    }
    this.#accumulators.addSpans(spans, prefilter, binding, checker, cursor, visit);
    for (let row = 0; this.#wants.records && row < spans.rows; row++) result.starts.push(spans.line(row));
    result.rows += spans.rows;
  }

  /** `binding` is given for a record that brings its own keys. */
  #keepRow(cells: readonly Cell[], binding: Binding | undefined): void {
    // The kernels trim in place, and a row must look the same by either path.
    const shown = this.#plan.source.trim ? cells.map(({ text, type }) => ({ text: text.trim(), type })) : cells;
    this.#packer!.addCells(shown, this.#cursor, {
      labels: binding?.fields.slice(0, cells.length).map(({ label }) => label),
    });
  }

  /** Whether the current row has a finding. */
  get #hasFailed(): boolean {
    return this.#findings.latestRow === this.#cursor.row;
  }

  #startRow(line: number, cells: readonly Cell[]): void {
    this.#cursor.row = ++this.#result.rows;
    this.#cursor.line = line;
    if (this.#wants.records) this.#result.starts.push(line);
    if (this.#wants.cells) this.#result.cells.push(cells);
  }

  #moveTo(binding: Binding, cells: Cells): void {
    const checker = this.#checker;
    checker.moveTo(binding, cells);
    if (this.#unseen.length > 0)
      this.#unseen = this.#unseen.filter(({ slot }) => binding.places[slot]!.index === ABSENT);
    if (checker.firstRow !== undefined) return;
    checker.firstRow = this.#result.firstRow = new Map(
      binding.fields.map((field) => [field.label, checker.read(field)]),
    );
  }

  #follow(rule: PlannedRule, column: string, cell: Cell): void {
    let byColumn = this.#sequences.get(rule);
    if (byColumn === undefined) this.#sequences.set(rule, (byColumn = new Map<string, Sequence>()));
    const sequence = byColumn.get(column);
    if (sequence === undefined) {
      const started = {
        rule: rule.index,
        column,
        first: cell,
        last: cell,
        finding: this.#findings.count,
      };
      byColumn.set(column, started);
      this.#result.sequences.push(started);
      this.#findings.add(rule, column, cell, UNSETTLED, this.#cursor);
      return;
    }
    const failure = rule.follows!(sequence.last, cell);
    sequence.last = cell;
    if (failure !== undefined) this.#findings.add(rule, column, cell, lateFailure(rule, cell, failure), this.#cursor);
  }

  #report(cause: Cause, column: string | undefined, cell: Cell | undefined, failure: Failure): void {
    if (cell !== undefined) this.#accumulators.addFailure(cause.index, cell, this.#cursor);
    this.#findings.add(cause, column, cell, failure, this.#cursor);
  }
}
