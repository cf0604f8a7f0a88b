// A sheet stores dates, times and durations as plain numbers. Only a cell's number format tells them apart.
import type { Archive } from "./archive.js";
import { readPart } from "./part.js";
import { MAX_NUMBER_FORMATS, MAX_STYLES, pastLimit } from "./refusals.js";
import type { Tag } from "./xml.js";

export interface NumberFormat {
  kind: "number" | "date" | "datetime" | "time" | "duration";
  /** Whether parts of a second are shown. */
  hasFraction?: boolean;
  /** The width that zeros fill a whole number up to, as in a postal code. */
  width?: number;
}

const GENERAL: NumberFormat = { kind: "number" };
const MAX_CODE_LENGTH = 255;

/** A code of the same kind as each built-in format that is no number; from 27 to 36 and from 50 they are Asian. */
const BUILT_IN_CODES: [string, number[]][] = [
  ["y", [14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81]],
  ["y h", [22, 77]],
  ["h", [18, 19, 20, 21, 32, 33, 45, 75, 76, 78]],
  ["s.0", [47, 80]],
  ["[h]", [46, 79]],
];

/** Quoted and escaped text, padding, colours, conditions and locales, and words whose letters stand for nothing. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?!(?:h+|m+|s+)\])[^\]]*\]|general|am\/pm|a\/p/g;

function formatOf(code: string): NumberFormat {
  if (/^0{2,30}$/.test(code)) return { kind: "number", width: code.length };
  const [tokens = ""] = code.slice(0, MAX_CODE_LENGTH).toLowerCase().replace(DECORATION, "").split(";");
  const hasFraction = /s\]?[.,]0/.test(tokens);
  // Digits beside letters are a number with its unit.
  if (/[0#?]/.test(tokens.replace(/s\]?[.,]0+/, ""))) return GENERAL;
  if (tokens.includes("[")) return { kind: "duration", hasFraction };
  const hasDay = /[yd]|mmm/.test(tokens);
  if (/[hs]/.test(tokens)) return { kind: hasDay ? "datetime" : "time", hasFraction };
  return hasDay || tokens.includes("m") ? { kind: "date" } : GENERAL;
}

/** The format of each cell style, by the style's number. */
export async function readStyles(archive: Archive, part: string | undefined): Promise<NumberFormat[]> {
  const formats = new Map(BUILT_IN_CODES.flatMap(([code, ids]) => ids.map((id) => [id, formatOf(code)] as const)));
  const styleIds: number[] = [];
  let section = "";
  function open(name: string, depth: number, tag: Tag): void {
    if (depth === 1) section = name;
    const id = Number(tag.attribute("numFmtId") ?? 0);
    if (section === "numFmts" && name === "numFmt") formats.set(id, formatOf(tag.attribute("formatCode") ?? ""));
    if (section === "cellXfs" && name === "xf") styleIds.push(id);
    if (formats.size > MAX_NUMBER_FORMATS) throw pastLimit(`it has more than ${MAX_NUMBER_FORMATS} number formats`);
    if (styleIds.length > MAX_STYLES) throw pastLimit(`it has more than ${MAX_STYLES} styles`);
  }
  if (part !== undefined) await readPart(archive, part, { open });
  return styleIds.length === 0 ? [GENERAL] : styleIds.map((id) => formats.get(id) ?? GENERAL);
}
