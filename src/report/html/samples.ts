// The table of a rule's first failing rows. The cell at fault comes first, so that it shows on a narrow screen.
import type { DigestEntry, Failures, Sample } from "../../pipeline/observers/digest/digest.js";
import { grouped } from "../text.js";
import { valueOf } from "./charts.js";
import { markup, type MarkupContent } from "./markup.js";
import { FOLDED_ROWS } from "./run-style.js";

const MAX_DRAFTED_COLUMNS = 30;

type SampleColumn = [heading: string, cell: (sample: Sample) => MarkupContent, style?: string];

export function samplesOf(
  { column: own }: DigestEntry,
  { samples, findings }: Failures,
  { showsFile, showsMessage }: { showsFile: boolean; showsMessage: boolean },
): MarkupContent {
  if (samples.length === 0) return undefined;
  const has = (key: "line" | "row" | "column"): boolean => samples.some(({ finding }) => finding[key] !== undefined);
  const isOneColumn = own !== undefined && own !== "*";
  const atFault = isOneColumn ? samples[0]!.finding.column : undefined;
  const labels = [...new Set(samples.flatMap(({ cells }) => [...(cells?.keys() ?? [])]))].filter(
    (label) => label !== atFault,
  );
  const place = samples.every(({ finding }) => finding.line !== undefined) ? "line" : "row";

  const columns: SampleColumn[] = [];
  if (showsFile) columns.push(["File", ({ finding }) => finding.file]);
  if (has(place)) columns.push([place === "line" ? "Line" : "Row", ({ finding }) => finding[place], "number"]);
  if (!isOneColumn && has("column")) columns.push(["Column", ({ finding }) => finding.column]);
  if (has("column") && has("row"))
    columns.push([atFault ?? "Value", ({ finding }) => valueOf(String(finding.value ?? "")), "at-fault"]);
  if (showsMessage) columns.push(["Problem", ({ finding }) => finding.message, "problem"]);
  for (const label of labels.slice(0, MAX_DRAFTED_COLUMNS))
    columns.push([label, ({ cells }) => cells?.get(label), "context"]);

  const head = columns.map(([heading, , style]) => markup`<th class="${style}">${heading}</th>`);
  const lines = samples.map(
    (sample) =>
      markup`<tr>${columns.map(([, cell, style]) => markup`<td class="${style}"><bdi>${cell(sample)}</bdi></td>`)}</tr>\n`,
  );
  const extent =
    findings > samples.length
      ? `the first ${grouped(samples.length)} of ${grouped(findings)}`
      : `all ${grouped(findings)}`;
  const foot =
    samples.length > FOLDED_ROWS
      ? markup`<details><summary>Show ${extent}</summary></details>`
      : findings > samples.length && markup`<p class="soft">These are ${extent}.</p>`;
  return markup`<div class="samples"><div class="scroll" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>\n${lines}</tbody></table></div>${foot}</div>`;
}
