// The words that several reports share.
import type { DigestEntry } from "../pipeline/observers/digest/digest.js";
import { counted, grouped } from "./text.js";

export const nameOf = ({ id, column, op }: Pick<DigestEntry, "id" | "column" | "op">): string =>
  id ?? (column === undefined ? op : `${column} ${op}`);

/** Never rounded to none or to all. */
export function percent(part: number, all: number): string {
  const share = (100 * part) / all;
  if (part > 0 && share < 0.01) return "<0.01%";
  if (part < all && share > 99.9) return ">99.9%";
  return `${Number(share.toFixed(share < 1 ? 2 : 1))}%`;
}

/** `3 of 1,000 rows fail (0.3%)`, or a check's own message. */
export function verdictOf({ kind, failures }: DigestEntry, tableRows: number): string | undefined {
  if (failures === undefined) return undefined;
  const { rows, findings, samples } = failures;
  if (kind === "check") return samples[0]!.finding.message;
  if (rows === undefined) return counted(findings, "finding");
  return `${grouped(rows)} of ${counted(tableRows, "row")} ${rows === 1 ? "fails" : "fail"} (${percent(rows, tableRows)})`;
}
