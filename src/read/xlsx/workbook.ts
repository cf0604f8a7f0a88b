// An XLSX workbook. Its shared strings and styles are held in memory; its sheets are streamed.
import type { TableFile } from "../table-file.js";
import { Archive } from "./archive.js";
import { type Contents, readContents } from "./contents.js";
import { SharedStrings } from "./shared-strings.js";
import { type Lookups, readSheet } from "./sheet.js";
import { readStyles } from "./styles.js";
import { openTable } from "./table.js";

export async function openWorkbook(path: string): Promise<TableFile> {
  const archive = await Archive.open(path);
  try {
    return tableFileOf(archive, await readContents(archive));
  } catch (error) {
    archive.close();
    throw error;
  }
}

function tableFileOf(archive: Archive, { sheets, strings, styles, is1904 }: Contents): TableFile {
  const names = [...sheets.keys()];
  let lookups: Lookups | undefined;
  return {
    sheets: names,
    async open(sheet, expected) {
      lookups ??= {
        strings: await SharedStrings.read(archive, strings),
        styles: await readStyles(archive, styles),
        is1904,
      };
      return openTable(readSheet(archive, sheets.get(sheet ?? names[0]!)!, lookups), expected);
    },
    close: () => archive.close(),
  };
}
