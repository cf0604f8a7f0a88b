// The parts of a workbook that hold no cells.
import { markup } from "../html/markup.js";

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Places in `cellXfs`. A number takes the style that follows its text's. */
export const STYLES = { plain: 1, error: 3, warning: 5, heading: 7, wrapped: 9 };

const TEXT_FORMAT = 49;
const FILLS = ["FFFFC7CE", "FFFFEB9C", "FFE7EAEE"];

/** The text format and the quote prefix keep `=1+1` text even when somebody edits the cell. */
const formats = (font: number, fill: number, wraps: number): string =>
  [`numFmtId="${TEXT_FORMAT}" quotePrefix="1"`, 'numFmtId="0"']
    .map(
      (format) =>
        `<xf ${format} fontId="${font}" fillId="${fill}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"` +
        ` applyFill="1" applyAlignment="1"><alignment vertical="top" wrapText="${wraps}"/></xf>`,
    )
    .join("");

const font = (colour: string, weight = ""): string =>
  `<font>${weight}<sz val="11"/><color rgb="${colour}"/><name val="Calibri"/></font>`;

const STYLE_SHEET = [
  `<styleSheet xmlns="${MAIN}">`,
  `<fonts count="4">${font("FF000000")}${font("FF9C0006", "<b/>")}${font("FF6B4700")}${font("FF000000", "<b/>")}</fonts>`,
  '<fills count="5"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>',
  ...FILLS.map((colour) => `<fill><patternFill patternType="solid"><fgColor rgb="${colour}"/></patternFill></fill>`),
  '</fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
  '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
  '<cellXfs count="11"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>',
  formats(0, 0, 0) + formats(1, 2, 0) + formats(2, 3, 0) + formats(3, 4, 0) + formats(0, 0, 1),
  '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
].join("");

export const sheetPath = (place: number): string => `xl/worksheets/sheet${place + 1}.xml`;

function relations(targets: [type: string, target: string][]): string {
  const listed = targets.map(
    ([type, target], place) => `<Relationship Id="rId${place + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${listed.join("")}</Relationships>`;
}

/** By path, for sheets of these names. */
export function partsAround(names: readonly string[]): Record<string, string> {
  const override = (path: string, type: string): string =>
    `<Override PartName="/${path}" ContentType="${TYPE}.${type}+xml"/>`;
  const sheets = names.map(
    (name, place) => markup`<sheet name="${name}" sheetId="${place + 1}" r:id="rId${place + 1}"/>`,
  );
  return {
    "[Content_Types].xml": [
      `<Types xmlns="${PACKAGE}/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="xml" ContentType="application/xml"/>',
      override("xl/workbook.xml", "sheet.main"),
      override("xl/styles.xml", "styles"),
      ...names.map((_, place) => override(sheetPath(place), "worksheet")),
      "</Types>",
    ].join(""),
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml":
      markup`<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${sheets}</sheets></workbook>`
        .source,
    "xl/_rels/workbook.xml.rels": relations([
      ...names.map((_, place): [string, string] => ["worksheet", sheetPath(place).replace("xl/", "")]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": STYLE_SHEET,
  };
}
