// How surprising a word is in a language, in bits: roughly minus the logarithm of its chance. Misread bytes give
// rare letters, capitals inside words, heaps of consonants and mixed scripts, and each of those costs bits.
import { iconv } from "../encoding.js";
import type { Alphabet, Ideographs, Language } from "./languages.js";

export type Surprise = (word: string) => number;

interface Character {
  small: string;
  bits: number;
  /** Absent for what is no letter. */
  script?: "latin" | "other";
  /** Absent where the script writes no vowels of their own. */
  sound?: "vowel" | "consonant";
  case?: "upper" | "lower";
}

const BITS = { undecodable: 24, foreignLetter: 14, rareSymbol: 15, symbol: 9, outOfPlace: 7, typicalPair: -2.5 };

const EDGE: Character = { small: "_", bits: 0 };
/** Symbols that may stand between letters. */
const JOINERS = "\u00a0\u200c\u200e\u200f’–—´·\u3000、。，：（）・「」";
const COMMON_SYMBOLS = `${JOINERS}‘“”„«»…•€£°©®™§²³½±×µ¿¡№،؟`;
const NEVER_FIRST = "ßğąęńěůãõðьыъςךםןףץةى";
const ONLY_LAST = "ςךםןףץةى";
const NEVER_LAST = "σכמנצ";

function describe(text: string, bitsOfLetter: (small: string) => number | undefined): Character {
  // The Turkish dotted capital has no small form of one character.
  const small = text === "İ" ? text : text.toLowerCase();
  const bits = bitsOfLetter(small);
  if (bits === undefined && (COMMON_SYMBOLS.includes(text) || !/[\p{L}\p{M}]/u.test(text))) {
    const isCommon = text < "\x80" || COMMON_SYMBOLS.includes(text);
    return { small, bits: isCommon ? BITS.symbol : /[\p{C}\ufffd]/u.test(text) ? BITS.undecodable : BITS.rareSymbol };
  }
  const isVowel = /^[aeiouyæøœıIаеиоуыэюяіїєьαεηιουω]/.test(small.normalize("NFD")) && small !== "й";
  const hasCase = /[\p{Lu}\p{Ll}]/u.test(text);
  return {
    small,
    bits: bits ?? (text >= "\x80" ? BITS.foreignLetter : isVowel ? 2.5 : 4),
    script: /\p{Script=Latin}/u.test(text) ? "latin" : "other",
    sound: hasCase ? (isVowel ? "vowel" : "consonant") : undefined,
    case: hasCase && text !== "ß" ? (/\p{Lu}/u.test(text) ? "upper" : "lower") : undefined,
  };
}

function alphabetBits({ letters, avoids = "" }: Alphabet): (small: string) => number | undefined {
  const isLatin = /\p{Script=Latin}/u.test(letters);
  // Where there is case there are vowels, and `soundBits` charges for telling them from consonants.
  const commonest = Math.log2(letters.length) - (/\p{Ll}/u.test(letters) ? 2.8 : 1.8);
  return (small) => {
    const rank = letters.indexOf(small);
    if (rank < 0) return avoids.includes(small) ? 7 : undefined;
    return isLatin ? 4.5 + Math.log2(rank + 1) : commonest + (5 * rank) / letters.length;
  };
}

function ideographBits({ page, everyday: [first, last], frequent }: Ideographs): (text: string) => number | undefined {
  return (text) => {
    if (frequent.includes(text)) return 8.5;
    if (/[ぁ-んァ-ヶー々]/.test(text)) return page === "euc-jp" ? 6.5 : 18;
    if (/[ｦ-ﾟ]/.test(text)) return 7.5;
    if (/[０-９Ａ-Ｚａ-ｚ－]/.test(text)) return 11;
    if (!/[\p{Script=Han}\p{Script=Hangul}]/u.test(text)) return undefined;
    const code = parseInt(iconv().encode(text, page).toString("hex"), 16);
    return code >= first && code <= last && (page === "big5" || (code & 0xff) > 0xa0) ? 13 : 18;
  };
}

function soundBits({ sound }: Character, last: Character, earlier: Character): number {
  if (sound === undefined) return 0;
  if (last.sound === undefined) return sound === "vowel" ? 1.7 : 0.5;
  const isThird = last.sound === earlier.sound;
  if (sound !== last.sound) return last.sound === "vowel" || isThird ? 0.25 : 0.6;
  return (sound === "vowel" ? 2.7 : 1.5) + (isThird ? 1.5 : 0);
}

/** Words are small, Capitalised or CAPITALS. */
function caseBits(next: Character, last: Character, earlier: Character): number {
  if (next.case === undefined) return 0;
  if (last.case === undefined) return 1;
  if (last.case === "lower") return next.case === "upper" ? BITS.outOfPlace : 0;
  if (earlier.case === "upper") return next.case === "lower" ? BITS.outOfPlace : 0;
  return next.case === "upper" ? 2 : 0;
}

function isOutOfPlace(next: Character, last: Character, earlier: Character): boolean {
  if (next.script === undefined) return NEVER_LAST.includes(last.small) && last.case !== "upper";
  if (last.script !== undefined) return next.script !== last.script || ONLY_LAST.includes(last.small);
  const splitsWord = earlier.script !== undefined && last.small >= "\x80" && !JOINERS.includes(last.small);
  return splitsWord || NEVER_FIRST.includes(next.small);
}

export function surpriseIn(language: Language): Surprise {
  const bitsOfLetter = "letters" in language ? alphabetBits(language) : ideographBits(language);
  const pairs = new Set("letters" in language ? language.pairs?.split(" ") : []);
  const known = new Map<string, Character>();
  function characterOf(text: string): Character {
    let character = known.get(text);
    if (character === undefined) known.set(text, (character = describe(text, bitsOfLetter)));
    return character;
  }

  return (word) => {
    const characters = Array.from(word, characterOf);
    // A lone letter is more often a misread symbol than a word.
    let bits = characters.length === 1 && /[^\p{Script=Han}\p{Script=Hangul}\P{L}]/u.test(word) ? 4 : 0;
    let [earlier, last] = [EDGE, EDGE];
    for (const next of [...characters, EDGE]) {
      bits += next.bits + soundBits(next, last, earlier) + caseBits(next, last, earlier);
      if (isOutOfPlace(next, last, earlier)) bits += BITS.outOfPlace;
      if (pairs.size > 0 && pairs.has(last.small + next.small)) bits += BITS.typicalPair;
      earlier = last;
      last = next;
    }
    return bits;
  };
}
