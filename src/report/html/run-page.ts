// The page about one run: the verdict, a line for each rule, and a card for each that has failures.
import type { Digest, DigestEntry, TableDigest } from "../../pipeline/observers/digest/digest.js";
import type { Status, Summary } from "../../results.js";
import { firstCodePoints, listSome } from "../../values/text.js";
import { verdictOf } from "../entries.js";
import { gradeOf } from "../grade.js";
import { counted, grouped } from "../text.js";
import { barOf, LEGEND, sharesInWords, spreadPlot, valuesOf } from "./charts.js";
import { type Markup, markup, type MarkupContent } from "./markup.js";
import { badge, figure, page } from "./page.js";
import { RUN_STYLE } from "./run-style.js";
import { samplesOf } from "./samples.js";

export interface Occasion {
  ruleFile: string;
  /** The time that the rules took as now. */
  time: string;
}

const RANKS: Record<Status, number> = { fail: 0, warn: 1, skipped: 2, pass: 3 };
const MAX_TERMS_LENGTH = 120;

export function toHtml({ summary, hasStopped, tables }: Digest, { ruleFile, time }: Occasion): string {
  const entries = tables.flatMap((table) => table.entries);
  const count = (wanted: Status): number => entries.filter(({ status }) => status === wanted).length;
  const status = !summary.passed ? "fail" : count("warn") > 0 || summary.warnings > 0 ? "warn" : "pass";
  const verdict = { fail: "Failed", warn: "Passed with warnings", pass: "Passed" }[status];
  const subject = listSome([...new Set(tables.flatMap(({ files }) => files))], 3);
  const tallies = Object.entries({ failed: "fail", warned: "warn", skipped: "skipped", passed: "pass" } as const)
    .filter(([, each]) => count(each) > 0)
    .map(([word, each]) => `${count(each)} ${word}`);

  const body = markup`<header class="verdict ${status}">
<h1><strong>${verdict}</strong> <bdi>${subject}</bdi></h1>
<p class="soft">${counted(entries.length, "check")}${tallies.length > 0 && `: ${tallies.join(", ")}`} · <bdi>${ruleFile}</bdi> · ${time}</p>
${hasStopped && markup`<p>The run stopped at the first failure. The rest of the data is unchecked.</p>`}
</header>
${figuresOf(summary)}
${tables.map(overviewOf)}
${entries.some(({ failures }) => failures) && markup`<h2>What went wrong</h2>\n${tables.map(cardsOf)}`}`;
  return page(`${verdict}: ${subject}`, body, RUN_STYLE);
}

function figuresOf({ score, rows, invalid_rows, errors, warnings }: Summary): Markup {
  return markup`<dl class="figures">${[
    figure("Score", markup`${score}<small> / 100</small>`, gradeOf(score)),
    figure("Rows", grouped(rows)),
    figure("Invalid rows", grouped(invalid_rows)),
    figure("Errors", grouped(errors), errors > 0 ? "fail" : undefined),
    figure("Warnings", grouped(warnings), warnings > 0 ? "warn" : undefined),
  ]}</dl>`;
}

/** A fault that no row is to blame for, such as a missing column, concerns them all. */
const weightOf = ({ failures }: DigestEntry): number => (failures ? (failures.rows ?? Number.MAX_SAFE_INTEGER) : 0);

/** The worst first, each with the anchor of its card. */
const ranked = ({ entries }: TableDigest, table: number): { entry: DigestEntry; anchor: string }[] =>
  entries
    .map((entry, place) => ({ entry, anchor: `check-${table}-${place}` }))
    .sort((a, b) => RANKS[a.entry.status] - RANKS[b.entry.status] || weightOf(b.entry) - weightOf(a.entry));

function titleOf({ id, column, op }: DigestEntry): Markup {
  const subject = column === "*" ? "every column" : column;
  return markup`<b dir="auto">${id ?? subject}</b> <code>${id !== undefined && subject && `${subject} `}${op}</code>`;
}

function termsOf({ terms }: DigestEntry): MarkupContent {
  const all = terms.join(" · ");
  const shown = firstCodePoints(all, MAX_TERMS_LENGTH);
  return all && markup` <span class="soft terms">${shown}${shown !== all && "…"}</span>`;
}

function resultOf({ kind, status, value, failures }: DigestEntry): string {
  if (status === "skipped") return "";
  if (kind === "check")
    return value === null ? "–" : `= ${Number.isInteger(value) ? grouped(value) : Number(value.toPrecision(7))}`;
  return failures === undefined
    ? ""
    : failures.rows
      ? counted(failures.rows, "row")
      : counted(failures.findings, "finding");
}

function overviewOf(table: TableDigest, place: number): Markup {
  const { name, rows, files } = table;
  const lines = ranked(table, place).map(({ entry, anchor }) => {
    const title = entry.failures ? markup`<a href="#${anchor}">${titleOf(entry)}</a>` : titleOf(entry);
    return markup`<li>${badge(entry.status)}<div class="what">${title}${termsOf(entry)}</div>${barOf(entry, rows)}<span class="number">${resultOf(entry)}</span></li>\n`;
  });
  const origin =
    name !== undefined &&
    markup` <span class="soft">${counted(rows, "row")}${files.length > 0 && ` in ${listSome(files, 3)}`}</span>`;
  return markup`<div class="heading"><h2>${name ?? "Rules and checks"}${origin}</h2>${table.entries.some(({ shares }) => shares) && LEGEND}</div>
<ul class="card overview">\n${lines}</ul>\n`;
}

function cardsOf(table: TableDigest, place: number): MarkupContent {
  const { name, rows, files } = table;
  return ranked(table, place).map(({ entry, anchor }) => {
    const { kind, status, shares, failures } = entry;
    if (failures === undefined) return undefined;
    const messages = new Set(failures.samples.map(({ finding }) => finding.message));
    const isOneMessage = kind === "rule" && messages.size === 1;
    const tone = status === "fail" ? "fail" : "warn";
    return markup`<section class="card detail ${tone}" id="${anchor}">
<h3>${badge(status)} ${name !== undefined && markup`<span class="soft">${name} ›</span> `}${titleOf(entry)}${termsOf(entry)}</h3>
<p><b>${verdictOf(entry, rows)}</b>${isOneMessage && markup`: <bdi>${[...messages]}</bdi>`}</p>
${shares && sharesInWords(shares, rows)}
${(failures.rows ?? 0) > 1 && markup`<div class="panels">${valuesOf(failures)}${spreadPlot(failures, rows)}</div>`}
${kind !== "check" && samplesOf(entry, failures, { showsFile: files.length > 1, showsMessage: !isOneMessage })}
</section>\n`;
  });
}
