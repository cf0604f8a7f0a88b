// The words and signs of SQL. Each token takes the white space and comments after it.
import { parsimmon } from "#parsers";
import type { Parser } from "parsimmon";

export type Tokens = ReturnType<typeof tokens>;

/** Words that name a column only in quotes. `end` is not one: it is a common name, and never starts a value. */
const RESERVED = "and|or|not|in|is|between|i?like|case|when|then|else|from|as|null|true|false";

/** Unicode's classes take far longer to compile than a predicate does to parse, so those of ASCII serve where they can. */
export function tokens(isAscii: boolean) {
  const initial = isAscii ? "[a-z_]" : String.raw`[\p{L}_]`;
  const letter = isAscii ? "[\\w$]" : String.raw`[\p{L}\p{M}\p{N}_$]`;
  const { regexp, string, alt } = parsimmon();
  const space = regexp(/(?:\s+|--.*|\/\*[^]*?\*\/)*/);
  const token = (pattern: RegExp | string): Parser<string> => regexp(new RegExp(pattern, "iu")).skip(space);
  const symbol = (sign: string): Parser<string> => string(sign).skip(space);
  /** A doubled mark stands for itself. */
  const enclosed = (mark: string): Parser<string> =>
    token(`(?:${mark}[^${mark}]*${mark})+`).map((text) => text.slice(1, -1).replaceAll(mark + mark, mark));
  const word = `${initial}${letter}*`;
  const unreserved = token(`(?!(?:${RESERVED})(?!${letter}))${word}`);

  return {
    space,
    symbol,
    unreserved,
    operator: token,
    word: token(word),
    /** Any of these words, given in lower case. */
    keyword: (words: string) => token(`(?:${words})(?!${letter})`).map((found) => found.toLowerCase()),
    number: token(String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w.])`),
    text: enclosed("'"),
    name: alt(unreserved, enclosed('"'), enclosed("`")).assert((name) => name !== "", "a name"),
    bracketed: <Item>(item: Parser<Item>) => item.wrap(symbol("("), symbol(")")),
    commas: <Item>(item: Parser<Item>): Parser<Item[]> => item.sepBy1(symbol(",")),
  };
}
