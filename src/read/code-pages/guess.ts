// Guesses the legacy code page of text that is not valid UTF-8: the one in which its words are least surprising.
// Only words with bytes beyond ASCII count, each once, so a few names among many plain columns are enough.
// Words that are valid UTF-8 have no say in the page. They are judged afterwards: real, or an accident of that page?
import { isUtf8 } from "node:buffer";
import { iconv } from "../encoding.js";
import { CODE_PAGES, type CodePage, type Language } from "./languages.js";
import { type Surprise, surpriseIn } from "./surprise.js";

const SAMPLE_BYTES = 3000;
const MAX_WORD_LENGTH = 240;
/** What a word pays, in bits, for being in another of the page's languages than the rest. */
const LOAN_WORD = 4;
/** How many bits behind the best a page is dropped. */
const HOPELESS = 200;

const surprises = new Map<Language, Surprise>();
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const sizeOf = (words: Buffer[]): number => sum(words.map(({ length }) => length));

function surpriseOf(word: string, language: Language): number {
  if (!surprises.has(language)) surprises.set(language, surpriseIn(language));
  return surprises.get(language)!(word);
}

const leastSurprise = (word: string, languages: readonly Language[]): number =>
  Math.min(...languages.map((language) => surpriseOf(word, language)));

/** Nothing if the bytes are UTF-8 with some damage. `expected` holds texts that the rule file expects. */
export function guessCodePage(bytes: Buffer, expected: readonly string[]): string | undefined {
  const words = foreignWords(bytes);
  const valid = words.filter(isUtf8);
  const invalid = words.filter((word) => !isUtf8(word));
  const sample = firstOf(invalid);
  const page = likeliestPage(sample, evidenceIn(bytes, expected));

  const suspects = [...firstOf(valid), ...sample.filter(isNearlyUtf8)];
  const isMostlyValid = sizeOf(valid) >= sizeOf(invalid);
  if (isMostlyValid && sum(firstOf(valid).map((word) => gainAsUtf8(word, page))) > 0) return undefined;
  return suspects.some((word) => gainAsUtf8(word, page) > chanceGain(word, page, words.length)) ? undefined : page.name;
}

/** How many bits the expected texts count in favour of a page. */
function evidenceIn(bytes: Buffer, expected: readonly string[]): (page: CodePage) => number {
  const wanted = termsOf(expected.join(" "));
  return ({ name }) => {
    const found = wanted.size === 0 ? [] : [...termsOf(iconv().decode(bytes, name))];
    // A longer term all but settles it; one character may be there by chance.
    return sum(found.filter((term) => wanted.has(term)).map((term) => (term.length > 1 ? 1000 : 16)));
  };
}

/** A glance at the first words rules out most pages, which saves reading the whole sample in each. */
function likeliestPage(sample: Buffer[], evidenceFor: (page: CodePage) => number): CodePage {
  let rivals = CODE_PAGES.map((page) => ({ page, bits: page.rarity - evidenceFor(page) }));
  const glance = firstOf(sample, MAX_WORD_LENGTH);
  for (const words of [glance, sample.slice(glance.length)]) {
    for (const rival of rivals) rival.bits += surpriseOfAll(words, rival.page);
    const least = rivals.sort((a, b) => a.bits - b.bits)[0]!.bits;
    rivals = rivals.filter(({ bits }) => bits < least + HOPELESS);
  }
  return rivals[0]!.page;
}

/** The distinct words that are not ASCII. They end only at bytes that no page uses inside a two-byte character. */
function foreignWords(bytes: Buffer): Buffer[] {
  const words = new Set(bytes.toString("latin1").match(/[@-~\x80-\xff]+/g));
  return [...words].flatMap((word) => {
    const first = word.search(/[\x80-\xff]/);
    const from = Math.max(0, first - 20);
    return first < 0 ? [] : Buffer.from(word.slice(from, from + MAX_WORD_LENGTH), "latin1");
  });
}

function firstOf(words: Buffer[], most = SAMPLE_BYTES): Buffer[] {
  let size = 0;
  return words.filter(({ length }) => (size += length) <= most);
}

function termsOf(text: string): Set<string> {
  const terms =
    text
      .normalize("NFC")
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{Sc}]+/gu) ?? [];
  return new Set(terms.filter((term) => /[^ -~]/.test(term)));
}

function surpriseOfAll(words: Buffer[], { name, languages }: CodePage): number {
  const byWord = words.map((word) => {
    const text = iconv().decode(word, name);
    const bits = languages.map((language) => surpriseOf(text, language));
    return bits.map((own) => Math.min(own, Math.min(...bits) + LOAN_WORD));
  });
  return Math.min(...languages.map((_, index) => sum(byWord.map((bits) => bits[index]!))));
}

const ALL_LANGUAGES = [...new Set(CODE_PAGES.flatMap(({ languages }) => languages))];

/** Whether the word has multi-byte UTF-8 and one flaw, as when it was cut inside a character. */
function isNearlyUtf8(word: Buffer): boolean {
  const pieces = word.toString().split("\ufffd");
  return pieces.length === 2 && /[^ -~]/.test(pieces.join(""));
}

/** For scripts that no code page has: a word's letters lie close together in Unicode, as accidents' do not. */
function surpriseInAnyScript(word: string): number {
  const blocks = Array.from(word, (letter) => letter.codePointAt(0)! >> 7);
  return /^[\p{L}\p{M}]{3,}$/u.test(word) && new Set(blocks).size === 1 ? 10 + 5 * blocks.length : Infinity;
}

/** By how many bits the word reads better as UTF-8 than in `page`. */
function gainAsUtf8(word: Buffer, { name, languages }: CodePage): number {
  const text = word.toString();
  const asUtf8 = Math.min(leastSurprise(text, ALL_LANGUAGES), surpriseInAnyScript(text));
  return leastSurprise(iconv().decode(word, name), languages) - asUtf8;
}

/** The gain that one of `count` words may have by accident. In the Latin script, accidents take two capitals. */
function chanceGain(word: Buffer, { name }: CodePage, count: number): number {
  const text = iconv().decode(word, name);
  const isLatin = /[a-z].*[a-z]|\p{Script=Latin}\P{L}/iu.test(text);
  return isLatin && !/^[\p{Lu}_]+$/u.test(text) ? 2 : 6 + Math.log2(count);
}
