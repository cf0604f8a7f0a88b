// The tables that a `for each dataset` section covers.
import { tableCalled } from "../../config/tables.js";
import { likeMatcher } from "../../sql/like.js";
import type { Origin, TableDraft } from "../draft.js";
import { type Scan, unquoted } from "./scan.js";

/** A database would list its tables. Here they are those that the file names, and the inputs. */
export function tablesMatching(
  lines: string[],
  inputNames: readonly string[],
  scan: Scan,
  origin: Origin,
): TableDraft[] {
  const patterns = lines.map((line) => {
    const [, verb, written = line] = /^(include|exclude)\s+(.+)$/i.exec(line.trim()) ?? [];
    const name = unquoted(written.split(".").at(-1)!).replaceAll("*", "%");
    const matcher = likeMatcher(name, "\\", true);
    return { name, isExcluded: verb?.toLowerCase() === "exclude", fits: (each: string) => matcher.test(each) };
  });
  const included = patterns.filter(({ isExcluded }) => !isExcluded);
  const isWanted = (name: string): boolean => !patterns.some(({ isExcluded, fits }) => isExcluded && fits(name));

  for (const { name } of included) if (!name.includes("%") && isWanted(name)) scan.table(name, origin);
  const named = [...scan.draft.tables];
  for (const input of inputNames) {
    // `orders-june` is an input of `orders`, unless it takes a pattern of its own to cover it.
    const owner = tableCalled(input, named)?.name;
    if (included.some(({ fits }) => fits(input) && (owner === undefined || !fits(owner)))) scan.addTable(input, origin);
  }
  return scan.draft.tables.filter(({ name = "" }) => isWanted(name) && included.some(({ fits }) => fits(name)));
}
