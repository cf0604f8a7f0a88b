// Takes one input's batches from a reader, and gathers their findings and measures.
import type { Batch } from "../../batch/batch.js";
import { SpanBatch } from "../../batch/span-batch.js";
import type { Failure, TableFailure } from "../../messages/failure.js";
import type { BatchSink } from "../../read/rows.js";
import { ABSENT, type Cell } from "../../values/cell.js";
import { isBlank } from "../../values/text.js";
import { bind, type Binding, type Field, RecordBindings } from "../binding.js";
import { type BlockResult, emptyResult, type Wants } from "../block-result.js";
import { keyMatcher } from "../match-columns.js";
import { Accumulators } from "../measures/accumulators.js";
import type { Cursor } from "../measures/measure.js";
import type { Column, Plan } from "../plan.js";
import { type Cause, RowChecker, structural } from "../row/row-checker.js";
import { BatchCursor } from "./batch-cursor.js";
import { BoundBatch } from "./bound-batch.js";
import { FindingPacker } from "./finding-packer.js";
import { BatchPrefilter, type PrefilteredColumn } from "./prefilter.js";
import { RowPacker } from "./row-packer.js";
import { Sequences } from "./sequences.js";

/** Bounds memory when every row fails: a reader pauses once a result holds this many findings, or kept rows. */
const MAX_ENTRIES = 16_384;

const MALFORMED = structural("malformed_row");

/** The columns whose misspelling no finding would reveal in records: those of keys, and those that only SQL names. */
function quietColumnsOf({ columns, measures }: Plan): Column[] {
  const keySlots = new Set(measures.flatMap(({ kind, slots }) => (kind === "keys" ? slots : [])));
  return columns.filter(({ slot, isOnlyInSql, fallback }) => isOnlyInSql || (keySlots.has(slot) && !fallback));
}

export class TableChecker implements BatchSink {
  readonly #plan: Plan;
  readonly #wants: Wants;
  readonly #binding: Binding;
  readonly #recordBindings: RecordBindings;
  readonly #checker: RowChecker;
  readonly #accumulators: Accumulators;
  readonly #packer: RowPacker | undefined;
  readonly #cursor: Cursor = { row: 0, line: 0 };
  readonly #findings = new FindingPacker();
  readonly #sequences = new Sequences(this.#findings, this.#cursor);
  /** An input's reader has one batch of spans, which it fills again and again. */
  #vectorized: { bound: BoundBatch; prefilter: BatchPrefilter } | undefined;
  #columnOfKey: ((key: string) => Column | undefined) | undefined;
  /** The columns that a key of that batch stands for. */
  readonly #claimed = new Set<Column>();
  #unseen: Column[];
  #result = emptyResult();

  /** `header` is absent where each record brings its own keys. */
  constructor(plan: Plan, header: readonly string[] | undefined, wants: Wants, firstRow?: ReadonlyMap<string, Cell>) {
    this.#plan = plan;
    this.#wants = wants;
    this.#binding = bind(plan, header ?? [], "table");
    this.#recordBindings = new RecordBindings(plan);
    this.#accumulators = new Accumulators(plan);
    this.#packer = wants.packedRows && new RowPacker();
    this.#unseen = header ? [] : quietColumnsOf(plan);
    this.#checker = new RowChecker(plan, this.#report.bind(this), this.#sequences.follow.bind(this.#sequences));
    this.#checker.firstRow = firstRow;
  }

  get isFull(): boolean {
    return this.#findings.count + this.#result.cells.length + (this.#packer?.count ?? 0) >= MAX_ENTRIES;
  }

  /** Hands over what has been gathered, and starts afresh. */
  take(lines: number): BlockResult {
    const result = {
      ...this.#result,
      lines,
      findings: this.#findings.take(),
      sequences: this.#sequences.take(),
      partials: this.#accumulators.take(),
      packedRows: this.#packer?.take(),
      unseen: this.#unseen.map(({ label }) => label),
    };
    this.#result = emptyResult();
    return result;
  }

