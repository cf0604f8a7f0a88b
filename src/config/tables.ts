// Finds tables by name.
import { RowcheckError } from "../errors.js";
import type { Table } from "../model/config.js";
import { looseName, quote } from "../values/text.js";
import { suggest } from "./nearest.js";

export const namesOf = (tables: readonly Table[]): string[] => tables.flatMap(({ name }) => name ?? []);

/** The table that the user named. A rule file without `[tables]` takes any name, and a lone table needs none. */
export function chooseTable(tables: readonly Table[], name: string | undefined): Table {
  const [first] = tables as [Table];
  if (first.name === undefined || (name === undefined && tables.length === 1)) return first;
  if (name === undefined)
    throw new RowcheckError(`the rule file has several tables; name one of ${namesOf(tables).join(", ")}`);
  const table =
    tables.find((each) => each.name === name) ?? tables.find((each) => looseName(each.name!) === looseName(name));
  if (table === undefined)
    throw new RowcheckError(`there is no table ${quote(name)}; ${suggest(name, namesOf(tables))}`);
  return table;
}

const wordsOf = (name: string): string =>
  ` ${looseName(name)
    .replaceAll(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;

/** The table that a file or sheet is called after, as `2026 Orders` is after `orders`. The longest name wins. */
export function tableCalled<Named extends Pick<Table, "name">>(
  title: string,
  tables: readonly Named[],
): Named | undefined {
  const fitting = tables.filter(({ name }) => name !== undefined && wordsOf(title).includes(wordsOf(name)));
  return fitting.find(({ name }) => name === title) ?? fitting.sort((a, b) => b.name!.length - a.name!.length)[0];
}
