// Numbers and times on the trend page. They do not depend on the machine's locale or zone.
import { METRICS } from "../../metrics/metrics.js";
import { titleOf } from "../../results.js";
import type { HistoryEntry } from "../record.js";

export interface Scale {
  /** What a value is divided by before it is shown. */
  size: number;
  suffix: string;
}

export const PLAIN: Scale = { size: 1, suffix: "" };
export const PERCENT: Scale = { size: 1, suffix: "%" };
const TIME_SCALES: Scale[] = [
  { size: 86_400, suffix: " d" },
  { size: 3600, suffix: " h" },
  { size: 60, suffix: " min" },
];

/** For a metric whose values are about so large. */
export function scaleOf(op: string, largest: number): Scale {
  const unit = METRICS.get(op)?.unit;
  if (unit !== "time") return unit === "percent" ? PERCENT : PLAIN;
  return TIME_SCALES.find(({ size }) => Math.abs(largest) >= 3 * size) ?? { size: 1, suffix: " s" };
}

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const SHORT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 15 });
const FULL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 15 });

const isExtreme = (value: number): boolean => value !== 0 && !(Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);

export function amount(value: number, { size, suffix } = PLAIN): string {
  const scaled = value / size;
  if (isExtreme(scaled)) return scaled.toExponential(2) + suffix;
  return (Math.abs(scaled) < 1000 ? SHORT : WHOLE).format(scaled) + suffix;
}

/** A round number on an axis, exactly and as briefly as can be. */
export const tickText = (value: number): string =>
  isExtreme(value) ? value.toExponential() : (Math.abs(value) < 1e4 ? FULL : COMPACT).format(value);

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

export function dayText(time: string | number): string {
  const date = new Date(time);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

export const clockText = (time: string | number): string => new Date(time).toISOString().slice(-13, -8);
export const dateText = (time: string | number): string => `${dayText(time)} ${new Date(time).getUTCFullYear()}`;
export const timeText = (time: string | number): string => `${dateText(time)}, ${clockText(time)}`;

export const nameOf = (entry: HistoryEntry): string =>
  titleOf(entry) + (entry.id === undefined && entry.detail !== undefined ? ` (${entry.detail})` : "");
