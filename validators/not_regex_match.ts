import type { RecordFailure } from "../src/messages/failure.js";
import { inLanguage } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { complement } from "../src/values/automaton.js";
import { matcherOf } from "../src/values/pattern.js";
import { PATTERN_OPTIONS } from "./shared/pattern.js";

export default defineValidator({
  op: "not_regex_match",
  summary: "The whole cell does not match the pattern",
  options: PATTERN_OPTIONS,
  compile({ value: pattern, partial }) {
    const matcher = matcherOf(pattern, partial);
    const failure: RecordFailure = { code: "pattern", pattern: pattern.written, isPartial: partial, isForbidden: true };
    return {
      check: ({ text }) => (matcher.test(text) ? failure : undefined),
      shortcut: matcher.isExact ? inLanguage(complement(matcher.language)) : undefined,
    };
  },
});
