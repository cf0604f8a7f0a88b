// Writes small workbooks. `workbook` is enough for most tests; `partsOf` and `zip` let one be altered on the way.
import { zipSync } from "fflate";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';

export const SHEET = "xl/worksheets/sheet1.xml";
export const STRINGS = "xl/sharedStrings.xml";

const escape = (text) => text.replace(/[&<>"\r]/g, (character) => `&#${character.charCodeAt(0)};`);
const letters = (column) =>
  column < 0 ? "" : letters(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));
const root = (name, body) => `${DECLARATION}<${name} xmlns="${MAIN}" xmlns:r="${RELATIONS}">${body}</${name}>`;
const each = (items, spell) => items.map(spell).join("");

function relationships(links) {
  const link = ([kind, target], index) =>
    `<Relationship Id="rId${index}" Type="${RELATIONS}/${kind}" Target="${target}"/>`;
  const space = "http://schemas.openxmlformats.org/package/2006/relationships";
  return `${DECLARATION}<Relationships xmlns="${space}">${each(links, link)}</Relationships>`;
}

/**
 * `sheets` is a list of rows, or such lists by sheet name. In place of a list may stand the XML of its rows.
 * A cell is text, a number, a boolean, a Date, null for none, or `{ value, format, type, formula }`, where `format`
 * is a code or a built-in number. `strings` is the XML of the first shared strings.
 */
export function partsOf(sheets, { is1904 = false, inline = false, hidden = [], strings = [] } = {}) {
  const named = Object.entries(Array.isArray(sheets) || typeof sheets === "string" ? { Sheet1: sheets } : sheets);
  const shared = new Map(strings.map((xml, index) => [xml, index]));
  const formats = new Map([[0, 0]]);
  const placeIn = (map, key) => map.get(key) ?? map.set(key, map.size).get(key);

  function cellXml(cell, reference) {
    if (cell === null || cell === undefined) return "";
    if (cell instanceof Date) cell = { value: cell / 864e5 + (is1904 ? 24107 : 25569), format: cell % 864e5 ? 22 : 14 };
    const { value, format, type, formula } = typeof cell === "object" ? cell : { value: cell };
    const style = format === undefined ? "" : ` s="${placeIn(formats, format)}"`;
    const tag = (type, body) =>
      `<c r="${reference}"${style}${type ? ` t="${type}"` : ""}>${formula ? `<f>${escape(formula)}</f>` : ""}${body}</c>`;
    if (value === undefined) return tag(type, "");
    if (typeof value === "boolean") return tag("b", `<v>${Number(value)}</v>`);
    if (type !== undefined || typeof value === "number") return tag(type, `<v>${escape(String(value))}</v>`);
    const text = `<t xml:space="preserve">${escape(value)}</t>`;
    return inline ? tag("inlineStr", `<is>${text}</is>`) : tag("s", `<v>${placeIn(shared, text)}</v>`);
  }
  const rowXml = (cells, index) =>
    cells.length === 0
      ? ""
      : `<row r="${index + 1}">${each(cells, (cell, at) => cellXml(cell, letters(at) + (index + 1)))}</row>`;
  const sheetXml = (rows) =>
    root("worksheet", `<sheetData>${typeof rows === "string" ? rows : each(rows, rowXml)}</sheetData>`);
  const sheetParts = named.map(([, rows], index) => [`xl/worksheets/sheet${index + 1}.xml`, sheetXml(rows)]);

  const listing = ([name], index) =>
    `<sheet name="${escape(name)}" sheetId="${index + 1}"${hidden.includes(name) ? ' state="hidden"' : ""} r:id="rId${index}"/>`;
  const code = (format, index) =>
    typeof format === "string" ? `<numFmt numFmtId="${164 + index}" formatCode="${escape(format)}"/>` : "";
  const style = (format, index) => `<xf numFmtId="${typeof format === "string" ? 164 + index : format}"/>`;
  const used = [...formats.keys()];
  return {
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": root(
      "workbook",
      `<workbookPr date1904="${Number(is1904)}"/><sheets>${each(named, listing)}</sheets>`,
    ),
    "xl/_rels/workbook.xml.rels": relationships([
      ...sheetParts.map(([part]) => ["worksheet", part.slice(3)]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": root(
      "styleSheet",
      `<numFmts>${each(used, code)}</numFmts><cellXfs>${each(used, style)}</cellXfs>`,
    ),
    [STRINGS]: root(
      "sst",
      each([...shared.keys()], (xml) => `<si>${xml}</si>`),
    ),
    ...Object.fromEntries(sheetParts),
  };
}

/** Level 0 stores the parts as they are. */
export function zip(parts, level = 6) {
  const files = Object.entries(parts).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level, mtime: "2020-01-02" }));
}

export const workbook = (sheets, options) => zip(partsOf(sheets, options));
