// What a column's name says about it, and whether its values are codes that may be copied into a draft.

/** `orderID` and `Order-Id` both give `order id`. */
const wordsOf = (name: string): string[] =>
  name
    .replaceAll(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .match(/\p{L}+/gu) ?? [];

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

const IDENTIFIERS = setOf("id uuid guid key ref reference sku code no nr number serial");
const CATEGORIES = setOf(`status state type kind category class level tier grade priority severity stage phase mode
  method channel currency unit units country region gender sex size colour color flag result outcome plan segment
  language locale code`);
const PERSONAL = /name|addr|street|city|town|zip|post(al|code|$)|mail|phone|mobile|^(tel|fax|ssn|pin|password|secret)$/;
const DEGREES = new Map(Object.entries({ lat: 90, latitude: 90, lon: 180, lng: 180, longitude: 180 }));
const ANSWERS = setOf("yes no y n true false on off male female other unknown low medium high");

export const isIdentifierName = (name: string): boolean => IDENTIFIERS.has(wordsOf(name).at(-1) ?? "");
export const isPersonalName = (name: string): boolean => wordsOf(name).some((word) => PERSONAL.test(word));
export const isYearName = (name: string): boolean => wordsOf(name).some((word) => word === "year" || word === "yr");
/** How far a coordinate may lie either side of zero. */
export const degreesOf = (name: string): number | undefined => DEGREES.get(wordsOf(name).at(-1) ?? "");
export const isCategoryName = (name: string): boolean =>
  CATEGORIES.has(wordsOf(name).at(-1) ?? "") && !isPersonalName(name);

/** One word or code, perhaps with a second in small letters: `NATIONAL_ID` and `In progress`, but not `Ada Quill`. */
const isLabel = (text: string): boolean => /^[\p{L}\p{M}\d_+/-]+( \p{Ll}+)?$/u.test(text) && !/(\d.*){4}/.test(text);

/**
 * Nothing in `Amber` tells a colour from a person, so words are copied only where the column's name vouches for them.
 * Under any other name, the values must be of a kind that is nobody's name.
 */
export function areCodes(name: string, values: readonly string[]): boolean {
  if (isPersonalName(name)) return false;
  if (isCategoryName(name)) return values.every(isLabel);
  return values.every((text) => /^[A-Za-z]\d{0,2}$/.test(text) || ANSWERS.has(text.toLowerCase()));
}
