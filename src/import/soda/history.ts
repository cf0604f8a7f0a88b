// The SodaCL checks that compare a run with earlier ones.
import { type Keys, unsupported } from "./keys.js";
import type { Site } from "./site.js";

export const needsHistory = (line: string): boolean => /^(change|anomaly) |^group evolution$/.test(line);

/** `line` is like `change avg last 7 for row_count < 50`, `anomaly detection for row_count` or `when schema changes`. */
export function draftHistoryCheck(_site: Omit<Site, "zones">, _line: string, _keys: Keys): void {
  unsupported("it needs the results of earlier runs");
}
