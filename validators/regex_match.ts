import type { RecordFailure } from "../src/messages/failure.js";
import { matching } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { matcherOf } from "../src/values/pattern.js";
import { PATTERN_OPTIONS } from "./shared/pattern.js";

export default defineValidator({
  op: "regex_match",
  summary: "The whole cell matches the pattern",
  options: PATTERN_OPTIONS,
  compile({ value: pattern, partial }) {
    const matcher = matcherOf(pattern, partial);
    const failure: RecordFailure = { code: "pattern", pattern: pattern.written, isPartial: partial };
    return {
      check: ({ text }) => (matcher.test(text) ? undefined : failure),
      shortcut: matching(matcher),
    };
  },
});
