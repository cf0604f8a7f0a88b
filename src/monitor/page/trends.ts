// The page of `rowcheck report`: how the data has fared over time.
import { AMBER_FROM, gradeOf, GREEN_FROM } from "../../report/grade.js";
import { markup, type MarkupContent } from "../../report/html/markup.js";
import { badge, figure, page } from "../../report/html/page.js";
import type { Status } from "../../results.js";
import { plural } from "../../values/text.js";
import type { RunRecord } from "../record.js";
import { metricsOf, type Sighting, statusOf, type Timeline } from "../timeline.js";
import { chart, type ChartOptions, type Point } from "./chart.js";
import { amount, dateText, nameOf, PERCENT, scaleOf, timeText } from "./format.js";
import { TREND_STYLE } from "./style.js";
import { anomalyTable, offenderTable } from "./tables.js";

const MAX_IN_STRIP = 90;
const ZONES: [Status, number][] = [
  ["pass", GREEN_FROM],
  ["warn", AMBER_FROM],
  ["fail", 0],
];
const METRIC_KEY = markup`<p class="key"><span><i class="range"></i>Expected range</span>
<span><i class="ring"></i>Anomaly</span><span><i class="fail"></i>Failed</span><span><i class="warn"></i>Warned</span></p>`;

export function trendPage(timelines: readonly Timeline[]): string {
  const links = timelines.map(({ name }, at) => markup`<a href="#history-${at + 1}">${name}</a>`);
  const body = [timelines.length > 1 && markup`<nav>${links}</nav>`, timelines.map(article)];
  return page(timelines.length > 1 ? "Trends" : `Trends: ${timelines[0]!.name}`, body, TREND_STYLE);
}

function article({ name, runs, omitted }: Timeline, at: number): MarkupContent {
  const latest = runs.at(-1)!;
  const metrics = metricsOf(runs);
  const anomalies = metrics.flat().filter(({ entry }) => entry.anomaly);
  const passed = runs.filter((run) => run.passed).length;
  const span = `Trends over ${plural(runs.length, "run")}, from ${dateText(runs[0]!.time)} to ${timeText(latest.time)} UTC`;
  const isFreshness = (metric: Sighting[]): number => Number(metric[0]!.entry.op === "freshness");
  const charts = metrics.toSorted((a, b) => isFreshness(b) - isFreshness(a)).map(metricChart);
  return markup`<article id="history-${at + 1}">
<header><h1>${name}</h1>${badge(statusOf(latest))}</header>
<p class="soft">${span}${omitted > 0 && `; ${amount(omitted)} before that not shown`}</p>
<dl class="figures">
${latest.stopped ? figure("Latest score", "–") : figure("Latest score", latest.score, gradeOf(latest.score))}
${figure("Runs passed", markup`${passed} <small>of ${runs.length}</small>`)}
${figure("Latest rows", markup`${amount(latest.rows)} <small>${amount(latest.invalid_rows)}&nbsp;invalid</small>`)}
${figure("Anomalies", anomalies.length)}
</dl>
${strip(runs.slice(-MAX_IN_STRIP))}
<h2>Quality</h2><div class="charts">${qualityCharts(runs.filter(({ stopped }) => !stopped))}</div>
${charts.length > 0 && markup`<h2>Metrics</h2>${METRIC_KEY}<div class="charts">${charts}</div>`}
${anomalyTable(anomalies)}
${offenderTable(runs)}
</article>`;
}

function strip(runs: readonly RunRecord[]): MarkupContent {
  const words = { pass: "clean", warn: "with warnings", fail: "failed", skipped: "skipped" };
  const cells = runs.map(
    (run) => markup`<span class="${statusOf(run)}" title="${timeText(run.time)}: ${words[statusOf(run)]}"></span>`,
  );
  const counts = (["pass", "warn", "fail"] as const).map(
    (status) =>
      markup`<span><i class="${status}"></i>${runs.filter((run) => statusOf(run) === status).length} ${words[status]}</span>`,
  );
  return markup`<div class="card"><div class="strip" aria-hidden="true">${cells}</div>
<p class="key"><span class="roomy">The last ${plural(runs.length, "run")}:</span>${counts}</p></div>`;
}

function panel(points: readonly Point[], options: ChartOptions, footer?: MarkupContent): MarkupContent {
  if (points.every(({ value }) => value === null)) return null;
  const { value, status } = points.at(-1)!;
  const latest = value === null ? "–" : amount(value, options.scale);
  return markup`<figure class="card ${options.zones && "wide"}"><figcaption><h3>${options.title}</h3>
<b class="${status !== "pass" && status !== "skipped" && status}">${latest}</b></figcaption>
${chart(points, options)}${footer}</figure>`;
}

/** Rounded down, so that 100% means all. */
const percentage = (part: number, all: number): number | null =>
  all === 0 ? null : Math.floor((10_000 * part) / all) / 100;

function passRate({ checks }: RunRecord): number | null {
  const judged = checks.filter(({ op, status }) => status !== "skipped" && op !== "optional");
  return percentage(judged.filter(({ status }) => status === "pass").length, judged.length);
}

/** `runs` are those that read all their data. */
function qualityCharts(runs: readonly RunRecord[]): MarkupContent {
  if (runs.length === 0) return markup`<p class="soft">Every run stopped at its first failure.</p>`;
  const over = (valueOf: (run: RunRecord) => number | null): Point[] =>
    runs.map((run) => ({ time: run.time, value: valueOf(run) }));
  const scores = runs.map(({ time, score }) => ({ time, value: score, status: gradeOf(score) }));
  const dimensions = Object.entries(runs.at(-1)!.dimensions).map(
    ([dimension, score]) => markup`<span>${dimension} <b class="${gradeOf(score)}">${score}</b></span>`,
  );
  const asShare = { scale: PERCENT, includes: [100], ceiling: 100 };
  const validRows = over(({ rows, invalid_rows }) => percentage(rows - invalid_rows, rows));
  return [
    panel(
      scores,
      { title: "Score", includes: [90, 100], ceiling: 100, zones: ZONES },
      markup`<p class="key">${dimensions}</p>`,
    ),
    panel(over(passRate), { title: "Pass rate of rules and checks", ...asShare }),
    panel(validRows, { title: "Valid rows", ...asShare }),
  ];
}

function metricChart(metric: readonly Sighting[]): MarkupContent {
  const { entry: latest } = metric.at(-1)!;
  const points = metric.map(({ run, entry }) => ({ ...entry, time: run.time }));
  const largest = Math.max(...points.map(({ value }) => Math.abs(value ?? 0)));
  return panel(points, { title: nameOf(latest), scale: scaleOf(latest.op, largest) });
}
