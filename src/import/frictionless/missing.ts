// Missing values. [source] takes those that all fields share; a field's own become a condition on its rules.
import type { Entry } from "../../config/entry.js";
import { sqlList, sqlName, sqlOr } from "../../values/sql-text.js";
import type { Fields } from "../fields.js";
import { given, textOf } from "../schemas/entries.js";

export interface MissingValues {
  entry: Entry;
  name: string;
  /** Its spellings of "no value", where [source] cannot say them. */
  ownMissing: string[] | undefined;
}

export function missingIn(owner: Entry): string[] | undefined {
  return given(owner, "missingValues")
    ?.items()
    .flatMap((item) => textOf(given(item, "value") ?? item) ?? []);
}

function presenceOf({ name, ownMissing = [""] }: MissingValues): string {
  const others = ownMissing.filter((text) => text !== "");
  const isNone = `${sqlName(name)} NOT IN ${sqlList(others)}`;
  if (ownMissing.includes("")) return others.length > 0 ? isNone : `${sqlName(name)} IS NOT NULL`;
  return others.length > 0 ? `${sqlName(name)} IS NULL OR ${isNone}` : "TRUE";
}

/** The keys that confine a rule to rows where one of these columns has a value. */
export function wherePresent(columns: readonly MissingValues[]): Fields {
  if (columns.every(({ ownMissing }) => ownMissing === undefined)) return {};
  const when = sqlOr(...columns.map(presenceOf));
  return { skip_missing: false, when: when === "TRUE" ? undefined : when };
}

/** The rule that one of these columns has a value. */
export function anyPresent(columns: readonly MissingValues[]): Fields {
  // An answer of NULL would pass.
  const conditions = columns.map((column) =>
    column.ownMissing ? `coalesce(${presenceOf(column)}, FALSE)` : presenceOf(column),
  );
  return { op: "expression", value: conditions.join(" OR "), skip_missing: false };
}
