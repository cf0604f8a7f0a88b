import type { RecordFailure } from "../src/messages/failure.js";
import { defineValidator } from "../src/model/validator.js";
import { countCodePoints } from "../src/values/text.js";

export default defineValidator({
  op: "min_field_length",
  summary: "The cell has at least so many characters",
  options: { value: { type: "count", doc: "the fewest characters allowed" } },
  compile({ value: min }) {
    const failure: RecordFailure = { code: "length", side: "min", limit: min };
    return {
      check: ({ text }) => (text.length >= 2 * min || countCodePoints(text) >= min ? undefined : failure),
      shortcut: { kind: "length", min, max: Infinity },
    };
  },
});
