// A line chart in SVG. Places are percentages, so it fills any width while its text and dots keep their size.
import { type Markup, markup, type MarkupContent } from "../../report/html/markup.js";
import type { Status } from "../../results.js";
import { DAY_MS } from "../../values/calendar.js";
import { amount, clockText, dateText, dayText, PLAIN, type Scale, tickText, timeText } from "./format.js";

export interface Point {
  time: string;
  /** Null leaves a gap. */
  value: number | null;
  status?: Status;
  anomaly?: boolean;
  expected?: [number, number];
}

export interface ChartOptions {
  title: string;
  scale?: Scale;
  /** The axis spans at least this much. */
  includes?: number[];
  /** And never goes above this. */
  ceiling?: number;
  /** Coloured stripes behind the line, from the top down, each with its lower end. */
  zones?: [Status, number][];
}

/** With more, only the points that stand out get a dot. */
const MAX_DOTS = 45;

const place = (share: number): number => Math.round(Math.min(1, Math.max(0, share)) * 10_000) / 100;

/** Three to six round numbers that enclose the values. */
export function ticksOf(values: readonly number[], ceiling = Infinity): number[] {
  let [low, high] = [Math.min(...values), Math.max(...values)];
  if (high - low <= Math.abs(high) * 1e-9) {
    const margin = Math.abs(high) / 10 || 1;
    [low, high] = [low === 0 ? 0 : low - margin, high + margin];
  }
  high = Math.min(high, ceiling);
  const rough = high / 4 - low / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10) * power;
  const first = Math.floor(low / step);
  const count = Math.min(6, Math.ceil(high / step) - first + 1);
  return Array.from({ length: count }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}

/** Stretches of points for which there is something to draw. */
function stretchesOf<Item>(items: readonly Item[], isDrawn: (item: Item) => boolean): Item[][] {
  const stretches: Item[][] = [[]];
  for (const item of items) {
    if (isDrawn(item)) stretches.at(-1)!.push(item);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 0);
}

function timeAxis(from: number, to: number): MarkupContent {
  const text = to - from > 300 * DAY_MS ? dateText : to - from > DAY_MS ? dayText : clockText;
  const marks = from === to ? [timeText(from)] : [from, (from + to) / 2, to].map(text);
  return markup`<div class="times">${marks.map((mark) => markup`<span>${mark}</span>`)}</div>`;
}

/** `points` are oldest first, and at least one has a value. */
export function chart(points: readonly Point[], options: ChartOptions): Markup {
  const { title, scale = PLAIN, includes = [], ceiling, zones = [] } = options;
  const values = points.flatMap(({ value }) => value ?? []);
  // The latest range is always shown whole. Earlier ones may be cut off, so that they do not flatten the line.
  const range = (points.at(-1)!.expected ?? []).map((end) => (Math.min(...values) < 0 ? end : Math.max(0, end)));
  const ticks = ticksOf(
    [...values, ...range, ...includes].map((value) => value / scale.size),
    ceiling,
  );
  const [bottom, top] = [ticks[0]!, ticks.at(-1)!];
  const yOf = (value: number): number => place((top - value / scale.size) / (top - bottom));

  const [from, to] = [Date.parse(points[0]!.time), Date.parse(points.at(-1)!.time)];
  const placed = points.map((point, at) => {
    const evenly = points.length === 1 ? 0.5 : at / (points.length - 1);
    return { ...point, x: place(from === to ? evenly : (Date.parse(point.time) - from) / (to - from)) };
  });

  const line = stretchesOf(placed, ({ value }) => value !== null).map(
    (stretch) => `M${stretch.map(({ x, value }) => `${x} ${yOf(value!)}`).join(" ")}h0`,
  );
  const band = stretchesOf(placed, ({ expected }) => expected !== undefined).map((stretch) => {
    const edge = (end: 0 | 1): string[] => stretch.map(({ x, expected }) => `${x} ${yOf(expected![end])}`);
    return `M${[...edge(1), ...edge(0).reverse()].join(" ")}z`;
  });
  const stripes = zones.map(([status, low], at) => {
    const y = at === 0 ? 0 : yOf(zones[at - 1]![1]);
    return markup`<rect class="${status}" y="${y}" width="100" height="${place((yOf(low) - y) / 100)}"/>`;
  });
  const labels = ticks.map((tick) => tickText(tick) + scale.suffix);
  const grid = ticks.map((tick, at) => {
    const y = `${yOf(tick * scale.size)}%`;
    return markup`<line x2="100%" y1="${y}" y2="${y}"/><text x="-8" y="${y}">${labels[at]}</text>`;
  });
  const dots = placed.map(({ x, time, value, status, anomaly }, at) => {
    const missed = status === "warn" || status === "fail" ? status : undefined;
    if (value === null || !(missed || anomaly || points.length <= MAX_DOTS || at === points.length - 1)) return null;
    const centre = markup`cx="${x}%" cy="${yOf(value)}%"`;
    const hint = markup`<title>${timeText(time)}: ${amount(value, scale)}${anomaly && ", an anomaly"}</title>`;
    const ring = anomaly && markup`<circle class="anomaly" ${centre} r="7.5"/>`;
    return markup`<g class="${missed}">${hint}${ring}<circle ${centre} r="${missed ? 3.5 : 2.5}"/></g>`;
  });

  const gutter = Math.max(...labels.map(({ length }) => length)) + 2;
  return markup`<div class="chart" style="padding-left:${gutter}ch"><svg role="img" aria-label="${title} over time">
<svg viewBox="0 0 100 100" preserveAspectRatio="none">${stripes}<path class="band" d="${band.join("")}"/></svg>${grid}
<svg viewBox="0 0 100 100" preserveAspectRatio="none"><path class="line" d="${line.join("")}"/></svg>${dots}
</svg>${timeAxis(from, to)}</div>`;
}
