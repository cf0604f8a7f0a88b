import type { Cell } from "./cell.js";
import { parseDecimal } from "./number.js";

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function asText({ text, type }: Cell): string {
  return type === "text" && /^\s*[=+\-@]\s*\S/.test(text) && parseDecimal(text) === undefined ? `'${text}` : text;
}

/** One line of CSV that is safe to open in a spreadsheet. */
export function csvLine(cells: readonly Cell[]): string {
  const spelt = cells.map(asText).map((text) => (/[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  return `${spelt.join() || '""'}\n`;
}
