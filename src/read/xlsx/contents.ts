// Follows a workbook's relationships to its sheets, strings and styles.
import { posix } from "node:path";
import { RowcheckError } from "../../errors.js";
import type { Archive } from "./archive.js";
import { readPart } from "./part.js";
import { damaged, excerpt, MAX_INDEX_BYTES, MAX_PARTS, pastLimit } from "./refusals.js";
import { resolveEscapes } from "./xml-text.js";
import type { Tag } from "./xml.js";

export interface Contents {
  /** The part of each sheet that has cells, by the sheet's name; hidden ones last. */
  sheets: Map<string, string>;
  strings?: string;
  styles?: string;
  is1904: boolean;
}

interface Relationship {
  /** The type's last word, which strict and transitional files share. */
  kind: string;
  part: string;
}

const SAVE = "save it as .xlsx or CSV";
const EXPORT = "export the table as .xlsx or CSV";

/** A part that gives a file away, what the file then is, and what to do. */
const FOREIGN: [string, string, string][] = [
  ["xl/workbook.bin", "a binary Excel workbook (.xlsb)", SAVE],
  ["word/document.xml", "a Word document", EXPORT],
  ["ppt/presentation.xml", "a PowerPoint presentation", EXPORT],
  ["content.xml", "an OpenDocument file, such as .ods", SAVE],
  ["index/document.iwa", "an Apple Numbers or Pages file", EXPORT],
];
const PLAIN_ZIP = ["", "a zip archive and no workbook", "unpack it first, or use gzip"];
const USUAL_WORKBOOK = "xl/workbook.xml";
const CELLLESS_KINDS = new Set(["chartsheet", "dialogsheet", "xlMacrosheet", "xlIntlMacrosheet"]);

export async function readContents(archive: Archive): Promise<Contents> {
  const workbook = await findWorkbook(archive);
  const related = await relationshipsOf(archive, workbook);
  const listed: { name: string; part: string; isHidden: boolean }[] = [];
  let is1904 = false;

  function addSheet(tag: Tag): void {
    const name = resolveEscapes(tag.attribute("name") ?? "");
    const id = tag.attribute("id");
    const isHidden = /hidden/i.test(tag.attribute("state") ?? "");
    const { kind = "", part = "" } = related.get(id ?? "") ?? {};
    // Old macro modules are listed as hidden sheets with an empty id.
    if (CELLLESS_KINDS.has(kind) || (id === "" && isHidden)) return;
    if (kind !== "worksheet") throw damaged(`the sheet ${excerpt(name)} has no part`);
    if (listed.push({ name, part, isHidden }) > MAX_PARTS) throw pastLimit(`it has more than ${MAX_PARTS} sheets`);
  }
  function open(name: string, depth: number, tag: Tag): void {
    if (depth === 0 && name !== "workbook") throw notAWorkbook(archive);
    if (depth === 1 && name === "workbookPr") is1904 = /^(1|true)$/i.test(tag.attribute("date1904") ?? "");
    if (depth === 2 && name === "sheet") addSheet(tag);
  }
  await readPart(archive, workbook, { open }, MAX_INDEX_BYTES);

  listed.sort((a, b) => Number(a.isHidden) - Number(b.isHidden));
  const sheets = new Map(listed.map(({ name, part }) => [name, part]));
  if (sheets.size < listed.length) throw damaged("two sheets have the same name");
  if (sheets.size === 0)
    throw new RowcheckError("the workbook has no sheet with cells; check that it is the right file");
  return { sheets, strings: partOf(related, "sharedStrings"), styles: partOf(related, "styles"), is1904 };
}

async function findWorkbook(archive: Archive): Promise<string> {
  const named = archive.has("_rels/.rels") ? partOf(await relationshipsOf(archive, ""), "officeDocument") : undefined;
  const part = named ?? USUAL_WORKBOOK;
  const isForeign = !/\.xml$/i.test(part) || FOREIGN.some(([telling]) => telling === part.toLowerCase());
  if (isForeign || (named === undefined && !archive.has(part))) throw notAWorkbook(archive);
  return part;
}

function notAWorkbook(archive: Archive): RowcheckError {
  const [, what, remedy] = FOREIGN.find(([part]) => archive.has(part)) ?? PLAIN_ZIP;
  return new RowcheckError(`this is ${what}, which rowcheck does not read; ${remedy}`);
}

async function relationshipsOf(archive: Archive, owner: string): Promise<Map<string, Relationship>> {
  const { dir, base } = posix.parse(owner);
  const related = new Map<string, Relationship>();
  function open(name: string, _depth: number, tag: Tag): void {
    if (name !== "Relationship") return;
    const [id = "", type = "", target = ""] = ["Id", "Type", "Target"].map((key) => tag.attribute(key));
    const part = posix.resolve("/", dir, target.replaceAll("\\", "/")).slice(1);
    related.set(id, { kind: posix.basename(type), part });
    if (related.size > MAX_PARTS) throw pastLimit(`it has more than ${MAX_PARTS} parts`);
  }
  await readPart(archive, posix.join(dir, "_rels", `${base}.rels`), { open }, MAX_INDEX_BYTES);
  return related;
}

const partOf = (related: Map<string, Relationship>, kind: string): string | undefined =>
  [...related.values()].find((relationship) => relationship.kind === kind)?.part;
