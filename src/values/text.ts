export function countCodePoints(text: string): number {
  let count = text.length;
  for (let at = 0; at < text.length; at++) {
    if (text.codePointAt(at)! > 0xffff) count--;
  }
  return count;
}

export function firstCodePoints(text: string, count: number): string {
  if (text.length <= count) return text;
  let end = 0;
  for (let taken = 0; taken < count && end < text.length; taken++) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return text.slice(0, end);
}

/** For a text that is kept: a slice would keep alive the whole block or request that it was cut from. */
export const copyOf = (text: string): string => [...text].join("");

export function isBlank(text: string): boolean {
  // A read past the end would stop V8 from inlining this one.
  if (text.length === 0) return true;
  const first = text.charCodeAt(0);
  // Between these lies most of every alphabet, and no white space but the no-break space.
  return !(first > 0x20 && first < 0x1680 && first !== 0xa0) && text.trim() === "";
}

/** Combining marks begin at U+0300, and looking for one is far quicker than normalising. */
export const inNfc = (text: string): string => (/[\u0300-\uffff]/.test(text) ? text.normalize() : text);

/** The form in which column names are compared when no exact match exists. */
export const looseName = (name: string): string => name.trim().normalize("NFKC").toLowerCase();

/** Tells whether a name is one of these, loosely. */
export function nameTest(names: readonly string[]): (name: string) => boolean {
  const known = new Set(names.map(looseName));
  return (name) => known.has(looseName(name));
}

export const quote = (text: string): string => JSON.stringify(text);

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** `a, b, c`, cut short when there are too many to read. */
export function listSome(items: readonly string[], most = 12): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}
