// Reads a JavaScript object the way the JSON reader reads its text.
import { MAX_COLUMNS, MAX_NESTING } from "../limits.js";
import { type Cell, decodedCell, NULL_CELL } from "../values/cell.js";

export interface KeyedCells {
  keys: string[];
  cells: Cell[];
}

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && Object.prototype.toString.call(value) === "[object Object]";

/**
 * Nested values get dotted keys. An object is a cell of its own only if it is empty or `isNamed`.
 * Throws an error whose message says why `row` is no record.
 */
export function readObject(row: unknown, isNamed: (key: string) => boolean): KeyedCells {
  if (!isPlain(row)) throw new Error("must be an object with a value for each column");
  const record: KeyedCells = { keys: [], cells: [] };

  function add(object: Record<string, unknown>, prefix: string, depth: number): void {
    if (depth > MAX_NESTING) throw new Error(`nests more than ${MAX_NESTING} deep`);
    for (const name of Object.keys(object)) {
      const key = prefix + name;
      const value = object[name];
      const hasChildren = isPlain(value) && Object.keys(value).length > 0;
      if (!hasChildren || isNamed(key)) {
        if (record.keys.push(key) > MAX_COLUMNS) throw new Error(`has more than ${MAX_COLUMNS} values`);
        record.cells.push(cellOf(value));
      }
      if (hasChildren) add(value, `${key}.`, depth + 1);
    }
  }

  add(row, "", 1);
  return record;
}

function cellOf(value: unknown): Cell {
  if (typeof value === "string") return decodedCell(value);
  if (typeof value === "number" || typeof value === "bigint") return { text: String(value), type: "number" };
  if (typeof value === "boolean") return { text: String(value), type: "boolean" };
  if (value === null || value === undefined) return NULL_CELL;
  if (value instanceof Date) return { text: value.toJSON() ?? "Invalid Date", type: "date" };
  return { text: JSON.stringify(value) ?? typeof value, type: "nested" };
}
