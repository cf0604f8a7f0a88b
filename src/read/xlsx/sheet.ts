// Reads a worksheet's XML into rows of cells.
import { MAX_RECORD_BYTES, MIB } from "../../limits.js";
import type { TableFailure } from "../../messages/failure.js";
import { type Cell, decodedCell, EMPTY_CELL, textCell } from "../../values/cell.js";
import type { Archive } from "./archive.js";
import { isoCell, numberCell } from "./numbers.js";
import { scanPart } from "./part.js";
import { columnOf, referenceTo, wholeNumber } from "./references.js";
import {
  damaged,
  excerpt,
  FREE_TEXT_LENGTH,
  MAX_EXPANSION,
  MAX_ROWS,
  MAX_SHEET_COLUMNS,
  pastLimit,
} from "./refusals.js";
import type { SharedStrings } from "./shared-strings.js";
import type { NumberFormat } from "./styles.js";
import { resolveEscapes, TextGatherer } from "./xml-text.js";
import type { Tag, XmlHandler } from "./xml.js";

/** Only the cells that hold something, so that one far to the right costs nothing. */
export interface SheetRow {
  line: number;
  cells: Cell[];
  /** Each cell's column, from 0 and rising. */
  columns: number[];
  /** The length of all its texts. */
  length: number;
  /** Why its values cannot be known. It follows the words "the row". */
  damage: TableFailure | undefined;
}

/** What the sheets of a workbook have in common. */
export interface Lookups {
  strings: SharedStrings;
  styles: NumberFormat[];
  is1904: boolean;
}

/** The depths of `worksheet/sheetData/row/c/v`. */
const [ROOT, DATA, ROW, CELL, VALUE] = [0, 1, 2, 3, 4];
const BATCH_LENGTH = MIB;
const BOOLEANS = new Map(Object.entries({ 0: "FALSE", 1: "TRUE", false: "FALSE", true: "TRUE" }));
const UNKNOWN_RESULT = textCell("=");

/** The rows that the sheet lists, a batch at a time. */
export async function* readSheet(archive: Archive, part: string, lookups: Lookups): AsyncGenerator<SheetRow[], void> {
  const sheet = new SheetHandler(lookups, Math.max(FREE_TEXT_LENGTH, archive.packedSize * MAX_EXPANSION));
  for await (const _pause of scanPart(archive, part, sheet)) yield sheet.takeRows();
  if (!sheet.hasData) throw damaged(`${excerpt(part)} is no worksheet`);
}

const rowAt = (line: number): SheetRow => ({ line, cells: [], columns: [], length: 0, damage: undefined });

class SheetHandler extends TextGatherer implements XmlHandler {
  isFull = false;
  hasData = false;
  readonly #lookups: Lookups;
  #lengthLeft: number;
  #rows: SheetRow[] = [];
  #batchLength = 0;
  /** Whatever is deeper than this belongs to an element that holds no cells. */
  #ignoredBelow = Infinity;
  #row = rowAt(0);
  #isNumbered = false;
  #column = -1;
  #type = "n";
  #style: string | undefined;
  #hasFormula = false;
  #hasValue = false;

  constructor(lookups: Lookups, mostLength: number) {
    super();
    this.#lookups = lookups;
    this.#lengthLeft = mostLength;
  }

  takeRows(): SheetRow[] {
    this.isFull = false;
    this.#batchLength = 0;
    return this.#rows.splice(0);
  }

  open(name: string, depth: number, tag: Tag): void {
    if (depth > this.#ignoredBelow || depth === ROOT) return;
    if (depth === CELL && name === "c") this.#openCell(tag);
    else if (depth === VALUE && (name === "v" || name === "is")) this.#openValue(name);
    else if (depth === ROW && name === "row") this.#openRow(tag);
    else if (depth === DATA && name === "sheetData") this.hasData = true;
    else if (depth > VALUE) this.openRun(name);
    else this.#ignore(name, depth);
  }

  close(name: string, depth: number): void {
    if (depth >= this.#ignoredBelow) {
      if (depth === this.#ignoredBelow) this.#ignoredBelow = Infinity;
    } else if (depth >= VALUE) this.closeRun(name);
    else if (depth === CELL) this.#closeCell();
    else if (depth === ROW) this.#closeRow();
  }

  #ignore(name: string, depth: number): void {
    const isFormula = depth === VALUE && name === "f";
    const isInPlace = depth === DATA ? name !== "row" : isFormula || name === "extLst";
    if (!isInPlace) throw damaged(`a stray element ${excerpt(name)} stands near row ${this.#row.line}`);
    this.#hasFormula ||= isFormula;
    this.#ignoredBelow = depth;
  }

  #openRow(tag: Tag): void {
    const number = tag.attribute("r");
    const previous = this.#row.line;
    const line = number === undefined ? previous + 1 : wholeNumber(number);
    if (!(line > previous && line <= MAX_ROWS)) {
      throw damaged(
        `a row ${excerpt(number ?? String(line))} follows row ${previous}, but rows rise from 1 to ${MAX_ROWS}`,
      );
    }
    this.#row = rowAt(line);
    this.#isNumbered = number !== undefined;
    this.#column = -1;
  }

