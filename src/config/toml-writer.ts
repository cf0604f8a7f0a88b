// Prints a rule file as TOML that a person would be glad to edit.
import { isTable } from "./entry.js";

type TomlTable = Record<string, unknown>;

export const LINE_LENGTH = 120;

const basic = (text: string): string =>
  JSON.stringify(text.toWellFormed()).replaceAll(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
export const tomlKey = (key: string): string => (/^[A-Za-z0-9_-]+$/.test(key) ? key : basic(key));

/** A value on one line. */
export function tomlValue(value: unknown): string {
  // Single quotes spare patterns their doubled backslashes.
  if (typeof value === "string")
    return /[\\"]/.test(value) && /^[^'\p{Cc}\p{Cs}]*$/u.test(value) ? `'${value}'` : basic(value);
  if (Array.isArray(value)) return `[${value.map(tomlValue).join(", ")}]`;
  if (isTable(value))
    return `{ ${pairsOf(value)
      .map(([key, each]) => `${tomlKey(key)} = ${tomlValue(each)}`)
      .join(", ")} }`;
  // A whole double past 2^53 must not read back as an integer, which has only 64 bits.
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

const pairsOf = (fields: TomlTable): [string, unknown][] =>
  Object.entries(fields).filter(([, value]) => value !== undefined);

/** `key = value`, with a long list one item to a line. */
export function tomlPair(key: string, value: unknown): string {
  const line = `${tomlKey(key)} = ${tomlValue(value)}`;
  if (
    typeof value === "string" &&
    value.includes("\n") &&
    /^[\t\n\P{Cc}]*$/u.test(value) &&
    !value.includes("''") &&
    !value.endsWith("'")
  ) {
    return `${tomlKey(key)} = '''\n${value}'''`;
  }
  return line.length > LINE_LENGTH && Array.isArray(value)
    ? `${tomlKey(key)} = [\n${value.map((item) => `  ${tomlValue(item)},\n`).join("")}]`
    : line;
}

export function writeToml(document: TomlTable): string {
  return `${[...sectionsOf(document, [])].join("\n\n")}\n`;
}

function* sectionsOf(table: TomlTable, path: string[]): Generator<string> {
  const section = (heading: string, fields: TomlTable): string =>
    [heading, ...pairsOf(fields).map(([key, value]) => tomlPair(key, value))].join("\n");
  const nameOf = (...keys: string[]): string => [...path, ...keys].map(tomlKey).join(".");
  const own = pairsOf(table).filter(([, value]) => typeof value !== "object");
  if (path.length > 0 && (own.length > 0 || pairsOf(table).length === 0))
    yield section(`[${nameOf()}]`, Object.fromEntries(own));

  for (const [key, value] of pairsOf(table)) {
    if (key === "tables")
      for (const [name, each] of pairsOf(value as TomlTable)) yield* sectionsOf(each as TomlTable, [key, name]);
    else if (Array.isArray(value)) for (const item of value) yield section(`[[${nameOf(key)}]]`, item as TomlTable);
    else if (isTable(value)) yield section(`[${nameOf(key)}]`, value);
  }
}
