// Finds a dictionary's tables, the attributes that are their columns, and those columns' categories.
import { quote } from "../../values/text.js";
import type { MetaItem } from "./schema.js";
import type { DictionaryRow, Sheet } from "./sheet.js";
import { isActive, rowsOf, valueIn } from "./versions.js";

/** One attribute as a column of one table. */
export interface Placement {
  table: string;
  tablePart: DictionaryRow;
  column: string;
  part: DictionaryRow;
  categories: { values: string[]; meta: MetaItem[] };
}

export const VERSION_1_COLUMNS = ["version1Location", "version1Table", "version1Variable"];

/** `NA` and `null` are ids like any other. */
export const idOf = (row: DictionaryRow): string => row.cell("partID")!;

export const ofType = (parts: readonly DictionaryRow[], type: string): DictionaryRow[] =>
  parts.filter((part) => part.cell("partType") === type);

/** A row's id, and those of these cells that it has. */
export function metaOf(row: DictionaryRow, columns: readonly string[]): MetaItem {
  const cells = columns.map((column) => [column, valueIn(row, column)]).filter(([, text]) => text !== undefined);
  return { partID: idOf(row), ...(Object.fromEntries(cells) as MetaItem) };
}

/** `readSets` is called only if a column names a set. */
export async function placeInVersion2(
  sheet: Sheet,
  parts: readonly DictionaryRow[],
  version: string,
  readSets: () => Promise<Sheet>,
): Promise<Placement[]> {
  const attributes = ofType(parts, "attributes");
  const placed = ofType(parts, "tables")
    .filter((tablePart) => tablePart.cell("class") !== "lookup")
    .flatMap((tablePart) => {
      const table = idOf(tablePart);
      if (isActive(tablePart)) sheet.need([table], `the table ${quote(table)}`);
      const own = attributes.filter((part) => valueIn(part, table) !== undefined);
      return own.map((part) => ({ table, tablePart, column: idOf(part), part }));
    });
  const setRows = placed.some(({ part }) => valueIn(part, "mmaSet")) ? rowsOf(await readSets(), version) : [];

  return placed.map((placement) => {
    const { table, column, part } = placement;
    const setID = valueIn(part, "mmaSet") ?? (column === "measure" ? column : undefined);
    const members = setRows.filter((row) => row.cell("setID") === setID).map(idOf);
    const values = setID === "booleanSet" ? members.map((member) => member.toUpperCase()) : members;
    const meta = [metaOf(part, ["dataType", table, "mmaSet"]), ...values.map((partID) => ({ partID, setID }))];
    return { ...placement, categories: { values, meta } };
  });
}

const namesIn = (row: DictionaryRow, column: string): string[] =>
  (valueIn(row, column) ?? "").split(";").flatMap((name) => name.trim() || []);

const locatedAt = (parts: readonly DictionaryRow[], location: string): DictionaryRow[] =>
  parts.filter((part) => part.cell("version1Location")?.toLowerCase() === location.toLowerCase());

export function placeInVersion1(sheet: Sheet, parts: readonly DictionaryRow[], version: string): Placement[] {
  sheet.need(VERSION_1_COLUMNS, `version ${version}`);
  const attributes = locatedAt(ofType(parts, "attributes"), "variables");
  const categories = locatedAt(parts, "variableCategories");

  function placementsIn(table: string, tablePart: DictionaryRow): Placement[] {
    const isInTable = (part: DictionaryRow): boolean => namesIn(part, "version1Table").includes(table);
    const offered = categories.filter(isInTable);
    return attributes.filter(isInTable).flatMap((part) => {
      const members = offered.filter((each) => each.cell("version1Variable") === part.cell("version1Variable"));
      const values = members.flatMap((member) => namesIn(member, "version1Category"));
      if (values.length > 0) values.push("other");
      const meta = [
        metaOf(part, ["dataType", ...VERSION_1_COLUMNS]),
        ...members.map((member) => metaOf(member, [...VERSION_1_COLUMNS, "version1Category"])),
      ];
      const columns = namesIn(part, "version1Variable");
      return columns.map((column) => ({ table, tablePart, column, part, categories: { values, meta } }));
    });
  }
  return locatedAt(ofType(parts, "tables"), "tables").flatMap((tablePart) =>
    namesIn(tablePart, "version1Table").flatMap((table) => placementsIn(table, tablePart)),
  );
}
