// The orders table as a workbook. Every text is a shared string, so a million rows have some three million distinct ones.
import { createReadStream, existsSync, writeFileSync } from "node:fs";
import { parse } from "csv-parse";
import { Zip, ZipDeflate } from "fflate";
import { compare, rowcheck } from "../measure.js";
import { table } from "../tables.js";

const MOST_ROWS = 1_000_000;
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="${RELATIONS}"`;

/** @type {(...kinds: string[]) => string} */
const linksTo = (...kinds) =>
  `<Relationships>${kinds.map((kind) => `<Relationship Id="${kind}" Type="${RELATIONS}/${kind}" Target="${kind}.xml"/>`).join("")}</Relationships>`;

const SMALL_PARTS = {
  "_rels/.rels": linksTo("officeDocument"),
  "_rels/officeDocument.xml.rels": linksTo("worksheet", "sharedStrings", "styles"),
  "officeDocument.xml": `<workbook ${MAIN}><sheets><sheet name="Orders" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  "styles.xml": `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
};

/** @type {(csv: string, strings: Map<string, number>) => AsyncGenerator<string>} */
async function* sheetXml(csv, strings) {
  /** @type {(text: string, reference: string) => string} */
  function cell(text, reference) {
    if (text === "") return "";
    if (/^-?[\d.]+$/.test(text)) return `<c r="${reference}"><v>${text}</v></c>`;
    if (/^\d.*T.*Z$/.test(text)) return `<c r="${reference}" s="1"><v>${Date.parse(text) / 864e5 + 25569}</v></c>`;
    if (!strings.has(text)) strings.set(text, strings.size);
    return `<c r="${reference}" t="s"><v>${strings.get(text)}</v></c>`;
  }
  yield `<worksheet ${MAIN}><sheetData>`;
  let line = 0;
  for await (const texts of createReadStream(csv).pipe(parse())) {
    line++;
    const cells = texts.map((/** @type {string} */ text, /** @type {number} */ column) =>
      cell(text, `${String.fromCharCode(65 + column)}${line}`),
    );
    yield `<row r="${line}" spans="1:${cells.length}">${cells.join("")}</row>`;
  }
  yield "</sheetData></worksheet>";
}

/** @type {(strings: Map<string, number>) => Generator<string>} */
function* stringsXml(strings) {
  yield `<sst ${MAIN}>`;
  for (const text of strings.keys()) yield `<si><t>${text}</t></si>`;
  yield "</sst>";
}

/** @type {(csv: string, file: string) => Promise<void>} */
async function saveAsWorkbook(csv, file) {
  /** @type {Uint8Array[]} */
  const packed = [];
  const zip = new Zip((_, chunk) => packed.push(chunk));
  /** @type {(name: string, pieces: AsyncIterable<string> | Iterable<string>) => Promise<void>} */
  async function add(name, pieces) {
    const part = new ZipDeflate(name, { level: 1 });
    zip.add(part);
    let pending = "";
    for await (const piece of pieces) {
      pending += piece;
      if (pending.length < 1 << 20) continue;
      part.push(Buffer.from(pending));
      pending = "";
    }
    part.push(Buffer.from(pending), true);
  }
  const strings = new Map();
  for (const [name, xml] of Object.entries(SMALL_PARTS)) await add(name, [xml]);
  await add("worksheet.xml", sheetXml(csv, strings));
  await add("sharedStrings.xml", stringsXml(strings));
  zip.end();
  writeFileSync(file, Buffer.concat(packed));
}

/** @param {import("../measure.js").Settings} settings */
export default async function workbook(settings) {
  const csv = table("orders", Math.min(settings.rows, MOST_ROWS));
  const file = csv.file.replace(/csv$/, "xlsx");
  if (!existsSync(file)) await saveAsWorkbook(csv.file, file);
  const contestants = [rowcheck("orders", { ...csv, file }, "XLSX"), rowcheck("orders", csv, "the same table as CSV")];
  compare(`A workbook of ${csv.rows} orders`, contestants, settings);
}
