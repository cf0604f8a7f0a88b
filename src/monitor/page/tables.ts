// The trend page's two tables.
import { markup, type MarkupContent } from "../../report/html/markup.js";
import type { RunRecord } from "../record.js";
import { type Offender, offendersOf, type Sighting } from "../timeline.js";
import { amount, clockText, dayText, nameOf, scaleOf } from "./format.js";

const MAX_ROWS = 15;

const dayOf = ({ time }: RunRecord): MarkupContent =>
  markup`${dayText(time)}<span class="roomy"> ${new Date(time).getUTCFullYear()}</span>`;

function section<Item>(
  title: string,
  head: MarkupContent,
  items: readonly Item[],
  rowOf: (item: Item) => MarkupContent,
): MarkupContent {
  if (items.length === 0) return null;
  const more = items.length > MAX_ROWS && markup`<p class="soft">And ${amount(items.length - MAX_ROWS)} more.</p>`;
  return markup`<h2>${title}</h2><div class="card scroll"><table aria-label="${title}">
<thead><tr>${head}</tr></thead><tbody>${items.slice(0, MAX_ROWS).map(rowOf)}</tbody></table>${more}</div>`;
}

export function anomalyTable(anomalies: readonly Sighting[]): MarkupContent {
  const head = markup`<th>When</th><th>Check</th><th class="number">Value</th><th class="number">Expected</th>`;
  const latestFirst = anomalies.toSorted((a, b) => Date.parse(b.run.time) - Date.parse(a.run.time));
  return section("Anomalies", head, latestFirst, ({ run, entry }) => {
    const { op, value, expected = [] } = entry;
    const scale = scaleOf(op, value ?? 0);
    const ends = [...new Set(expected.map((end) => amount(end, scale)))];
    return markup`<tr><td class="day">${dayOf(run)}<span class="soft roomy"> ${clockText(run.time)}</span></td>
<td>${nameOf(entry)}</td><td class="number">${value === null ? "–" : amount(value, scale)}</td>
<td class="number range">${ends.join(" to ") || "–"}</td></tr>`;
  });
}

function offenderRow({ misses, failures, judged }: Offender): MarkupContent {
  const { run, entry } = misses.at(-1)!;
  const warnings = misses.length - failures;
  const part = (status: string, count: number): MarkupContent =>
    markup`<span class="${status}" style="width:${((100 * count) / judged).toFixed(1)}%"></span>`;
  return markup`<tr><td>${nameOf(entry)}</td>
<td class="share roomy"><div class="bar">${part("fail", failures)}${part("warn", warnings)}</div></td>
<td class="number">${failures}</td><td class="number">${warnings}</td><td class="number roomy">${judged}</td>
<td class="number">${dayOf(run)}</td></tr>`;
}

export function offenderTable(runs: readonly RunRecord[]): MarkupContent {
  const head = markup`<th>Rule or check</th><th class="roomy">Share of runs</th><th class="number">Failed</th>
<th class="number">Warned</th><th class="number roomy">Runs</th><th class="number">Last</th>`;
  return section("Most often failing", head, offendersOf(runs), offenderRow);
}
