// The grammar of a SodaCL check's first line, and of its thresholds.
import { quote } from "../../values/text.js";
import { unsupported } from "../unsupported.js";
import type { SodaKeys } from "./keys.js";
import { unquoted } from "./scan.js";
import { type AlertZone, limitOf, outside, zoneOf, type ZoneOperator, type Zones } from "./zones.js";

export interface MetricLine {
  metric: string;
  args: string[];
  /** What passes. Empty if the check has zones instead. */
  threshold: string;
}

/** `size, "Unit Price", 0.5` */
export const namesIn = (list: string): string[] =>
  (list.match(/(?:"(?:[^"]|"")*"|`[^`]*`|[^,"`])+/g) ?? []).map((name) => unquoted(name.trim())).filter(Boolean);

const OLD_FRESHNESS = /^freshness using ("[^"]*"|[^\s<>]+)(?: with (\w+))?\s*([<>].*)?$/s;
const METRIC = /^(\w+)\s*(?:\(((?:"[^"]*"|`[^`]*`|[^)"`])*)\))?\s*(.*)$/s;

export function parseMetricLine(line: string): MetricLine {
  const old = OLD_FRESHNESS.exec(line);
  if (old) return { metric: "freshness", args: namesIn(`${old[1]},${old[2] ?? ""}`), threshold: old[3] ?? "" };
  const [, metric, list = "", threshold = ""] = METRIC.exec(line) ?? [];
  if (metric === undefined || !/^([<>=!]|(not )?between\b|$)/.test(threshold))
    unsupported("this kind of check is not known");
  return { metric, args: namesIn(list), threshold };
}

/** In seconds. A bare number at the end is in the next smaller unit, as in `1h30`. */
export function durationOf(text: string): string {
  const whole = text.replace(/d(\d+)$/, "d$1h").replace(/h(\d+)$/, "h$1m");
  const match = /^(?=.)(?:(\d+)d)? ?(?:(\d+)h)? ?(?:(\d+)m)?$/.exec(whole);
  const [, days = 0, hours = 0, minutes = 0] = match ?? unsupported(`${quote(text)} is no time like 1d, 6h or 1h30m`);
  return String(((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60);
}

/** A round bracket beside a bound opens that end. */
function parseZone(text: string, readLimit: (text: string) => string): AlertZone {
  const range = /^(not )?between ?([([]?) ?(.+?) and (.+?) ?([)\]]?)$/.exec(text);
  if (range === null) {
    const [, operator, limit] =
      /^(<=|>=|<>|!=|==?|<|>) ?(.+)$/.exec(text) ??
      unsupported(`${quote(text)} is no threshold like "> 5" or "between 1 and 9"`);
    return zoneOf(({ "<>": "!=", "==": "=" }[operator!] ?? operator) as ZoneOperator, readLimit(limit!));
  }
  const [low, high] = [readLimit(range[3]!), readLimit(range[4]!)];
  if (Number(low) > Number(high)) unsupported(`the first end of ${quote(text)} is above its second; swap them`);
  const inside: AlertZone = {
    comparisons: [
      [range[2] === "(" ? ">" : ">=", low],
      [range[5] === ")" ? "<" : "<=", high],
    ],
  };
  return range[1] ? outside(inside) : inside;
}

/** From the `threshold` on the check's line, or from the `warn` and `fail` under it. Nothing if it has neither. */
export function readZones(threshold: string, keys: SodaKeys, readLimit = limitOf): Zones | undefined {
  const parse = (text: string): AlertZone =>
    parseZone(
      text
        .trim()
        .replaceAll(/\s+/g, " ")
        .replace(/^when ?/, ""),
      readLimit,
    );
  const [warn, fail] = [keys.text("warn"), keys.text("fail")].map((text) =>
    text === undefined ? undefined : parse(text),
  );
  if (threshold === "") return (warn ?? fail) && { warn, fail };
  if (warn ?? fail) unsupported("it has both a threshold and a warn or fail zone; keep one");
  return { fail: outside(parse(threshold)) };
}