  /** Records can share a batch if each key means the same whatever others stand beside it, and is no fault in itself. */
  admitsKey(key: string): boolean {
    if (isBlank(key) || !key.isWellFormed()) return false;
    const column = (this.#columnOfKey ??= keyMatcher(this.#plan.columns))(key);
    if (column === undefined) return this.#plan.source.extra_columns !== "forbid";
    if (this.#claimed.has(column)) return false;
    this.#claimed.add(column);
    return true;
  }

  blank(line: number): void {
    this.#result.blankRows++;
    if (this.#wants.records) this.#result.starts.push(-line);
  }

  copy(json: string): void {
    this.#result.copies.push(json);
  }

  malformed(failure: TableFailure, line: number, cells: readonly Cell[] = []): void {
    this.#startRow(line, cells);
    this.#report(MALFORMED, undefined, undefined, failure);
    this.#packer?.addCells(cells, this.#cursor, { isMalformed: true });
  }

  add(batch: Batch): void {
    if (this.#checker.firstRow === undefined) this.#noteFirstRow(batch);
    if (batch instanceof SpanBatch) this.#addVectors(batch);
    else for (let row = 0; row < batch.rows; row++) this.#addRow(batch, row);
  }

  #addRow(batch: Batch, row: number): void {
    const checker = this.#checker;
    const cells = batch.cellsOf(row);
    const keys = batch.keysOf(row);
    const binding = this.#bindingOf(keys);
    this.#startRow(batch.line(row), cells);
    if (this.#unseen.length > 0)
      this.#unseen = this.#unseen.filter(({ slot }) => binding.places[slot]!.index === ABSENT);
    checker.moveTo(binding, cells);
    if (keys !== undefined) checker.checkKeys();
    checker.checkAll();
    this.#accumulators.addRow(checker, this.#cursor);
    if (this.#wants.packedRows === "all" || (this.#packer && this.#hasFailed))
      this.#keepRow(cells, keys && binding.fields.slice(0, cells.length));
  }

  #addVectors(batch: SpanBatch): void {
    const { bound, prefilter } = (this.#vectorized ??= this.#vectorize(batch));
    const checker = this.#checker;
    const rows = new BatchCursor(bound, checker, this.#cursor, this.#result.rows);
    prefilter.run(bound.begin());

    const check = (field: Field, column: PrefilteredColumn): void => {
      if (column.orders.length > 0) this.#catchUp(column, rows);
      checker.check(field);
    };
    for (let row = prefilter.nextDoubtfulRow(0); row < batch.rows; row = prefilter.nextDoubtfulRow(row + 1)) {
      rows.moveTo(row);
      prefilter.forEachDoubt(row, check);
      if (this.#wants.packedRows === "failing" && this.#hasFailed) this.#keepSpans(bound, row);
    }
    rows.moveTo(batch.rows);
    for (const column of prefilter.columns) if (column.orders.length > 0) this.#catchUp(column, rows);

    for (let row = 0; this.#wants.packedRows === "all" && row < batch.rows; row++) {
      rows.moveTo(row);
      this.#keepSpans(bound, row);
    }
    this.#accumulators.addBatch(rows, (row) => {
      rows.moveTo(row);
      checker.moveTo(this.#bindingOf(batch.keysOf(row)), batch.cellsOf(row));
    });
    this.#unseen = this.#unseen.filter(({ slot }) => {
      const { index } = bound.binding.places[slot]!;
      return index === ABSENT || batch.firstRowWith(index) < 0;
    });
    for (let row = 0; this.#wants.records && row < batch.rows; row++) this.#result.starts.push(batch.line(row));
    this.#result.rows += batch.rows;
  }

  #vectorize(batch: SpanBatch): { bound: BoundBatch; prefilter: BatchPrefilter } {
    const bound = new BoundBatch(this.#plan, batch, this.#binding);
    return { bound, prefilter: new BatchPrefilter(bound, this.#checker.firstRow!) };
  }

  /** Tells a column's rules about order of the last cell before the cursor's row that the kernels have cleared. */
  #catchUp({ orders, present, absent }: PrefilteredColumn, rows: BatchCursor): void {
    for (const order of orders) {
      const field = (present ?? absent)!;
      const previous = order.catchUp(rows.row);
      if (previous >= 0) this.#sequences.skipTo(order.step.rule, field.label, rows.cellAt(previous, field));
    }
  }

  #bindingOf(keys: readonly string[] | undefined): Binding {
    return keys === undefined ? this.#binding : this.#recordBindings.get(keys);
  }

  #noteFirstRow(batch: Batch): void {
    const checker = this.#checker;
    checker.moveTo(this.#bindingOf(batch.keysOf(0)), batch.cellsOf(0));
    checker.firstRow = this.#result.firstRow = new Map(
      checker.fields.map((field) => [field.label, checker.read(field)]),
    );
  }

  #keepSpans({ batch, binding }: BoundBatch, row: number): void {
    if (batch.keys === undefined) return this.#packer!.addSpans(batch, row, this.#cursor);
    this.#keepRow(
      batch.cellsOf(row),
      batch.columnsOf(row).map((index) => binding.fields[index]!),
    );
  }

  /** `fields` are given for a record that brings its own keys. */
  #keepRow(cells: readonly Cell[], fields: readonly Field[] | undefined): void {
    // The kernels trim in place, and a row must look the same by either path.
    const shown = this.#plan.source.trim ? cells.map(({ text, type }) => ({ text: text.trim(), type })) : cells;
    this.#packer!.addCells(shown, this.#cursor, { labels: fields?.map(({ label }) => label) });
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

  #report(cause: Cause, column: string | undefined, cell: Cell | undefined, failure: Failure): void {
    if (cell !== undefined) this.#accumulators.addFailure(cause.index, cell, this.#cursor);
    this.#findings.add(cause, column, cell, failure, this.#cursor);
  }
}
