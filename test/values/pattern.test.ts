import { expect, test } from "vitest";
import { parsePattern } from "../../src/config/pattern.js";
import { accepts } from "../../src/values/automaton.js";
import { matcherOf } from "../../src/values/pattern.js";
import { shortRegexOf } from "../../src/values/short-regex.js";
import { check, FAST, lines, PLAIN } from "../support/check.js";
import { rounds, seeded } from "../support/random.js";

const ATOMS = ["a", "b", "K", "é", "😀", ".", "\\d", "\\W", "\\s", "[^a]", "[a-c😀]", "\\p{Lu}", "\\n"];
const CHARACTERS = [..."aabbcK1 \né😀É\u212a"];

function randomPattern(random, depth, extras) {
  const element = () => {
    if (random.chance(0.15)) return random.pick(["^", "$", "\\b", "\\B", ...extras]);
    const atom = depth > 0 && random.chance(0.3) ? `(${randomPattern(random, depth - 1, extras)})` : random.pick(ATOMS);
    return atom + random.pick(["", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,}?"]);
  };
  return random.list(1, 2, () => random.list(0, 3, element).join("")).join("|");
}

test("patterns match as JavaScript's own engine does, and their automata accept nothing more", () => {
  const random = seeded(1);
  for (let round = 0; round < rounds(600); round++) {
    const source = randomPattern(random, 2, round % 3 === 0 ? ["(?=a)", "(?<!b)"] : []);
    const flags = random.pick(["", "", "i", "m", "s", "ims"]);
    const partial = random.chance(0.3);
    const matcher = matcherOf(parsePattern(flags ? `(?${flags})${source}` : source), partial);
    const oracle = new RegExp(partial ? `[^]*(?:${source})` : `(?:${source})(?![^])`, `${flags}uy`);
    const short = shortRegexOf(matcher.pattern);
    for (let tries = 0; tries < 25; tries++) {
      const text = random.text(CHARACTERS, 0, 5);
      oracle.lastIndex = 0;
      const matches = oracle.test(text);
      expect(matcher.test(text), JSON.stringify({ source, flags, partial, text })).toBe(matches);
      if (short) expect(short.test(text), short.source).toBe(accepts(matcher.language, text));
      if (!matches) expect(accepts(matcher.language, text)).toBe(false);
    }
  }
});

test("a pattern with millions of states outgrows every cache and is still right", async () => {
  const random = seeded(2);
  const cells = random.list(1500, 1500, () => random.text(["a", "b"], 21, 40));
  const rules = "[validations]\nx = [{ op = 'regex_match', value = '[ab]*a[ab]{20}' }]";
  const failing = cells.flatMap((cell, index) => (cell.at(-21) === "a" ? [] : index + 1));
  for (const tuning of [FAST, PLAIN]) {
    expect((await check(rules, lines("x", ...cells), { tuning })).findings.map(({ row }) => row)).toEqual(failing);
  }
});

test.each(["(a|a)*b", "(a*)*b", "(.*){12}b", String.raw`(\w+\s?)+\b!`])(
  "%s, which traps a backtracker, ends",
  (source) => {
    expect(matcherOf(parsePattern(source), true).test("a".repeat(200_000))).toBe(false);
    expect(shortRegexOf(parsePattern(source))).toBeUndefined();
  },
);

test("an everyday pattern gets a short regex", () => {
  expect(shortRegexOf(parsePattern(String.raw`[^@]+@[^@]+\.[a-z]{2,}`)).test("a@b.org")).toBe(true);
});
