// Findings as GitHub Actions workflow commands, which show as annotations.
import type { Finding } from "../results.js";
import { nameOf } from "./entries.js";
import { printable } from "./printable.js";
import { plainly, toText } from "./text.js";

/** Line breaks are spelt out before this, so that no text can start a command of its own. */
const escaped = (text: string, marks: RegExp): string => text.replace(marks, encodeURIComponent);

export function toGithub(finding: Finding): string {
  const { file, line, severity } = finding;
  const properties = Object.entries({
    file: file?.replace(/^\.\//, ""),
    line: file === undefined ? undefined : line?.toString(),
    title: nameOf(finding),
  }).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${escaped(printable(value), /[%:,]/g)}`));
  // The whole line of text, since a job's log shows the message without its properties.
  return `::${severity} ${properties.join()}::${escaped(toText(finding, plainly), /%/g)}`;
}