  #openCell(tag: Tag): void {
    const reference = tag.attribute("r");
    const row = this.#row;
    let column = this.#column + 1;
    let line = row.line;
    if (reference !== undefined) {
      let letters = 0;
      while (reference.charCodeAt(letters) > 0x39) letters++;
      column = columnOf(reference, letters);
      line = wholeNumber(reference, letters);
      // A row without a number takes that of its cells.
      if (!this.#isNumbered && line > row.line && line <= MAX_ROWS) row.line = line;
      this.#isNumbered = true;
    }
    if (!(column > this.#column && column < MAX_SHEET_COLUMNS && line === row.line)) {
      throw damaged(`a cell ${excerpt(reference ?? referenceTo(column, line))} is out of place in row ${row.line}`);
    }
    this.#column = column;
    this.#type = tag.attribute("t") ?? "n";
    this.#style = tag.attribute("s");
    this.#hasFormula = this.#hasValue = false;
  }

  /** A cell may have both a value and an inline string. Its type says which one counts. */
  #openValue(name: string): void {
    const isInline = name === "is";
    if (this.#hasValue) {
      if (isInline !== (this.#type === "inlineStr")) return void (this.#ignoredBelow = VALUE);
      if (this.takeText() !== "" && !isInline) throw damaged(`cell ${this.#reference} has two values`);
    }
    if (isInline) this.#type = "inlineStr";
    this.#hasValue = true;
    this.wantsText = !isInline;
  }

  #closeCell(): void {
    const stored = this.takeText();
    const cell = stored === "" ? this.#emptyCell() : this.#cellOf(stored);
    if (cell === undefined) {
      const fault =
        this.#type === "s" ? "refers to a shared string that is not there" : "has a value unfit for its type";
      throw damaged(`cell ${this.#reference} ${fault}: ${excerpt(stored)}`);
    }
    if (cell.text === "") return;
    const row = this.#row;
    row.cells.push(cell);
    row.columns.push(this.#column);
    row.length += cell.text.length;
    if (row.length > MAX_RECORD_BYTES) throw pastLimit(`row ${row.line} is longer than ${MAX_RECORD_BYTES / MIB} MiB`);
  }

  #emptyCell(): Cell {
    const isEmptyText = this.#hasValue && (this.#type === "str" || this.#type === "inlineStr");
    if (!this.#hasFormula || isEmptyText) return EMPTY_CELL;
    this.#row.damage ??= { code: "unsaved_formula", reference: this.#reference };
    return UNKNOWN_RESULT;
  }

  #cellOf(stored: string): Cell | undefined {
    switch (this.#type) {
      case "s":
        return this.#lookups.strings.at(wholeNumber(stored.trim()));
      case "n":
        return stored.trim() === "" ? this.#emptyCell() : numberCell(stored, this.#format, this.#lookups.is1904);
      case "inlineStr":
      case "str":
      case "e":
        return decodedCell(resolveEscapes(stored));
      case "d":
        return isoCell(stored.trim(), this.#format);
      case "b": {
        const text = BOOLEANS.get(stored.trim());
        return text === undefined ? undefined : textCell(text);
      }
      default:
        return undefined;
    }
  }

  #closeRow(): void {
    const { length } = this.#row;
    this.#rows.push(this.#row);
    this.#batchLength += length;
    this.isFull = this.#batchLength > BATCH_LENGTH;
    this.#lengthLeft -= length;
    if (this.#lengthLeft < 0) throw pastLimit(`its texts repeat to more than ${MAX_EXPANSION} times its size`);
  }

  get #format(): NumberFormat {
    const format = this.#lookups.styles[this.#style === undefined ? 0 : wholeNumber(this.#style)];
    if (format === undefined) throw damaged(`cell ${this.#reference} refers to a style that is not there`);
    return format;
  }

  get #reference(): string {
    return referenceTo(this.#column, this.#row.line);
  }
}
