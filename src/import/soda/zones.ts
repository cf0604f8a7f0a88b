// Thresholds. Soda says now what passes and now what is bad; here both become zones of bad values.
import { parseDecimal } from "../../values/number.js";
import { quote } from "../../values/text.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";

export type ZoneOperator = "=" | "!=" | "<" | "<=" | ">" | ">=";
/** The limit is digits, to stay exact. */
export type ZoneComparison = [ZoneOperator, string];

/** The values for which all the comparisons hold, or with `isEither` any of them. */
export interface AlertZone {
  comparisons: ZoneComparison[];
  isEither?: boolean;
}

export interface Zones {
  fail?: AlertZone;
  warn?: AlertZone;
}

const OPPOSITE = { "=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
const MIRRORED = { "=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

export const zoneOf = (operator: ZoneOperator, limit: string): AlertZone => ({ comparisons: [[operator, limit]] });
export const ANY_FAILS: Zones = { fail: zoneOf("!=", "0") };
export const NONE_FAILS: Zones = { fail: zoneOf("<=", "0") };

export const outside = ({ comparisons, isEither }: AlertZone): AlertZone => ({
  comparisons: comparisons.map(([operator, limit]) => [OPPOSITE[operator], limit]),
  isEither: !isEither,
});

/** A `%` after a number is decoration. */
export const limitOf = (text: string): string =>
  parseDecimal(text.replace(/\s*%$/, ""))?.digits ?? unsupported(`the threshold ${quote(text)} is no number`);

const eachZone = ({ fail, warn }: Zones, change: (zone: AlertZone) => AlertZone): Zones => ({
  fail: fail && change(fail),
  warn: warn && change(warn),
});

const eachComparison = (zones: Zones, change: (comparison: ZoneComparison) => ZoneComparison): Zones =>
  eachZone(zones, (zone) => ({ ...zone, comparisons: zone.comparisons.map(change) }));

const tidy = (number: number): string => String(Number(number.toPrecision(15)));

export const scaled = (zones: Zones, factor: number): Zones =>
  eachComparison(zones, ([operator, limit]) => [operator, tidy(Number(limit) * factor)]);

/** The same zones for the share of all the other rows. */
export const complemented = (zones: Zones): Zones =>
  eachComparison(zones, ([operator, limit]) => [MIRRORED[operator], String(Number((100 - Number(limit)).toFixed(12)))]);

/** SodaCL lets an age that is exactly at the limit pass, though the check says `<`. */
export const lenientAtLimit = (zone: AlertZone): AlertZone => ({
  ...zone,
  comparisons: zone.comparisons.map(([operator, limit]) => [operator === ">=" ? ">" : operator, limit]),
});

/** Whether only small values are bad, so that the rows counted are no offenders. */
export const wantsMany = ({ fail, warn }: Zones): boolean =>
  [fail, warn].every((zone) => zone?.comparisons.every(([operator]) => operator.startsWith("<")) ?? true);

/** The zones of an exact percentage that, rounded to two decimals as Python does it, falls in the given ones. */
export const beforeRounding = (zones: Zones): Zones =>
  eachZone(zones, (zone) => {
    const [[operator, limit]] = zone.comparisons as [ZoneComparison];
    const isPoint = operator === "=" || operator === "!=";
    const point: AlertZone = {
      comparisons:
        Number(limit) === 0
          ? [["<=", limit]]
          : [
              [">=", limit],
              ["<=", limit],
            ],
    };
    const range = !isPoint ? zone : operator === "=" ? point : outside(point);
    return { ...range, comparisons: range.comparisons.map(unrounded) };
  });

function unrounded([operator, limit]: ZoneComparison): ZoneComparison {
  const hundredths = Number(tidy(Number(limit) * 100));
  // The greatest rounded value on the lower side of the comparison.
  const below = operator === ">" || operator === "<=" ? Math.floor(hundredths) : Math.ceil(hundredths) - 1;
  const tie = (2 * below + 1) / 200;
  // Only eighths are true ties in binary; those go to the even neighbour.
  const tieGoesUp = Number.isInteger(tie * 8) ? below % 2 !== 0 : Number(tie.toFixed(2)) > tie;
  return [operator.startsWith(">") ? (tieGoesUp ? ">=" : ">") : tieGoesUp ? "<" : "<=", String(tie)];
}

export type SodaUnit = "count" | "percent" | "seconds";

const TIME_UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["min", 60],
] as const;

function limitText(limit: string, unit: SodaUnit): string {
  if (unit !== "seconds") return unit === "percent" ? `${limit}%` : limit;
  const [name, size] = TIME_UNITS.find(([, each]) => Number(limit) % each === 0) ?? ["s", 1];
  return `${Number(limit) / size}${name}`;
}

function written(zone: AlertZone | undefined, unit: SodaUnit): string | undefined {
  if (zone === undefined) return undefined;
  const parts = zone.comparisons.map(([operator, limit]) => `${operator} ${limitText(limit, unit)}`);
  const [low, high] = zone.comparisons.map(([, limit]) => Number(limit));
  const text = parts.join(zone.isEither ? " or " : " and ");
  return low! <= high! ? text.replace(/^>= (\S+) and <= /, "between $1 and ") : text;
}

export const forbidsAll = (zone: AlertZone | undefined, unit: SodaUnit): boolean =>
  /^((>|!=) 0%?|>= 1)$/.test(written(zone, unit) ?? "");

export function checkThresholds({ fail, warn }: Zones, unit: SodaUnit = "count"): Fields {
  if (warn === undefined) return { must_be: written(outside(fail!), unit) };
  return { warn_when: written(warn, unit), fail_when: written(fail, unit) };
}

/** A rule that allows no offender needs no threshold, and can then stop a run early. */
export function ruleThresholds({ fail, warn }: Zones, unit: SodaUnit = "count"): Fields {
  if (warn === undefined && forbidsAll(fail, unit)) return {};
  if (fail === undefined && forbidsAll(warn, unit)) return { severity: "warning" };
  return { warn_when: written(warn, unit), fail_when: written(fail, unit) };
}
