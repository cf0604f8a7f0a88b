// A workbook's limits, which docs/workbooks.md lists, and what is said when one is damaged or past them.
import { RowcheckError } from "../../errors.js";
import { MIB } from "../../limits.js";

export const MAX_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 16_384;
export const MAX_PARTS = 50_000;
export const MAX_STYLES = 1_000_000;
export const MAX_NUMBER_FORMATS = 50_000;
export const MAX_TOKEN_BYTES = 4 * MIB;
export const MAX_CELL_LENGTH = 1_000_000;
export const MAX_SHARED_BYTES = 2048 * MIB;
export const MAX_INDEX_BYTES = 16 * MIB;

/** How many times its packed size something may become. */
export const MAX_EXPANSION = 200;
/** Up to these sizes, any expansion is allowed: of one part, and of a sheet by repeating shared strings. */
export const FREE_PART_BYTES = 100 * MIB;
export const FREE_TEXT_LENGTH = 1024 * MIB;

export const damaged = (cause: string): RowcheckError =>
  new RowcheckError(`the workbook is cut off or damaged (${cause}); get a fresh copy`);

export const pastLimit = (cause: string): RowcheckError =>
  new RowcheckError(`the workbook is past a limit: ${cause}; if it is genuine, export the sheet as CSV`);

/** The workbook's own text, made fit for a message. */
export const excerpt = (text: string): string => JSON.stringify(text.slice(0, 60));
