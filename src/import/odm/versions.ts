// Which rows of a dictionary belong to a version of the model.
import { quote } from "../../values/text.js";
import type { DictionaryRow, Sheet } from "./sheet.js";

const FIRST = "1.0.0";
/** What a row without `lastUpdated` counts as. */
const LATEST = "2.2.3";
/** Any dictionary may be asked for these, beside the versions that its own parts name. */
const RELEASES = [FIRST, "1.1.0", "2.0.0", LATEST];

/** `v2.1` is `2.1.0`, and a release candidate is its release. */
export function fullVersion(text: string): string | undefined {
  if (/^\d\.\d\.\d$/.test(text)) return text;
  const [, major, minor = 0, patch = 0] = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?(?:-.+)?$/i.exec(text) ?? [];
  return major && [major, minor, patch].map(Number).join(".");
}

function compare(a: string, b: string): number {
  if (a === b) return 0;
  const others = b.split(".");
  return a.split(".").reduce((order, part, place) => order || Number(part) - Number(others[place]), 0);
}

export const isVersion1 = (version: string): boolean => version.startsWith("1.");

/** Nothing for the cells that mean "none". */
export function valueIn(row: DictionaryRow, column: string): string | undefined {
  const text = row.cell(column);
  return text === "" || text === "NA" || text === "Not applicable" || text === "null" ? undefined : text;
}

function versionIn(sheet: Sheet, row: DictionaryRow, column: "firstReleased" | "lastUpdated"): string {
  const text = valueIn(row, column) ?? (column === "firstReleased" ? FIRST : LATEST);
  return fullVersion(text) ?? sheet.refuse(`${column} must be a version like 2.0.0, not ${quote(text)}`, row.line);
}

/** The default is the latest. */
export function chooseVersion(parts: Sheet, wanted: string | undefined): string {
  const named = parts.rows.flatMap((row) => [
    versionIn(parts, row, "firstReleased"),
    versionIn(parts, row, "lastUpdated"),
  ]);
  const known = [...new Set([...RELEASES, ...named])].sort(compare);
  const version = wanted === undefined ? known.at(-1) : known.find((each) => each === fullVersion(wanted));
  return (
    version ?? parts.refuse(`--odm-version ${wanted} is unknown to this dictionary; use one of ${known.join(", ")}`)
  );
}

export const isActive = (row: DictionaryRow): boolean => (valueIn(row, "status") ?? "active") === "active";

export function rowsOf(sheet: Sheet, version: string): DictionaryRow[] {
  return sheet.rows.filter((row) => {
    // The 2.2.3 dictionary dates this row of its own to the next release.
    if (version === "2.2.3" && row.cell("setCompID") === "siteTypeSet_triturator") return true;
    if (compare(versionIn(sheet, row, "firstReleased"), version) > 0) return false;
    return isActive(row) || compare(version, versionIn(sheet, row, "lastUpdated")) < 0;
  });
}
