// The words and signs of SQL. Each token takes the white space and comments after it.
import { parsimmon } from "#parsers";
import type { Parser } from "parsimmon";

export type Tokens = ReturnType<typeof tokens>;

const LETTER = String.raw`[\p{L}\p{M}\p{N}_$]`;
/** Words that name a column only in quotes. `end` is not one: it is a common name, and never starts a value. */
const RESERVED = "and|or|not|in|is|between|i?like|case|when|then|else|from|as|null|true|false";

export function tokens() {
  const { regexp, string, alt } = parsimmon();
  const space = regexp(/(?:\s+|--.*|\/\*[^]*?\*\/)*/);
  const token = (pattern: RegExp | string): Parser<string> => regexp(new RegExp(pattern, "iu")).skip(space);
  const symbol = (sign: string): Parser<string> => string(sign).skip(space);
  /** A doubled mark stands for itself. */
  const enclosed = (mark: string): Parser<string> =>
    token(`(?:${mark}[^${mark}]*${mark})+`).map((text) => text.slice(1, -1).replaceAll(mark + mark, mark));
  const word = String.raw`[\p{L}_]${LETTER}*`;
  const unreserved = token(`(?!(?:${RESERVED})(?!${LETTER}))${word}`);

  return {
    space,
    symbol,
    unreserved,
    operator: token,
    word: token(word),
    /** Any of these words, given in lower case. */
    keyword: (words: string) => token(`(?:${words})(?!${LETTER})`).map((found) => found.toLowerCase()),
    number: token(String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w.])`),
    text: enclosed("'"),
    name: alt(unreserved, enclosed('"'), enclosed("`")).assert((name) => name !== "", "a name"),
    bracketed: <Item>(item: Parser<Item>) => item.wrap(symbol("("), symbol(")")),
    commas: <Item>(item: Parser<Item>): Parser<Item[]> => item.sepBy1(symbol(",")),
  };
}
