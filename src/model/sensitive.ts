// Which columns `sensitive` under [source] covers.
import { looseName } from "../values/text.js";
import type { Source } from "./config.js";

/** In JSON an object holds its members' values, so `address` and `address.zip` each cover the other. */
const overlap = (a: string, b: string): boolean => a === b || a.startsWith(`${b}.`) || b.startsWith(`${a}.`);

/** Tells by a column's name, or its alias, whether it is sensitive. */
export function sensitivityOf({ sensitive = [], columns = [] }: Source): (name: string) => boolean {
  if (sensitive.length === 0) return () => false;
  const listed = sensitive.map(looseName);
  const declared = columns
    .map(({ name, alias = name }) => [name, alias].map(looseName))
    .filter((names) => names.some((name) => listed.some((each) => overlap(name, each))));
  const synonyms = new Set(declared.flat());
  const wholes = [...listed, ...declared.filter((names) => names.some((name) => listed.includes(name))).flat()];
  return (name) => {
    const loose = looseName(name);
    return synonyms.has(loose) || wholes.some((each) => overlap(loose, each));
  };
}
