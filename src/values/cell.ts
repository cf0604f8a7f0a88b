/**
 * What the input itself says a cell is. CSV and forms know only `text`. A `number` is spelt with a decimal point
 * and a `date` in ISO 8601, whatever the rule file's settings. A `numeral` is a `number` that may also pass for text,
 * as in a workbook, where typing digits makes one. `nested` holds JSON text.
 */
export type CellType = "text" | "number" | "numeral" | "boolean" | "date" | "null" | "nested" | "undecodable";

export interface Cell {
  readonly text: string;
  readonly type: CellType;
  /** Set on a value in a `sensitive` column. No message may hold its text, or anything worked out from it. */
  readonly isSensitive?: boolean;
}

/** Whether the input itself says that the cell is a number. */
export const isTypedNumber = (type: CellType): boolean => type === "number" || type === "numeral";

/** The position, in a row, of a column that the input lacks. */
export const ABSENT = -1;

/** Shown in place of a sensitive value. */
export const MASK = "***";

export const textCell = (text: string): Cell => ({ text, type: "text" });
export const EMPTY_CELL = textCell("");
export const NULL_CELL: Cell = { text: "", type: "null" };

/** For text that may hold lone surrogates, which is how readers mark bytes that they could not decode. */
export const decodedCell = (text: string): Cell =>
  text.isWellFormed() ? textCell(text) : { text: text.toWellFormed(), type: "undecodable" };

export const nestedCell = (text: string): Cell => ({ text: text.toWellFormed(), type: "nested" });

/** A JavaScript value as a cell. Nothing for an object. */
export function scalarCell(value: unknown): Cell | undefined {
  if (typeof value === "string") return decodedCell(value);
  if (typeof value === "number" || typeof value === "bigint") return { text: String(value), type: "number" };
  if (typeof value === "boolean") return { text: String(value), type: "boolean" };
  if (value === null || value === undefined) return NULL_CELL;
  return typeof value === "object" ? undefined : nestedCell(typeof value);
}
