// Python's date directives, as in %d/%m/%Y.
import { type Fields, joinRules } from "./fields.js";
import { literalPattern } from "./patterns.js";
import { unsupported } from "./unsupported.js";

interface Directive {
  /** Luxon's token for the usual spelling, then for others that Python reads too. */
  tokens: string[];
  /** For patterns that hold no whole date, which Luxon cannot judge. */
  shape: string;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const DAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");
const names = (all: string[], length?: number): string => all.map((name) => name.slice(0, length)).join("|");

const DIRECTIVES: Record<string, Directive> = {
  Y: { tokens: ["yyyy"], shape: String.raw`\d{4}` },
  y: { tokens: ["yy"], shape: String.raw`\d\d` },
  m: { tokens: ["MM", "M"], shape: "0?[1-9]|1[0-2]" },
  b: { tokens: ["MMM"], shape: names(MONTHS, 3) },
  B: { tokens: ["MMMM"], shape: names(MONTHS) },
  d: { tokens: ["dd", "d"], shape: String.raw`0?[1-9]|[12]\d|3[01]` },
  j: { tokens: ["ooo", "o"], shape: String.raw`0{0,2}[1-9]|0?[1-9]\d|[12]\d\d|3[0-5]\d|36[0-6]` },
  a: { tokens: ["EEE"], shape: names(DAYS, 3) },
  A: { tokens: ["EEEE"], shape: names(DAYS) },
  H: { tokens: ["HH", "H"], shape: String.raw`[01]?\d|2[0-3]` },
  I: { tokens: ["hh", "h"], shape: "0?[1-9]|1[0-2]" },
  p: { tokens: ["a"], shape: "[ap]m" },
  M: { tokens: ["mm", "m"], shape: String.raw`[0-5]?\d` },
  S: { tokens: ["ss", "s"], shape: String.raw`[0-5]?\d` },
  f: { tokens: ["u"], shape: String.raw`\d{1,6}` },
  z: { tokens: ["ZZ"], shape: String.raw`Z|[+-]\d\d:?[0-5]\d` },
  Z: { tokens: ["z"], shape: "utc|gmt" },
};

/** Luxon has no one token for all the offsets that %z reads. */
const OFFSETS = ["ZZ", "ZZZ", "'Z'"];
const ISO_WITH_EXTRAS = /^%Y-%m-%d[T ]%H:%M:%S(\.%f|\.%f%z|%z|Z|\.%fZ)$/;

/** Throws an error that names a directive without a counterpart. */
function partsOf(pattern: string): (Directive | string)[] {
  return Array.from(pattern.matchAll(/%(-?)([^]?)|[^%]+/g), ([text, , letter]) => {
    if (letter === undefined || letter === "%") return letter ?? text;
    if (!Object.hasOwn(DIRECTIVES, letter)) unsupported(`the date directive ${text} is not supported`);
    return DIRECTIVES[letter]!;
  });
}

function shapeOf(pattern: string): string {
  return partsOf(pattern)
    .map((part) =>
      typeof part === "string" ? literalPattern(part) : part.shape.includes("|") ? `(${part.shape})` : part.shape,
    )
    .join("");
}

/**
 * The formats of Luxon tokens that together read what the pattern does, the usual spelling first.
 * A pattern without a year has none. Throws an error for an unknown directive.
 */
export function luxonFormats(pattern: string): string[] {
  const parts = partsOf(pattern);
  if (!parts.includes(DIRECTIVES.Y!) && !parts.includes(DIRECTIVES.y!)) return [];
  const quoted = (text: string): string =>
    text.replaceAll(/'|\p{L}+|%/gu, (word) => (word === "'" ? "''" : `'${word}'`));
  const spelt = (choice: 0 | -1, offset: string): string =>
    parts
      .map((part) =>
        typeof part === "string" ? quoted(part) : part === DIRECTIVES.z ? offset : part.tokens.at(choice),
      )
      .join("");
  // Without marks between them, only their widths tell numbers apart.
  const choices = /%[YymdjHIMS]%[YymdjHIMS]/.test(pattern) ? ([0] as const) : ([0, -1] as const);
  // Where the usual spelling cannot run on the fast path anyway, the lenient one stands for both.
  const useful = /%[ybBjaAIpfzZ]/.test(pattern) ? choices.slice(-1) : choices;
  return [...new Set(useful.flatMap((choice) => OFFSETS.map((offset) => spelt(choice, offset))))];
}

/**
 * A rule that a cell passes if `strptime` reads it with this pattern. Given a rule that takes a `format`, such as a
 * bound, the date must pass that too. Throws an error that says why there is no such rule.
 */
export function strptimeRule(pattern: string, dateRule?: Fields): Fields {
  const formats = luxonFormats(pattern);
  const message = dateRule === undefined ? `must have the form ${pattern}` : undefined;
  if (formats.length === 0) {
    if (dateRule !== undefined) unsupported(`${pattern} has no year, so its values cannot be compared as dates`);
    return { op: "regex_match", value: `(?i)${shapeOf(pattern)}`, message };
  }
  const rule = dateRule ?? { op: "field_type", value: "date" };
  const ways: Fields[] = formats.map((format) => ({ ...rule, format }));
  // The fast path knows offsets and fractions only as ISO 8601.
  if (ISO_WITH_EXTRAS.test(pattern))
    ways.unshift({ op: "all_of", value: [{ op: "regex_match", value: shapeOf(pattern) }, rule] });
  return { ...joinRules("any", ways), message };
}
