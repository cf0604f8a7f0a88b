import type { ReadSettings } from "./open.js";
import type { RowSource } from "./rows.js";

/** A file of tables that are not text. Its reader needs to seek, so it is given a path. */
export interface TableFile {
  /** In the workbook's order, hidden ones last. Empty for a format that holds one nameless table. */
  sheets: string[];
  /** Nothing if the table has not even a header. */
  open(sheet: string | undefined, expected: ReadSettings): Promise<RowSource | undefined>;
  /** Where the table is stored in groups of rows: how many, and the same file with only some of them. */
  groups?: { count: number; slice(from: number, to: number): TableFile };
  close(): void;
}

export type TableFileFormat = "xlsx" | "parquet";

export async function openTableFile(format: TableFileFormat, path: string): Promise<TableFile> {
  if (format === "xlsx") return (await import("./xlsx/workbook.js")).openWorkbook(path);
  return (await import("./parquet/parquet.js")).openParquet(path);
}
