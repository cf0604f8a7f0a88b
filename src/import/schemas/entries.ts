// Reads the values of schemas and data contracts, in which a null says the same as no key at all.
import { Entry, isTable } from "../../config/entry.js";
import { nearest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";
import type { Draft } from "../draft.js";
import type { ImportContext } from "../importer.js";
import { parseYaml } from "../yaml.js";

export function given(owner: Entry, key: string): Entry | undefined {
  const entry = owner.get(key);
  return entry.isAbsent || entry.value === null ? undefined : entry;
}

export const textOf = (entry: Entry | undefined): string | undefined => entry?.scalar("text");

export function flagOf(entry: Entry | undefined): boolean | undefined {
  const value = entry?.value;
  if (value === undefined || typeof value === "boolean") return value;
  // These are booleans in YAML 1.1, which Python reads.
  if (typeof value === "string" && /^(true|yes|on|false|no|off)$/i.test(value)) return /^(true|yes|on)$/i.test(value);
  return entry!.mustBe("true or false");
}

export const itemsOf = (owner: Entry, key: string): Entry[] => given(owner, key)?.items() ?? [];

/** One text, or a list of them. */
export function textsOf(entry: Entry | undefined): string[] {
  if (entry === undefined) return [];
  return (Array.isArray(entry.value) ? entry.items() : [entry]).flatMap((item) => textOf(item) ?? []);
}

/** Records a problem unless the map has a name that a table or a column can take. */
export function nameIn(owner: Entry, name = textOf(given(owner, "name"))): string | undefined {
  if (name === undefined || name === "") return owner.refuse(`${owner.name} needs a "name"`);
  return name === "*" ? owner.refuse(`a column cannot be called ${quote(name)}, which means every column`) : name;
}

/** Maps may have keys of their own, so one that only looks like a misspelt check gets a note and no more. */
export function noteSlips(owner: Entry, known: readonly string[], draft: Draft): void {
  for (const key of isTable(owner.value) ? owner.keys().filter((each) => !known.includes(each)) : []) {
    const meant = nearest(
      key,
      known.filter((each) => each.slice(0, 2) === key.slice(0, 2) && Math.abs(each.length - key.length) <= 2),
    );
    if (meant !== undefined) draft.note(owner.get(key), `${quote(key)} checks nothing; did you mean ${quote(meant)}?`);
  }
}

export const isUrl = (path: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(path);

/** A value from elsewhere, whose faults are blamed on the entry that led to it. */
export const standingFor = (entry: Entry, value: unknown, name = entry.name): Entry =>
  new Entry(value, entry.problems, entry.path, name);

/** The content of a YAML or JSON file that the entry names. */
export async function loadBeside(entry: Entry, path: string, context: ImportContext): Promise<Entry> {
  return standingFor(entry, parseYaml(await context.readBeside(path), path).top.value, path);
}
