// The SodaCL checks that compare a run with earlier ones, such as `change avg last 7 for row_count < 50`.
import { unsupported } from "./keys.js";

export const needsHistory = (line: string): boolean => /^(change|anomaly) |^group evolution$/.test(line);

/** Also stands for `when schema changes`. */
export function draftHistoryCheck(): void {
  unsupported("it needs the results of earlier runs");
}
