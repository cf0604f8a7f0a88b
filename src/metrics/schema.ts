// Compares the columns that inputs have with those that a schema check asks for.
import type { TableFailure } from "../messages/failure.js";
import type { Arguments } from "../model/validator.js";
import { looseName } from "../values/text.js";

/** One input's columns, in order. */
export interface InputColumns {
  names: string[];
  /** Set where they are the keys seen in records, in which `a.b` lies inside `a`. */
  isOfKeys: boolean;
}

export const SCHEMA_OPTIONS = {
  required: { type: "columns", optional: true, doc: "the columns that must be there" },
  optional: { type: "columns", optional: true, doc: 'further columns that "exact" allows' },
  forbidden: { type: "columns", optional: true, doc: "the columns that must not be there; * stands for any text" },
  positions: { type: "positions", optional: true, doc: "the place of each of these columns, from 1" },
  exact: { type: "boolean", optional: true, doc: "whether any column that the check does not name is a departure" },
  ordered: { type: "boolean", optional: true, doc: "whether the required columns must come in the order given" },
  match_case: { type: "boolean", optional: true, doc: "whether names must be spelt exactly" },
} as const;

type SchemaDemand = Arguments<typeof SCHEMA_OPTIONS>;

export function schemaConflict({
  required,
  optional,
  forbidden,
  positions,
  exact,
  ordered,
}: SchemaDemand): string | undefined {
  if (ordered && required === undefined) return 'needs "required" to know the order';
  return (required ?? forbidden ?? positions ?? (exact && optional))
    ? undefined
    : 'needs "required", "forbidden" or "positions"';
}

/** A nested key counts as the object that holds it, unless a `named` column reaches into that object. */
export function columnsOf({ names, isOfKeys }: InputColumns, named: readonly string[] = []): string[] {
  if (!isOfKeys) return names;
  const entered = new Set(named.flatMap((name) => holdersOf(looseName(name))));
  return [...new Set(names.map((key) => holdersOf(key).find((holder) => !entered.has(looseName(holder))) ?? key))];
}

const holdersOf = (key: string): string[] => [...key.matchAll(/(?<=.)\./g)].map(({ index }) => key.slice(0, index));

/** Each departure, once. `nameOf` turns an alias into the column's name in the input. */
export function departures(
  layouts: readonly InputColumns[],
  schema: SchemaDemand,
  nameOf: (label: string) => string,
): TableFailure[] {
  const all = layouts.flatMap((layout) => [...departuresOf(layout, schema, nameOf)]);
  return [...new Map(all.map((departure) => [JSON.stringify(departure), departure])).values()];
}

function* departuresOf(
  layout: InputColumns,
  schema: SchemaDemand,
  nameOf: (label: string) => string,
): Generator<TableFailure> {
  const { required = [], optional = [], forbidden = [], positions = [] } = schema;
  const spell = schema.match_case ? (name: string) => name : looseName;
  const needed = [...required, ...positions.map(([name]) => name)];
  const columns = columnsOf(layout, [...needed, ...optional, ...forbidden].map(nameOf));
  const places = new Map(columns.map((name, index): [string, number] => [spell(name), index + 1]).reverse());
  const holders = new Set(layout.isOfKeys ? columns.flatMap(holdersOf).map(spell) : []);
  const placeOf = (label: string): number | undefined => places.get(spell(nameOf(label)));

  for (const name of needed)
    if (placeOf(name) === undefined && !holders.has(spell(nameOf(name))))
      yield { code: "schema_column", name, is: "missing" };
  for (const [name, wanted] of positions) {
    const place = placeOf(name) ?? wanted;
    if (place !== wanted) yield { code: "schema_position", name, place, wanted };
  }
  const known = new Set([...needed, ...optional].map((label) => spell(nameOf(label))));
  const patterns = forbidden.map((pattern) => spell(nameOf(pattern)).split("*"));
  for (const name of columns) {
    if (patterns.some((pieces) => fits(spell(name), pieces)))
      yield { code: "schema_column", name: name.toWellFormed(), is: "forbidden" };
    else if (schema.exact && !known.has(spell(name)))
      yield { code: "schema_column", name: name.toWellFormed(), is: "unexpected" };
  }
  const present = schema.ordered ? required.filter((name) => placeOf(name) !== undefined) : [];
  for (const [at, name] of present.entries()) {
    if (at > 0 && placeOf(name)! < placeOf(present[at - 1]!)!)
      yield { code: "schema_order", name, follower: present[at - 1]! };
  }
}

/** Whether the name is the pieces in order, with any text between them. */
function fits(name: string, [first = "", ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined || !name.startsWith(first)) return name === first;
  let at = first.length;
  for (const piece of rest) {
    at = name.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return name.slice(at).endsWith(last);
}
