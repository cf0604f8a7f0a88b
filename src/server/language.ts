import type { Config } from "../model/config.js";

const primaryOf = (tag: string): string => tag.toLowerCase().split(/[-_]/)[0]!;

/** The languages of the messages anywhere in the rules, those inside other rules included. */
function languagesIn(part: unknown): string[] {
  if (typeof part !== "object" || part === null) return [];
  return Object.entries(part).flatMap(([key, value]: [string, unknown]) =>
    key === "message" && typeof value === "object" ? Object.keys(value ?? {}).map(primaryOf) : languagesIn(value),
  );
}

/** Picks from an Accept-Language header the best-liked language that the rule file speaks, or else `fallback`. */
export function localeChooser(config: Config, fallback?: string): (header?: string) => string | undefined {
  const spoken = new Set(languagesIn(config));
  return (header = "") => {
    let best = { tag: fallback, weight: 0 };
    for (const entry of header.split(",")) {
      const [, tag, quality = "1"] = /^([\w-]+)(?: *; *q=([\d.]+))?$/i.exec(entry.trim()) ?? [];
      const weight = Number(quality);
      if (tag !== undefined && weight > best.weight && spoken.has(primaryOf(tag))) best = { tag, weight };
    }
    return best.tag;
  };
}
