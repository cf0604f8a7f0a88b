import { readFileSync } from "node:fs";
import { isIPv6 } from "node:net";
import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { formatNames, namedFormat } from "../../src/config/formats/index.js";
import { matcherOf } from "../../src/values/pattern.js";
import { configOf } from "../support/check.js";
import { rounds, seeded } from "../support/random.js";

const testOf = (name) => matcherOf({ tree: namedFormat(name).tree, flags: "" }).test;
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

test.each(formatNames())("%s is in the manual, and refuses an empty cell", (name) => {
  expect(readFileSync("docs/formats.md", "utf8")).toContain(`\`${name.replace(/^(posi|nega)tive /, "")}\``);
  expect(testOf(name)("")).toBe(false);
});

test("an unknown name is refused with the nearest", () => {
  expect(() => configOf('[validations]\nx = [{ op = "format", value = "e-mail" }]')).toThrow('did you mean "email"?');
});

test("dates agree with Luxon over a whole cycle of the calendar", () => {
  const [isIso, isEu] = [testOf("date iso 8601"), testOf("date eu")];
  const ends = (year) => ["02-29", "366", "W53-1"].map((end) => `${year}-${end}`);
  const days = range(0, 1399).map((day) => `2023-${String(day).padStart(4, "0").replace(/../, "$&-")}`);
  for (const text of [...range(1900, 2299).flatMap(ends), ...days]) {
    const { isValid } = DateTime.fromISO(text, { zone: "utc" });
    expect(isIso(text), text).toBe(isValid);
    if (/^[\d-]{10}$/.test(text)) expect(isEu(text.split("-").reverse().join("/")), text).toBe(isValid);
  }
});

test("IPv6 addresses agree with Node's", () => {
  const passes = testOf("ipv6 address");
  const random = seeded(6);
  const groups = ["1", "a", "0", "ffff", "Db8", "1", "2", "", "", "12345", "1.2.3.4"];
  const texts = Array.from({ length: rounds(10_000) }, () => random.list(2, 9, () => random.pick(groups)).join(":"));
  expect(texts.filter(passes)).toEqual(texts.filter(isIPv6));
});
