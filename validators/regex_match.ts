import { defineValidator } from "../src/model/validator.js";
import { matcherOf } from "../src/values/pattern.js";
import { PATTERN_OPTIONS } from "./shared/pattern.js";

export default defineValidator({
  op: "regex_match",
  summary: "The whole cell matches the pattern",
  options: PATTERN_OPTIONS,
  compile({ value: pattern, partial }) {
    const matcher = matcherOf(pattern, partial);
    const message = `must ${partial ? "contain" : "match"} the pattern ${pattern.written}`;
    return {
      check: ({ text }) => (matcher.test(text) ? undefined : message),
      shortcut: matcher.shortcut,
    };
  },
});
