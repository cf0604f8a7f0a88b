import { type Cell, EMPTY_CELL } from "../values/cell.js";

/** The cells, cut or padded to `count`. */
export const fitRow = (cells: Cell[], count: number): Cell[] =>
  cells.length === count ? cells : Array.from({ length: count }, (_, index) => cells[index] ?? EMPTY_CELL);
