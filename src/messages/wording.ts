// Puts failures into words.
import { RECORD_WORDS, TABLE_WORDS } from "./english.js";
import type { Failure, Message, Phrasing, RecordFailure, TableFailure } from "./failure.js";

export interface WordingOptions {
  /** The label of the column at fault. */
  column?: string;
  /** Picks among the languages of a rule's own message. */
  locale?: string;
  /** What to call a column, if not by its label. */
  nameOf?: (label: string) => string;
}

type Sentence = (failure: never, phrasing: Phrasing) => string;

function wordIn(sentenceFor: (code: string) => Sentence, failure: Failure, options: WordingOptions): string {
  const { column, locale, nameOf: name = (label) => label } = options;
  const phrasing: Phrasing = {
    name,
    words: (inner) => sentenceFor(inner.code)(inner as never, phrasing),
    own({ message, value = "", limit }) {
      const meanings: Record<string, string | undefined> = { column: column && name(column), value, limit };
      // In one pass, so that braces in a cell stay text. A placeholder that has no meaning here stays as written.
      return textIn(message, locale).replace(
        /\{(column|value|limit)\}/g,
        (written, key: string) => meanings[key] ?? written,
      );
    },
  };
  return phrasing.words(failure);
}

const recordSentence = (code: string): Sentence => RECORD_WORDS[code as RecordFailure["code"]];
const anySentence = (code: string): Sentence => recordSentence(code) ?? TABLE_WORDS[code as TableFailure["code"]];

/** The same as `wordsFor`, but it leaves the words about tables out of a browser's bundle. */
export const wordsForRecord = (failure: RecordFailure, options: WordingOptions): string =>
  wordIn(recordSentence, failure, options);

export const wordsFor = (failure: Failure, options: WordingOptions = {}): string =>
  wordIn(anySentence, failure, options);

const MAX_LOCALE_LENGTH = 64;
const tagOf = (locale: string): string => locale.slice(0, MAX_LOCALE_LENGTH).toLowerCase().replaceAll("_", "-");

/** `ar-EG` takes `ar-EG`, else `ar`, else any other Arabic. Failing those, English does; then the first. */
export function textIn(message: Message, locale = "en"): string {
  if (typeof message === "string") return message;
  const texts = Object.entries(message).map(([key, text]) => ({ tag: tagOf(key), text }));
  for (const wanted of [locale, "en"]) {
    const parts = tagOf(wanted).split("-");
    const shortenings = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("-"));
    const found =
      shortenings.flatMap((short) => texts.filter(({ tag }) => tag === short))[0] ??
      texts.find(({ tag }) => tag.startsWith(`${parts[0]}-`));
    if (found !== undefined) return found.text;
  }
  return texts[0]!.text;
}
