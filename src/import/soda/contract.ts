// What versions 3 and 4 of Soda's data contracts have in common.
import { type Entry, isTable } from "../../config/entry.js";
import { nearest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";
import type { TableDraft } from "../draft.js";
import { unsupported } from "../unsupported.js";
import { SodaKeys, textOf } from "./keys.js";
import type { Scan } from "./scan.js";
import { VALIDITY_KEYS } from "./validity.js";
import { type AlertZone, limitOf, outside, type ZoneComparison, type ZoneOperator } from "./zones.js";

export interface ContractColumn {
  entry: Entry;
  name: string;
  type: string | undefined;
  isOptional: boolean;
}

const DESCRIPTIVE = ["description", "attributes", "owner", "tags", "kind", "version"];
const COLUMN_KEYS = [
  "name",
  "data_type",
  "optional",
  "checks",
  "character_maximum_length",
  "valid_values_reference_data",
];

/** Contracts may carry keys of their authors' own. One that looks like a slip for a real key is not passed over. */
export function vetKeys(owner: Entry, known: string[], table: TableDraft, scan: Scan): void {
  for (const key of owner.keys().filter((each) => !known.includes(each) && !DESCRIPTIVE.includes(each))) {
    const close = nearest(key, known);
    const reason =
      close && key.length < close.length + 3 ? `did you mean ${quote(close)}?` : "it has no counterpart here";
    if (reason.endsWith("?") || /^(reconciliation$|valid_|invalid_|missing_|column_expression$)/.test(key))
      table.unsupported(owner.get(key), { op: key, reason });
    else scan.draft.note(owner.get(key), `${quote(key)} is taken as a description, and checks nothing`);
  }
}

export function columnsOf(top: Entry, table: TableDraft, scan: Scan): ContractColumn[] {
  return listOf(top.get("columns")).flatMap((entry) => {
    const [named, typed] = [entry.get("name"), entry.get("data_type")];
    const name = named.isAbsent ? entry.refuse('a column needs a "name"') : named.scalar("text");
    if (name === undefined) return [];
    vetKeys(entry, [...COLUMN_KEYS, ...VALIDITY_KEYS], table, scan);
    const type = (typed.value ?? undefined) === undefined ? undefined : typed.text();
    return { entry, name, type, isOptional: entry.get("optional").value === true };
  });
}

/** Soda's own manual shows a lone check without its dash. */
export const listOf = (list: Entry): Entry[] =>
  list.value === null ? [] : isTable(list.value) ? [list] : list.items();

export function namesOf(columns: readonly ContractColumn[], areOptional: boolean): string[] | undefined {
  const names = columns.filter(({ isOptional }) => isOptional === areOptional).map(({ name }) => name);
  return names.length > 0 ? names : undefined;
}

const BOUNDS: [string, ZoneOperator][] = [
  ["greater_than", ">"],
  ["greater_than_or_equal", ">="],
  ["less_than", "<"],
  ["less_than_or_equal", "<="],
];

function comparisonsIn(keys: SodaKeys, names: [string, ZoneOperator][]): ZoneComparison[] {
  return names.flatMap(([name, operator]): ZoneComparison[] => {
    const limit = keys.text(name, `${name}_to`);
    return limit === undefined ? [] : [[operator, limitOf(limit)]];
  });
}

/** A lower and an upper bound give a range, or its outside if they cross. */
function rangeOf(comparisons: ZoneComparison[]): AlertZone {
  const [lower, upper] = comparisons;
  if (upper === undefined) return { comparisons };
  if (comparisons.length > 2 || !lower![0].startsWith(">") || !upper[0].startsWith("<"))
    unsupported("its thresholds cannot be combined; keep one, or a lower and an upper bound");
  return { comparisons, isEither: Number(lower![1]) > Number(upper[1]) };
}

/** Version 3 lists two ends, which lie inside. Version 4 names each end by the side that passes. */
function between(keys: SodaKeys, key: string, isInside: boolean): AlertZone | undefined {
  const ends = keys.get(key);
  if (ends === undefined) return undefined;
  if (Array.isArray(ends)) {
    const [low, high] = ends.map((end) => limitOf(textOf(end, `each end of ${key}`)));
    if (ends.length !== 2 || Number(low) > Number(high)) unsupported(`${key} needs two numbers, the lesser first`);
    const range: AlertZone = {
      comparisons: [
        [">=", low!],
        ["<=", high!],
      ],
    };
    return isInside ? range : outside(range);
  }
  const named = new SodaKeys(ends, key);
  const comparisons = comparisonsIn(named, BOUNDS);
  named.refuseUnread();
  if (comparisons.length !== 2) unsupported(`${key} needs a lower and an upper end`);
  return { ...rangeOf(comparisons), isEither: !isInside };
}

/** The values that fail the `must_be…` keys, in either version's spelling. Nothing if there are none. */
export function readFailingZone(keys: SodaKeys): AlertZone | undefined {
  const bounds = BOUNDS.map(([name, operator]): [string, ZoneOperator] => [`must_be_${name}`, operator]);
  const comparisons = comparisonsIn(keys, [["must_be", "="], ["must_not_be", "!="], ...bounds]);
  const [zone, another] = [
    comparisons.length > 0 ? rangeOf(comparisons) : undefined,
    between(keys, "must_be_between", true),
    between(keys, "must_be_not_between", false),
  ].filter((each) => each !== undefined);
  if (another !== undefined) unsupported("its thresholds cannot be combined; keep one");
  return zone && outside(zone);
}

export const SECONDS_IN: Record<string, number> = { minute: 60, hour: 3600, day: 86_400 };
