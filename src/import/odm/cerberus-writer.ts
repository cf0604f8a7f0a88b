// Prints a schema as the YAML that PHES-ODM publishes. Its validator reads YAML 1.1.
import { type ScalarTag, stringify } from "yaml";
import { type CerberusKeys, isBoolean, type OdmSchema } from "./schema.js";

/** A limit, which must stay `90.0` or `2024-01-01 00:00:00`, unquoted, to load as its column's type. */
class Verbatim {
  constructor(readonly text: string) {}
}

const VERBATIM: ScalarTag = {
  tag: "!verbatim",
  default: true,
  identify: (value) => value instanceof Verbatim,
  resolve: (text) => text,
  stringify: ({ value }) => (value as Verbatim).text.replace(/^(-?\d+)e/, "$1.0e"),
};

/** The rules with an id in `skip` are left out, and so are columns and tables that then have none. */
export function writeCerberus({ version, tables }: OdmSchema, skip: readonly string[] = []): string {
  const written = [...tables].flatMap(([name, { meta, columns }]) => {
    const kept = [...columns].flatMap(([column, { keys }]) => {
      const left = withLimits(without(skip, keys));
      return Object.values(left).some((value) => value !== undefined) ? [[column, left] as const] : [];
    });
    const row = { type: "dict", meta, schema: Object.fromEntries(kept) };
    return kept.length > 0 ? [[name, { type: "list", schema: row }] as const] : [];
  });
  return stringify(
    { schemaVersion: version, schema: Object.fromEntries(written) },
    { version: "1.1", aliasDuplicateObjects: false, singleQuote: true, lineWidth: 0, customTags: [VERBATIM] },
  );
}

function withLimits(keys: CerberusKeys): object {
  const limit = (text: string | undefined) =>
    text === undefined || keys.type === "string" ? text : new Verbatim(text);
  return { ...keys, min: limit(keys.min), max: limit(keys.max) };
}

function without(skip: readonly string[], keys: CerberusKeys): CerberusKeys {
  const under = <Value>(id: string, value: Value): Value | undefined => (skip.includes(id) ? undefined : value);
  const [min, max] = [under("less_than_min_value", keys.min), under("greater_than_max_value", keys.max)];
  const { type, coerce, anyof: [way = {}] = [] } = keys;
  const allowed = under("invalid_category", way.allowed);
  const minlength = under("less_than_min_length", way.minlength);
  const meta = keys.meta?.filter(({ ruleID }) => !skip.includes(ruleID));
  return {
    required: under("missing_mandatory_column", keys.required),
    ...under("missing_values_found", { emptyTrimmed: keys.emptyTrimmed, forbidden: keys.forbidden }),
    unique: under("duplicate_entries_found", keys.unique),
    ...((min ?? max) === undefined ? under("invalid_type", { type, coerce }) : { type, coerce }),
    allowed: under(isBoolean(keys) ? "invalid_type" : "invalid_category", keys.allowed),
    anyof: (allowed ?? minlength) === undefined ? undefined : [{ allowed, minlength, empty: way.empty }],
    maxlength: under("greater_than_max_length", keys.maxlength),
    min,
    max,
    is_email: under("invalid_email", keys.is_email),
    meta: meta?.length ? meta : undefined,
  };
}
