// Decides which table each input, or each sheet of a workbook, belongs to.
import { basename } from "node:path";
import { suggest } from "../config/nearest.js";
import { chooseTable, namesOf, tableCalled } from "../config/tables.js";
import { RowcheckError } from "../errors.js";
import type { Table } from "../model/config.js";
import type { Note } from "../read/rows.js";
import { listSome, quote } from "../values/text.js";
import { type Input, mayHoldSheets } from "./content.js";

/** `orders` for `exports/orders.csv.gz`. */
export const stemOf = (file: string): string => basename(file).replace(/(\.[A-Za-z]\w*)?(\.gz)?$/, "");

export function tableOf({ file, table: name }: Input, tables: readonly Table[]): Table {
  if (name !== undefined || tables.length === 1) return chooseTable(tables, name);
  const table = file === undefined ? undefined : tableCalled(stemOf(file), tables);
  if (table !== undefined) return table;
  const remedy = `write NAME=${file ?? "-"}, where NAME is one of ${listSome(namesOf(tables), 40)}`;
  throw new RowcheckError(`${file ?? "standard input"} belongs to no table; ${remedy}`);
}

/** `wanted` is the one sheet that the user asked for. */
export function sheetsOf(
  input: Input,
  sheets: readonly string[],
  wanted: string | undefined,
  tables: readonly Table[],
  note: Note,
): [string, Table][] {
  const existing = (sheet: string): string => {
    const found =
      sheets.find((each) => each === sheet) ?? sheets.find((each) => each.toLowerCase() === sheet.toLowerCase());
    if (found === undefined) throw new RowcheckError(`there is no sheet ${quote(sheet)}; ${suggest(sheet, sheets)}`);
    return found;
  };
  const offered = wanted === undefined ? sheets : [existing(wanted)];

  if (input.table === undefined && tables.length > 1) {
    const byName = tables.filter(({ source }) => source.sheet === undefined);
    const pairs = offered.flatMap((sheet): [string, Table][] => {
      const table = tables.find(({ source }) => source.sheet === sheet) ?? tableCalled(sheet, byName);
      return table ? [[sheet, table]] : [];
    });
    const left = offered.filter((sheet) => !pairs.some(([taken]) => taken === sheet));
    if (pairs.length > 0 && left.length > 0)
      note(`no table is called after the sheets ${listSome(left.map(quote))}, which are not checked`);
    if (pairs.length > 0) return pairs;
  }

  const table = tableOf(input, tables);
  const declared = wanted ?? table.source.sheet;
  const sheet =
    declared === undefined ? (sheets.find((each) => tableCalled(each, [table])) ?? sheets[0]!) : existing(declared);
  if (declared === undefined && sheets.length > 1)
    note(`only the sheet ${quote(sheet)} is checked; --sheet picks another`);
  return [[sheet, table]];
}

/** Matches inputs to tables before anything is read, as far as that can be done. Returns them if all are known. */
export function refuseMismatch(
  inputs: readonly Input[],
  tables: readonly Table[],
  allowsMissing: boolean,
): Table[] | undefined {
  const plain = tables.length === 1 ? inputs : inputs.filter((input) => !mayHoldSheets(input));
  const given = plain.map((input) => tableOf(input, tables));
  if (plain.length < inputs.length) return undefined;
  if (!allowsMissing) refuseMissing(tables.filter((table) => !given.includes(table)));
  return given;
}

export function refuseMissing(withoutInput: readonly Table[]): void {
  const names = withoutInput.filter(({ optional }) => !optional).map(({ name }) => name ?? "the table");
  if (names.length === 0) return;
  throw new RowcheckError(
    `there is no input for ${listSome(names)}; give each as NAME=FILE, or use --allow-missing-tables`,
  );
}
