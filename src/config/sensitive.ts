// Catches slips in `sensitive` that show without any data. A record, unlike a header, can never prove one.
import { EVERY_COLUMN, labelOf, type Table } from "../model/config.js";
import { sensitivityOf } from "../model/sensitive.js";
import { looseName, quote } from "../values/text.js";
import type { Entry } from "./entry.js";
import { editDistance } from "./nearest.js";

/** The names by which the rule file lists a column, or gives it rules or checks. */
export const namesIn = ({ source, rules, checks }: Table): string[] =>
  [
    ...(source.columns ?? []).flatMap((column) => [column.name, labelOf(column)]),
    ...rules.map(({ column }) => column),
    ...checks.flatMap(({ columns }) => columns),
  ].filter((name) => name !== EVERY_COLUMN);

function isSlip(name: string, of: string): boolean {
  const [a, b] = [name, of].map((each) => looseName(each).slice(0, 60).replace(/\d/g, "")) as [string, string];
  return a !== b && a.length > 2 && editDistance(a, b) <= (a.length > 4 ? 2 : 1);
}

export function vetSensitive(table: Table, entry: Entry): void {
  const { source } = table;
  if (source.sensitive === undefined) return;
  const known = namesIn(table);
  const isSensitive = sensitivityOf(source);
  for (const name of source.sensitive) {
    if (known.some(sensitivityOf({ ...source, sensitive: [name] }))) continue;
    const meant = known.find((each) => !isSensitive(each) && isSlip(name, each));
    if (meant === undefined) continue;
    entry.refuse(
      `"sensitive" lists ${quote(name)}; did you mean ${quote(meant)}? If it is another column, list it in "columns" too`,
    );
  }
}
