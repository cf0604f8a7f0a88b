// Findings and the summary, for people.
import type { Finding, Summary } from "../results.js";
import { printable } from "./printable.js";

export type Paint = (colour: "red" | "yellow" | "green" | "dim", text: string) => string;

const CODES = { red: 31, yellow: 33, green: 32, dim: 2 };
export const inColour: Paint = (colour, text) => `\x1b[${CODES[colour]}m${text}\x1b[0m`;
export const plainly: Paint = (_, text) => text;

/** `orders.csv:42: error: age: must be at least 18 (found "17") [min_value]` */
export function toText(finding: Finding, paint: Paint): string {
  const { file, table, row, line, column, op, id, severity, value, message } = finding;
  const origin = file ?? table;
  const spot = line !== undefined ? `line ${line}` : row !== undefined ? `row ${row}` : undefined;
  const place =
    origin !== undefined && line !== undefined ? `${origin}:${line}` : [origin, spot].filter(Boolean).join(" ");
  const subject = column ?? (row === undefined ? "input" : "row");
  const found = typeof value === "string" ? ` (found ${JSON.stringify(value)})` : "";
  const level = paint(severity === "error" ? "red" : "yellow", severity);
  const what = printable(`${subject}: ${message}${found}`);
  return `${place && `${printable(place)}: `}${level}: ${what} ${paint("dim", printable(`[${id ?? op}]`))}\n`;
}

/** By hand, since loading Intl would take longer than checking a small file. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export function summaryLine({ passed, rows, invalid_rows, errors, warnings }: Summary, paint: Paint): string {
  const verdict = passed ? paint("green", "passed") : paint("red", "failed");
  return `${verdict}: ${counted(rows, "row")}, ${grouped(invalid_rows)} invalid; ${counted(errors, "error")}, ${counted(warnings, "warning")}`;
}
