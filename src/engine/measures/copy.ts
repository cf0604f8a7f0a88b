// Copies rows as NDJSON for a SQL engine, and notes which types each column's cells all fit.
import { isoDay } from "../../values/calendar.js";
import type { Cell } from "../../values/cell.js";
import type { Moment } from "../../values/date.js";
import { decompose } from "../../values/number.js";
import type { ValueParser } from "../../values/value-parser.js";
import type { RowChecker } from "../row/row-checker.js";
import type { Accumulator } from "./accumulator.js";
import type { ColumnType } from "./measure.js";

/** Narrowest first. */
export const INFERRED_TYPES = ["integer", "number", "boolean", "date", "datetime"] as const;

export interface Copy {
  /** Each cell stands under its column's `keyOf`; and under that key and `v` as SQL spells it, if that differs. */
  lines: string;
  /** By label, for columns with a value: a bit for each of INFERRED_TYPES that all the cells fit. */
  fits: [label: string, bits: number][];
}

/** Lower-case and plain, since SQL would take `Value` and `value` for one name. */
export const keyOf = (label: string): string => `c${label.replace(/[^a-z0-9]/g, (unit) => `_${unit.charCodeAt(0)}_`)}_`;

const bitsOf = (...types: (typeof INFERRED_TYPES)[number][]): number =>
  types.reduce((bits, type) => bits | (1 << INFERRED_TYPES.indexOf(type)), 0);
const [INTEGER, NUMBER, BOOLEAN, DATE, DATETIME] = [
  bitsOf("integer", "number"),
  bitsOf("number"),
  bitsOf("boolean"),
  bitsOf("date", "datetime"),
  bitsOf("datetime"),
];

interface CopiedColumn {
  key: string;
  type: ColumnType | undefined;
  readDate: (cell: Cell) => Moment | undefined;
}

export class CopyAccumulator implements Accumulator {
  readonly #parser: ValueParser;
  readonly #columns = new Map<string, CopiedColumn>();
  #copy = { lines: "", fits: new Map<string, number>() };

  constructor(types: readonly [string, ColumnType, string?][], parser: ValueParser) {
    this.#parser = parser;
    for (const [label, type, format] of types)
      this.#columns.set(label, { key: keyOf(label), type, readDate: parser.dates(format) });
  }

  addRow(row: RowChecker): void {
    const { fits } = this.#copy;
    const pairs = new Map<string, string>();
    for (const field of row.fields) {
      const { label } = field;
      const cell = row.read(field);
      let column = this.#columns.get(label);
      if (column === undefined)
        this.#columns.set(label, (column = { key: keyOf(label), type: undefined, readDate: this.#parser.dates() }));
      const known = fits.get(label) ?? -1;
      const isMissing = this.#parser.isMissing(cell);
      const [bits, spelt] = isMissing
        ? [-1]
        : known === 0 && column.type === undefined
          ? [0]
          : this.#typed(cell, column);
      fits.set(label, known & bits);
      if (isMissing) continue;
      // A cell that does not fit its declared type is NULL, and has a finding of its own.
      const text = column.type === undefined || column.type === "text" ? cell.text : spelt;
      if (text === undefined || pairs.has(label)) continue;
      const respelt = spelt === undefined || spelt === text ? "" : `,"${column.key}v":"${spelt}"`;
      pairs.set(label, `"${column.key}":${JSON.stringify(text)}${respelt}`);
    }
    this.#copy.lines += `{${[...pairs.values()].join()}}\n`;
  }

  /** The types that the cell fits, and its spelling in SQL. */
  #typed(cell: Cell, { type, readDate }: CopiedColumn): [bits: number, spelt?: string] {
    const number =
      type === undefined || type === "integer" || type === "number" ? this.#parser.number(cell) : undefined;
    if (number !== undefined) {
      const { significant, exponent } = decompose(number);
      const isWhole = cell.type === "number" ? significant.length <= exponent : !/[.e]/i.test(number.digits);
      // Codes such as 007, and identifiers too long for any integer, stay text unless declared.
      if (type === undefined && /^[+-]?(0\d|\d{39})/.test(number.digits)) return [0];
      if (type === "integer" && !isWhole) return [0];
      return [
        isWhole && exponent <= 38 && (type !== undefined || !/[.e]/i.test(number.digits)) ? INTEGER : NUMBER,
        number.digits,
      ];
    }
    const word = cell.text.trim().toLowerCase();
    if (type === "boolean" ? /^(true|false|1|0)$/.test(word) : type === undefined && /^(true|false)$/.test(word))
      return [BOOLEAN, word];

    const date = type === undefined || type === "date" || type === "datetime" ? readDate(cell) : undefined;
    if (date === undefined) return [0];
    if (!date.hasTime) return [DATE, isoDay(date.day)];
    const microseconds = String(Math.floor(date.nanoseconds / 1000)).padStart(3, "0");
    return [DATETIME, new Date(this.#parser.zone.toWall(date.instant)).toISOString().replace("Z", microseconds)];
  }

  take(): Copy {
    const copy = this.#copy;
    this.#copy = { lines: "", fits: new Map() };
    return { lines: copy.lines, fits: [...copy.fits] };
  }
}
