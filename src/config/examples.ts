// Checks the [[examples]] of a rule file. Only `rowcheck test` reads them, so they are no part of a Config.
import { type Config, EVERY_COLUMN, labelOf, type Table } from "../model/config.js";
import type { Options, Validator } from "../model/validator.js";
import { parseIsoDate } from "../values/date.js";
import { looseName, quote } from "../values/text.js";
import { zoneNamed } from "../values/zone.js";
import { type Entry, isTable, type Path } from "./entry.js";
import { suggest } from "./nearest.js";
import { readOptions } from "./options.js";

export interface Example {
  table: Table;
  path: Path;
  name?: string;
  now?: string;
  row: Record<string, unknown>;
  /** Each is `column.op`, with the column as findings name it. */
  fails: string[];
}

export const EXAMPLE_OPTIONS = {
  name: { type: "text", optional: true, doc: "what the example shows" },
  now: { type: "text", optional: true, doc: "the time that rules take as now, in ISO 8601" },
} as const satisfies Options;

type Validators = ReadonlyMap<string, Validator>;

/** `config` is what was made of the same file. The examples are usable only if `top` has no problems afterwards. */
export function readExamples(top: Entry, { tables }: Config, validators: Validators): Example[] {
  if (!top.get("tables").isAbsent && !top.get("examples").isAbsent)
    top.get("examples").refuse("a rule file with [tables] has no examples of its own; write [[tables.NAME.examples]]");
  return tables.flatMap((table) =>
    (table.name === undefined ? top : top.get("tables").get(table.name))
      .get("examples", "[[examples]]")
      .items("a list of [[examples]]", "an example")
      .flatMap((item) => readExample(item, table, validators) ?? []),
  );
}

function readExample(item: Entry, table: Table, validators: Validators): Example | undefined {
  if (!isTable(item.value)) return item.mustBe('a table with "row" and "fails"');
  item.refuseKeysOtherThan(["row", "fails", ...Object.keys(EXAMPLE_OPTIONS)]);
  const { name, now } = readOptions(item, EXAMPLE_OPTIONS);
  if (now !== undefined && parseIsoDate(now, zoneNamed("UTC")) === undefined)
    item.get("now").mustBe("an ISO date or time, like 2026-06-15T10:00:00Z");

  const entry = item.get("row");
  if (entry.isAbsent) return item.refuse('an example needs "row", as in row = { age = "17" }');
  if (!isTable(entry.value)) return entry.mustBe('a table like { age = "17" }');
  const row = entry.value;
  const fails = item
    .get("fails")
    .items('a list like ["age.min_value"]')
    .flatMap((failure) => readFailure(failure, table, row, validators) ?? []);
  return { table, path: item.path, name, now, row, fails };
}

/** Nested values have dotted keys, as in JSON. */
const keysOf = (row: Record<string, unknown>): string[] =>
  Object.entries(row).flatMap(([key, value]) => [
    key,
    ...(isTable(value) ? keysOf(value) : []).map((inner) => `${key}.${inner}`),
  ]);

/** A column's name may hold dots, so the text is not split, but looked up among all that could fail. */
function readFailure(entry: Entry, table: Table, row: Example["row"], validators: Validators): string | undefined {
  const written = entry.text();
  if (written === undefined) return undefined;
  const { columns = [], extra_columns } = table.source;
  const named = table.rules.map(({ column }) => column);
  function labelFor(name: string): string {
    const isLike = (other: string): boolean => looseName(other) === looseName(name);
    const declared = columns.find((column) => isLike(column.name) || isLike(labelOf(column)));
    return declared ? labelOf(declared) : named.includes(name) ? name : (named.find(isLike) ?? name);
  }
  const given = keysOf(row).map(labelFor);
  const possible = [
    ...table.rules.flatMap(({ column, op }) =>
      (column === EVERY_COLUMN ? given : [labelFor(column)]).map((label) => ({ label, op })),
    ),
    ...(extra_columns === "forbid" ? given.map((label) => ({ label, op: "unexpected_column" })) : []),
  ];

  const found = possible.find(
    ({ label, op }) => written.endsWith(`.${op}`) && labelFor(written.slice(0, -op.length - 1)) === label,
  );
  if (found === undefined) {
    const known = new Set(possible.map(({ label, op }) => `${label}.${op}`));
    return entry.refuse(`${quote(written)} names no rule, as "column.op"; ${suggest(written, [...known])}`);
  }
  if (validators.get(found.op)?.needsOtherRows)
    return entry.refuse(`${quote(written)} needs other rows, and an example has one; test it with a data file`);
  if (found.op === "optional") return entry.refuse(`${quote(written)} cannot fail; name another of the column's rules`);
  return `${found.label}.${found.op}`;
}
