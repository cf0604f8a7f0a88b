import { expect, test } from "vitest";
import { isBlank } from "../../src/values/text.js";

test("a character is blank exactly if trimming removes it", () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  expect(characters.filter(isBlank)).toEqual(characters.filter((character) => character.trim() === ""));
});
