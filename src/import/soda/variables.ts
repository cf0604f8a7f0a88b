// Fills in `${name}`.
import { isTable } from "../../config/entry.js";
import { MIB } from "../../limits.js";
import type { Draft, Origin } from "../draft.js";
import { inEnvironment } from "../importer.js";
import { unsupported } from "../unsupported.js";
import { textOf } from "./keys.js";

/** A variable's value. `origin` is where it is wanted. */
export type LookUp = (name: string, origin: Origin) => unknown;

const VARIABLE = /\$\{\s*([\w.]+)\s*\}/g;
const QUOTED = /(?:\b(timestamp|date)\s*)?'\$\{\s*([\w.]+)\s*\}'/gi;
const DEEPEST = 20;

/** Whether a variable stands for the time of the run. */
const isClock = (name: string, value: unknown): boolean =>
  value === undefined ? /^((soda|var)\.)?NOW$/.test(name) : value === "${soda.NOW}";

/** The time that a freshness check is measured from, if the variable `name` fixes it. */
export function fixedTime(lookUp: LookUp, origin: Origin, name = "NOW"): string | undefined {
  const value = lookUp(name, origin);
  return isClock(name, value) ? undefined : (filledIn(`\${${name}}`, lookUp, origin) as string);
}

/** The value with the variables filled in, in keys too. Throws Unsupported if one is not set. */
export function filledIn(value: unknown, lookUp: LookUp, origin: Origin): unknown {
  let expansions = 0;

  function fill(text: string, depth: number): string {
    // Left to SQL, the time follows --now, and stays live in a converted file.
    const timed = text.replaceAll(QUOTED, (whole, type: string | undefined, name: string) =>
      !isClock(name, lookUp(name, origin))
        ? whole
        : type?.toLowerCase() === "date"
          ? "current_date"
          : "current_timestamp",
    );
    return timed.replaceAll(VARIABLE, (whole, name: string) => {
      const found = lookUp(name, origin) ?? unsupported(`${whole} is not set; ${remedy(name)}`);
      const inner = textOf(found, whole);
      expansions += inner.length + 1;
      if (depth > DEEPEST || expansions > MIB) unsupported(`${whole} expands without end`);
      return fill(inner, depth + 1);
    });
  }

  function walk(each: unknown): unknown {
    if (typeof each === "string") return fill(each, 0);
    if (Array.isArray(each)) return each.map(walk);
    return isTable(each)
      ? Object.fromEntries(Object.entries(each).map(([key, inner]) => [fill(key, 0), walk(inner)]))
      : each;
  }
  return walk(value);
}

const remedy = (name: string): string =>
  name.startsWith("env.") ? "set it in the environment" : `give --var ${name.replace(/^(var|soda)\./, "")}=VALUE`;

/** In SodaCL the environment wins over the file's own variables, and those over the ones given to the scan. */
export function sodaClVariables(own: unknown, given: ReadonlyMap<string, string>, draft: Draft): LookUp {
  const declared = new Map(Object.entries(isTable(own) ? own : {}));
  return (name, origin) => {
    const value = inEnvironment(name) ?? declared.get(name) ?? given.get(name);
    const source = inEnvironment(name) === undefined ? "the file's variables" : "the environment";
    const message = `as in Soda, \${${name}} comes from ${source}, not from --var`;
    if (given.has(name) && value !== given.get(name) && !draft.notes.some((known) => known.message === message))
      draft.note(origin, message);
    return value;
  };
}
