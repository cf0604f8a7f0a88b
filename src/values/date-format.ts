import { luxon } from "#luxon";
import { type DateParser, type Moment, momentAt, momentOnWall } from "./date.js";
import { copyOf } from "./text.js";
import type { Zone } from "./zone.js";

// Fixed, so that month names and digits do not depend on the machine.
const READING = { locale: "en-US", zone: "UTC", setZone: true };
const MAX_DATE_LENGTH = 100;
const MAX_CACHED = 50_000;

const tokensOf = (format: string): string => format.replaceAll(/'[^']*'/g, "");

/**
 * A reader for dates in a format of Luxon tokens. `otherwise` gets texts of another shape altogether;
 * one that has the format's shape but is no real date just fails.
 */
export function formatParser(format: string, zone: Zone, otherwise?: DateParser): DateParser {
  const { DateTime } = luxon();
  const parser = DateTime.buildFormatParser(format, READING);
  const hasTime = /[HhtT]/.test(tokensOf(format));
  const hasZone = /[Zz]/.test(tokensOf(format));
  const cache = new Map<string, Moment | undefined>();

  function parse(text: string): Moment | undefined {
    const date = DateTime.fromFormatParser(text.trim(), parser, READING);
    if (!date.isValid) return date.invalidReason === "unparsable" ? otherwise?.(text) : undefined;
    if (date.year < 1) return undefined;
    return hasZone ? momentAt(date.toMillis(), zone) : momentOnWall(date.toMillis(), zone, hasTime);
  }

  return (text) => {
    if (text.length > MAX_DATE_LENGTH) return undefined;
    if (!cache.has(text)) {
      if (cache.size === MAX_CACHED) cache.clear();
      cache.set(copyOf(text), parse(text));
    }
    return cache.get(text);
  };
}

/** Whether dates written in this format can be read back. Catches `YYYY-MM-DD`, `dd/mm/yyyy` and `%Y`. */
export function isDateFormat(format: string): boolean {
  const tokens = tokensOf(format);
  // Luxon's D is a whole date in the reader's language, never the day that people mean by it.
  if (!/[yk]/.test(tokens) || /[YD%]/.test(tokens)) return false;
  const { DateTime } = luxon();
  const sample = DateTime.fromISO("2024-11-23T13:45:56Z", READING);
  try {
    return DateTime.fromFormat(sample.toFormat(format), format, READING).hasSame(
      sample,
      /[doE]/.test(tokens) ? "day" : "year",
    );
  } catch {
    return false;
  }
}
