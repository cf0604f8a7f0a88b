import { defineValidator } from "../src/model/validator.js";
import { countCodePoints, plural } from "../src/values/text.js";

export default defineValidator({
  op: "min_field_length",
  summary: "The cell has at least so many characters",
  options: { value: { type: "count", doc: "the fewest characters allowed" } },
  compile({ value: min }) {
    const message = `must have at least ${plural(min, "character")}`;
    return {
      check: ({ text }) => (text.length >= 2 * min || countCodePoints(text) >= min ? undefined : message),
      shortcut: { kind: "length", min, max: Infinity },
    };
  },
});
