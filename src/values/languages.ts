// Which characters a language is written in.

/** Whole blocks, since names use the Arabic comma, digits and vowel marks, which belong to no one script. */
const ARABIC = String.raw`[\u0600-\u06ff\u0750-\u077f\u0870-\u08ff\ufb50-\ufdff\ufe70-\ufeff\u{10ec0}-\u{10eff}\u{1ee00}-\u{1eeff}\s()/\-]`;
/** Marks, joiners, white space, and the punctuation of names. */
const SHARED = String.raw`\p{M}\u200c\u200d\s()/\-'\u2019\u02bc.`;

const LANGUAGES_BY_SCRIPTS: Record<string, string> = {
  Latin: `afrikaans albanian azerbaijani catalan croatian czech danish dutch english estonian filipino finnish french
    german hausa hungarian icelandic indonesian irish italian latvian lithuanian malay norwegian polish portuguese
    romanian slovak slovenian somali spanish swahili swedish turkish uzbek vietnamese welsh yoruba zulu`,
  Cyrillic: "belarusian bulgarian kazakh kyrgyz macedonian russian tajik ukrainian",
  "Cyrillic Latin": "bosnian serbian",
  Arabic: "dari farsi pashto persian urdu",
  "Arabic Latin": "kurdish",
  Devanagari: "hindi marathi nepali",
  Bengali: "bangla",
  Gurmukhi: "punjabi",
  Ethiopic: "amharic tigrinya",
  Myanmar: "burmese",
  Hebrew: "yiddish",
  Han: "chinese",
  "Han Hiragana Katakana": "japanese",
  "Hangul Han": "korean",
};

export const LANGUAGES = Object.values(LANGUAGES_BY_SCRIPTS).flatMap((names) => names.split(/\s+/));

/** The Unicode script of this name, written in any case, with spaces or underscores. */
export function scriptNamed(name: string): string | undefined {
  if (!/^[A-Za-z_ ]+$/.test(name)) return undefined;
  const words = name.toLowerCase().split(/[ _]/);
  const script = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("_");
  return [name, script].find((spelling) => {
    try {
      return new RegExp(`\\p{Script=${spelling}}`, "u");
    } catch {
      return false;
    }
  });
}

/** A character class for a language or a Unicode script, or undefined if the name is neither. */
export function charactersOf(name: string): string | undefined {
  const language = name.toLowerCase();
  if (language === "arabic") return ARABIC;
  const entry = Object.entries(LANGUAGES_BY_SCRIPTS).find(([, names]) => names.split(/\s+/).includes(language));
  const scripts = entry?.[0] ?? scriptNamed(name);
  if (scripts === undefined) return undefined;
  const classes = scripts.split(" ").map((script) => `\\p{Script_Extensions=${script}}`);
  return `[${classes.join("")}${SHARED}]`;
}
