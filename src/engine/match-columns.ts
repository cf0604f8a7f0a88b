import { looseName } from "../values/text.js";
import type { Column } from "./plan.js";

/** Finds the column that a record's key stands for, as long as no other key of the record stands for it too. */
export function keyMatcher(columns: readonly Column[]): (key: string) => Column | undefined {
  const by = (spell: (column: Column) => string): Map<string, Column> =>
    new Map(columns.map((column) => [spell(column), column]));
  const [names, labels] = [by(({ name }) => name), by(({ label }) => label)];
  const [looseNames, looseLabels] = [by(({ name }) => looseName(name)), by(({ label }) => looseName(label))];
  return (key) =>
    names.get(key) ?? labels.get(key) ?? looseNames.get(looseName(key)) ?? looseLabels.get(looseName(key));
}

/**
 * For each name in a header, the rule file's column that it stands for, if any.
 * A column takes its exact name first, then its exact alias, and only then a loose spelling of either.
 */
export function matchColumns(
  header: readonly string[],
  columns: readonly Column[],
  shape: "table" | "record",
): (Column | undefined)[] {
  const matched: (Column | undefined)[] = header.map(() => undefined);
  const waiting = new Set(columns);

  function match(key: "name" | "label", spell: (name: string) => string): void {
    if (waiting.size === 0) return;
    const bySpelling = new Map([...waiting].map((column) => [spell(column[key]), column]));
    header.forEach((name, index) => {
      const column = matched[index] === undefined ? bySpelling.get(spell(name)) : undefined;
      if (column === undefined) return;
      matched[index] = column;
      waiting.delete(column);
    });
  }

  for (const spell of [(name: string) => name, looseName]) {
    match("name", spell);
    match("label", spell);
  }
  if (shape === "table") return matched;
  // Whoever gets the record may read either key, so a value under the alias must not hide behind one under the name.
  const byLabel = new Map(columns.map((column) => [column.label, column]));
  return header.map((name, index) => matched[index] ?? byLabel.get(name));
}
