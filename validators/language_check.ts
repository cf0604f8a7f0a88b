import type { RecordFailure } from "../src/messages/failure.js";
import { matching } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { charactersOf } from "../src/values/languages.js";
import { anyNumberOf, matcherOf } from "../src/values/pattern.js";

export default defineValidator({
  op: "language_check",
  summary: "The cell has only the characters of a language or script",
  options: { value: { type: "language", doc: 'a language or Unicode script, such as "Arabic"' } },
  compile({ value }) {
    const matcher = matcherOf({ tree: anyNumberOf(charactersOf(value)!), flags: "" });
    const failure: RecordFailure = { code: "language", language: value };
    return {
      check: ({ text }) => (matcher.test(text) ? undefined : failure),
      shortcut: matching(matcher),
    };
  },
});
