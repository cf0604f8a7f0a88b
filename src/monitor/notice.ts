// What --notify posts: the summary, and a text for chat tools.
import { METRICS } from "../metrics/metrics.js";
import { printable } from "../report/printable.js";
import { grouped, plainly, summaryLine } from "../report/text.js";
import { type Outcome, type Summary, titleOf } from "../results.js";
import { firstCodePoints } from "../values/text.js";

const MAX_LISTED = 10;
const MAX_TITLE_LENGTH = 150;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** In Slack's markup, `<…>` makes a link or calls a whole channel. */
const inert = (text: string): string =>
  printable(firstCodePoints(text, MAX_TITLE_LENGTH)).replace(/[&<>]/g, (character) => ENTITIES[character]!);

/** A metric such as `max` is some cell's value. */
const withoutCells = (outcome: Outcome): Outcome =>
  METRICS.get(outcome.op)?.reveals === undefined ? outcome : { ...outcome, value: null };

function lineOf(outcome: Outcome): string {
  const { op, value, status } = outcome;
  const isRule = !METRICS.has(op) && op !== "score";
  const amount = value === null ? "" : isRule ? ` (${grouped(value)} failing)` : ` (is ${value})`;
  return `• ${status === "fail" ? "failed" : "warning"}: ${inert(titleOf(outcome))}${amount}`;
}

/** Absent if the run neither failed nor warned. */
export function noticeOf(name: string, summary: Summary): (Summary & { text: string }) | undefined {
  const checks = summary.checks.map(withoutCells);
  const missed = ["fail", "warn"].flatMap((wanted) => checks.filter(({ status }) => status === wanted));
  if (summary.passed && summary.warnings === 0 && missed.length === 0) return undefined;
  const lines = [
    `rowcheck ${inert(name)} ${summaryLine(summary, plainly)}; score ${summary.score}`,
    ...missed.slice(0, MAX_LISTED).map(lineOf),
    ...(missed.length > MAX_LISTED ? [`… and ${missed.length - MAX_LISTED} more`] : []),
  ];
  return { text: lines.join("\n"), ...summary, checks };
}
