// The quick ways to read days and to run automata must agree with the general ones.
import { expect, test } from "vitest";
import { parsePattern } from "../../src/config/pattern.js";
import { DAY_MS, dayNumber } from "../../src/values/calendar.js";
import { parseIsoDate } from "../../src/values/date.js";
import { matcherOf } from "../../src/values/pattern.js";
import { UTC } from "../../src/values/zone.js";
import { rounds, seeded } from "../support/random.js";

const random = seeded(11);
const many = (make) => Array.from({ length: rounds(3000) }, make);

test("day numbers are those of Date, also where months and days carry over", () => {
  const dates = many(() => [random.int(-3000, 12_000), random.int(-30, 30), random.int(0, 32)]);
  expect(dates.map((date) => dayNumber(...date))).toEqual(
    dates.map(([year, month, day]) => new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS),
  );
});

test("a bare date reads as it does with a space before it", () => {
  const part = () => random.text([..."0001112239/:"], 2, 2);
  const texts = many(() => [part() + part(), part(), part()].join(random.pick(["", "-"])));
  expect(texts.map((text) => parseIsoDate(text, UTC))).toEqual(texts.map((text) => parseIsoDate(` ${text}`, UTC)));
});

test("a pattern with more states than its table holds still matches rightly", () => {
  const matcher = matcherOf(parsePattern("[abé]*a[abé]{11}"));
  const texts = many(() => random.text([..."aaaaabbbbb", random.pick([..."abéc"])], 10, 30));
  expect(texts.filter((text) => matcher.test(text))).toEqual(texts.filter((text) => /^[abé]*a[abé]{11}$/.test(text)));
});
