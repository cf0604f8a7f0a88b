// Writes grids as an XLSX workbook, a piece at a time. Texts are inline strings, which no spreadsheet runs.
import { Readable } from "node:stream";
import { ZipFile } from "yazl";
import type { Note } from "../../read/rows.js";
import { referenceTo } from "../../read/xlsx/references.js";
import { plural } from "../../values/text.js";
import type { Grid, GridRow } from "../annotated.js";
import { inPieces } from "../pieces.js";
import { grouped } from "../text.js";
import { DECLARATION, MAIN, partsAround, sheetPath, STYLES } from "./parts.js";

/** Excel's. */
export const LIMITS = { rows: 1_048_576, columns: 16_384, cellLength: 32_767, nameLength: 31 };
const CUT_MARK = "… (cut short)";
const ERRORS_WIDTH = 60;
/** A fixed time, so that equal runs give equal bytes. */
const ENTRY = { mtime: new Date(1980, 0, 1), forceDosTimestamp: true };

/** What XML cannot hold, what it would change, and text that looks like Excel's own escape. */
// eslint-disable-next-line no-control-regex -- they are the point
const NEEDS_ESCAPE = /[&<>\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };
const escapeOf = (character: string): string =>
  ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;

class SheetWriter {
  cutCells = 0;

  /** Takes the next `count` of `rows`. */
  *sheet({ headings, errorsColumn }: Grid, rows: Iterator<GridRow, void>, count: number): Generator<string> {
    const widths = headings.map((heading, column) => {
      const width = column === errorsColumn ? ERRORS_WIDTH : Math.min(40, Math.max(14, heading.length + 3));
      return `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`;
    });
    const range = `A1:${referenceTo(headings.length - 1, count + 1)}`;
    yield `${DECLARATION}<worksheet xmlns="${MAIN}"><dimension ref="${range}"/><sheetViews><sheetView workbookViewId="0">`;
    yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
    yield `<cols>${widths.join("")}</cols><sheetData>`;
    yield this.#row(1, headings, () => "heading");
    for (let line = 2; line <= count + 1; line++) {
      const { cells, marks } = rows.next().value!;
      yield this.#row(line, cells, (column) => marks.get(column) ?? (column === errorsColumn ? "wrapped" : "plain"));
    }
    yield `</sheetData><ignoredErrors><ignoredError sqref="${range}" numberStoredAsText="1"/></ignoredErrors></worksheet>`;
  }

  #row(line: number, cells: GridRow["cells"], styleOf: (column: number) => keyof typeof STYLES): string {
    let xml = `<row r="${line}">`;
    cells.forEach((cell, column) => {
      const style = STYLES[styleOf(column)];
      const start = `<c r="${referenceTo(column, line)}" s="`;
      if (typeof cell === "number") xml += `${start}${style + 1}"><v>${cell}</v></c>`;
      else if (cell)
        xml += `${start}${style}" t="inlineStr"><is><t xml:space="preserve">${this.#text(cell)}</t></is></c>`;
      else if (style !== STYLES.plain) xml += `${start}${style}"/>`;
    });
    return `${xml}</row>`;
  }

  #text(text: string): string {
    if (text.length > LIMITS.cellLength) {
      this.cutCells++;
      text = text.slice(0, LIMITS.cellLength - CUT_MARK.length) + CUT_MARK;
    }
    return text.replace(NEEDS_ESCAPE, escapeOf);
  }
}

/** A name that Excel allows, and that no earlier sheet has in any case. */
function sheetName(wanted: string, taken: readonly string[]): string {
  const allowed =
    wanted.replace(/[\\/?*:[\]'\p{C}]|^history$/giu, (text) => (text.length > 2 ? `${text}_` : "_")) || "_";
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : ` (${number})`;
    const name = allowed.slice(0, LIMITS.nameLength - suffix.length) + suffix;
    if (!taken.some((each) => each.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** Rows that a sheet cannot hold go on in another. `mostRows` counts the headings. */
export async function* toWorkbook(
  grids: readonly Grid[],
  note: Note,
  mostRows = LIMITS.rows,
): AsyncGenerator<Uint8Array> {
  const writer = new SheetWriter();
  const names: string[] = [];
  const sheets: Generator<string>[] = [];
  for (const grid of grids) {
    const rows = grid.rows();
    const count = grid.countRows();
    for (let done = 0; done === 0 || done < count; done += mostRows - 1) {
      names.push(sheetName(grid.name ?? "Failing rows", names));
      sheets.push(writer.sheet(grid, rows, Math.min(mostRows - 1, count - done)));
      if (done > 0) note(`a sheet holds ${grouped(mostRows)} rows, so they go on in the sheet "${names.at(-1)}"`);
    }
  }

  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): void => void output.destroy(error);
  zip.on("error", fail);
  for (const [path, xml] of Object.entries(partsAround(names)))
    zip.addBuffer(Buffer.from(DECLARATION + xml), path, ENTRY);
  // Lazily, since a sheet takes its rows from where the one before it stopped.
  sheets.forEach((sheet, place) =>
    zip.addReadStreamLazy(sheetPath(place), { ...ENTRY, compressionLevel: 3 }, (open) =>
      open(null, Readable.from(inPieces(sheet), { objectMode: false }).on("error", fail)),
    ),
  );
  zip.end();
  yield* output as AsyncIterable<Uint8Array>;
  if (writer.cutCells > 0)
    note(
      `${plural(writer.cutCells, "cell")} cut to the ${grouped(LIMITS.cellLength)} characters that a workbook allows; .csv has no limit`,
    );
}
