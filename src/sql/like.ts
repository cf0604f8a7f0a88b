import { anyNumberOf, type Matcher, matcherOf, type PatternNode } from "../values/pattern.js";

/** In a LIKE pattern, `%` is any text and `_` any one character, unless `escape` comes before it. */
export function likeMatcher(pattern: string, escape: string, ignoresCase: boolean): Matcher {
  const of: PatternNode[] = [];
  let isEscaped = false;
  for (const character of pattern) {
    const wildcard = isEscaped ? "" : character;
    isEscaped = !isEscaped && character === escape;
    if (isEscaped) continue;
    const source = wildcard === "_" ? "[^]" : `\\u{${character.codePointAt(0)!.toString(16)}}`;
    of.push(wildcard === "%" ? anyNumberOf("[^]") : { type: "character", source });
  }
  return matcherOf({ tree: { type: "sequence", of }, flags: ignoresCase ? "i" : "" });
}
