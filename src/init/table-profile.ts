// Takes a table's rows from a reader, and keeps a profile of each column.
import type { Batch } from "../batch/batch.js";
import { type BlockResult, emptyResult } from "../engine/block-result.js";
import type { TableFailure } from "../messages/failure.js";
import { wordsFor } from "../messages/wording.js";
import { EVERY_COLUMN } from "../model/config.js";
import type { BatchConsumer } from "../pipeline/parallel/block-checker.js";
import type { Note } from "../read/rows.js";
import type { Cell } from "../values/cell.js";
import { copyOf, isBlank, looseName, plural, quote } from "../values/text.js";
import { ColumnProfile } from "./column-profile.js";
import { KeyBudget } from "./key-watch.js";
import { Trials } from "./trials.js";

export const MAX_DRAFTED_COLUMNS = 2000;
const MAX_NAME_LENGTH = 500;
const MAX_FAULTS_SHOWN = 10;

const canHaveRules = (name: string): boolean =>
  !isBlank(name) && name !== EVERY_COLUMN && name.length <= MAX_NAME_LENGTH && name.isWellFormed();

export class TableProfile implements BatchConsumer {
  readonly isFull = false;
  readonly isJson: boolean;
  readonly columns = new Map<string, ColumnProfile>();
  /** The well-formed ones. */
  rows = 0;
  /** The malformed ones too. */
  records = 0;
  /** What is wrong with the input whatever the rules. */
  faults = 0;
  hasUnlistedColumns = false;
  /** What to add to a reader's line. Absent where the input's lines are not the reader's. */
  linesBefore: number | undefined = 0;
  readonly #note: Note;
  readonly #trims: boolean;
  readonly #trials = new Trials();
  readonly #keyBudget = new KeyBudget();
  readonly #byLooseName = new Map<string, ColumnProfile[]>();
  readonly #header: (ColumnProfile | undefined)[];

  /** `header` is absent where each record brings its own keys. */
  constructor(header: readonly string[] | undefined, note: Note, trims = false) {
    this.isJson = header === undefined;
    this.#note = note;
    this.#trims = trims;
    this.#header = this.#columnsOf(header ?? [], (fault) => this.#fault(`the header ${fault}`));
  }

  add(batch: Batch): void {
    for (let row = 0; row < batch.rows; row++) this.#addRow(batch.cellsOf(row), batch.line(row), batch.keysOf(row));
  }

  #addRow(cells: readonly Cell[], line: number, keys: readonly string[] | undefined): void {
    this.rows++;
    this.records++;
    const columns = keys ? this.#columnsOf(keys, (fault) => this.#faultAt(line, fault)) : this.#header;
    cells.forEach((cell, index) => {
      if (cell.type === "undecodable")
        this.#faultAt(line, `has bytes in column ${index + 1} that are not valid in the encoding; try --encoding`);
      else columns[index]?.add(this.#trims ? { text: cell.text.trim(), type: cell.type } : cell);
    });
  }

  malformed(failure: TableFailure, line: number): void {
    this.records++;
    this.#faultAt(line, wordsFor(failure));
  }

  blank(): void {}

  copy(): void {}

  admitsKey(): boolean {
    return true;
  }

  /** A profile keeps all that it has made of the rows. */
  take(lines: number): BlockResult {
    if (this.linesBefore !== undefined) this.linesBefore += lines;
    return emptyResult();
  }

  /** To be called after the last row. */
  finish(): void {
    if (this.isJson) for (const name of this.columns.keys()) this.#doubtParentsOf(name);
    if (this.faults > 0) this.#note(`the input has ${plural(this.faults, "fault")} that a check will report too`);
  }

  #columnsOf(names: readonly string[], refuse: (fault: string) => void): (ColumnProfile | undefined)[] {
    const seen = new Set<string>();
    return names.map((name) => {
      if (seen.has(name) && !isBlank(name)) return void refuse(`has the name ${quote(name.slice(0, 80))} twice`);
      seen.add(name);
      if (!name.isWellFormed()) refuse("has bytes in a name that are not valid in the encoding; try --encoding");
      const column = this.columns.get(name) ?? this.#addColumn(name);
      if (column === undefined && this.isJson) {
        this.#doubt(name);
        this.#doubtParentsOf(name);
      }
      return column;
    });
  }

  #addColumn(written: string): ColumnProfile | undefined {
    if (this.columns.size === MAX_DRAFTED_COLUMNS || !canHaveRules(written))
      return void (this.hasUnlistedColumns = true);
    const name = copyOf(written);
    const column = new ColumnProfile(name, this.columns.size === 0, this.#trials, this.#keyBudget);
    this.columns.set(name, column);
    this.#byLooseName.set(looseName(name), [...(this.#byLooseName.get(looseName(name)) ?? []), column]);
    return column;
  }

  /** Once a rule file names an object, the object is a cell too. */
  #doubtParentsOf(name: string): void {
    for (let dot = name.indexOf("."); dot >= 0 && dot <= MAX_NAME_LENGTH; dot = name.indexOf(".", dot + 1))
      this.#doubt(name.slice(0, dot));
  }

  #doubt(name: string): void {
    for (const column of this.#byLooseName.get(looseName(name)) ?? []) column.hasUnseenCells = true;
  }

  #faultAt(line: number, reason: string): void {
    const hasLine = line > 0 && this.linesBefore !== undefined;
    this.#fault(`${hasLine ? `the row on line ${this.linesBefore! + line}` : `row ${this.records}`} ${reason}`);
  }

  #fault(message: string): void {
    if (++this.faults <= MAX_FAULTS_SHOWN) this.#note(message);
  }
}
