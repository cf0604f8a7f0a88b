// The pictures on a run's page. Each also says in words what it shows.
import type { DigestEntry, Failures, Shares } from "../../pipeline/observers/digest/digest.js";
import { percent } from "../entries.js";
import { counted, grouped } from "../text.js";
import { type Markup, markup, type MarkupContent } from "./markup.js";

const KINDS = [
  ["valid", "valid"],
  ["missing", "missing"],
  ["failingMissing", "missing but needed"],
  ["invalid", "invalid"],
  ["unchecked", "not checked"],
] as const;
const PLOT_HEIGHT = 60;

export const LEGEND = markup`<p class="legend soft">${KINDS.map(([kind, word]) => markup`<span><i class="${kind}"></i>${word}</span>`)}</p>`;

function partsOf(shares: Shares, rows: number): { kind: string; count: number; words: string }[] {
  const counts = {
    ...shares,
    unchecked: rows - shares.valid - shares.missing - shares.failingMissing - shares.invalid,
  };
  return KINDS.filter(([kind]) => counts[kind] > 0).map(([kind, word]) => {
    const count = counts[kind];
    return { kind, count, words: `${grouped(count)} ${word} (${percent(count, rows)})` };
  });
}

export function barOf({ shares }: DigestEntry, rows: number): Markup {
  const parts = shares ? partsOf(shares, rows) : [];
  if (parts.length === 0) return markup`<div class="no-bar"></div>`;
  const label = parts.map(({ words }) => words).join(", ");
  const pieces = parts.map(({ kind, count }) => markup`<i class="${kind}" style="flex-grow:${count}"></i>`);
  return markup`<div class="bar" role="img" aria-label="${label}" title="${label}">${pieces}</div>`;
}

export const sharesInWords = (shares: Shares, rows: number): Markup =>
  markup`<p class="legend soft">${partsOf(shares, rows).map(({ kind, words }) => markup`<span><i class="${kind}"></i>${words}</span>`)}</p>`;

/** A cell's text, with its spaces kept, and set apart so that right-to-left script cannot reorder its neighbours. */
export const valueOf = (text: string): Markup =>
  text.trim() === ""
    ? markup`<em class="soft">${text === "" ? "empty" : "blank"}</em>`
    : markup`<bdi class="value">${text}</bdi>`;

export function valuesOf({ commonest, isExact }: Failures): MarkupContent {
  if (commonest.length === 0 && isExact) return undefined;
  // Among very many values, one that was counted once is there by chance.
  const shown = commonest.filter(([, count]) => isExact || count > 1);
  const lines = shown.map(([value, count]) => {
    const width = Math.round((100 * count) / shown[0]![1]);
    return markup`<li style="--width:${width}%">${valueOf(value)}<span class="number">${!isExact && "≥ "}${grouped(count)}</span></li>`;
  });
  const caveat =
    shown.length === 0
      ? "There are very many, and none stands out."
      : "Too many differ to count them all, so this is approximate.";
  return markup`<figure><figcaption>Commonest bad values</figcaption><ol class="values">${lines}</ol>${!isExact && markup`<p class="soft">${caveat}</p>`}</figure>`;
}

export function spreadPlot({ spread: { counts, rowsPerBin } }: Failures, rows: number): Markup {
  const peak = Math.max(...counts);
  const bars = counts.map((count, bin) => {
    if (count === 0) return undefined;
    const [first, last] = [bin * rowsPerBin + 1, Math.min(rows, (bin + 1) * rowsPerBin)];
    const height = Math.max(2, Math.round((PLOT_HEIGHT * count) / peak));
    const words = first === last ? `row ${first}` : `${grouped(count)} in rows ${grouped(first)} to ${grouped(last)}`;
    return markup`<rect x="${bin}.1" y="${PLOT_HEIGHT - height}" width=".8" height="${height}"><title>${words}</title></rect>`;
  });
  const scale = rowsPerBin === 1 ? "a bar is a row" : `tallest: ${grouped(peak)} in ${counted(rowsPerBin, "row")}`;
  return markup`<figure><figcaption>Where the failures lie</figcaption>
<svg class="spread" role="img" aria-label="Failing rows by place; ${scale}" viewBox="0 0 ${counts.length} ${PLOT_HEIGHT}" preserveAspectRatio="none">${bars}</svg>
<p class="axis soft"><span>row 1</span><span>${scale}</span><span>${grouped(rows)}</span></p></figure>`;
}
