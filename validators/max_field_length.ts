import { defineValidator } from "../src/validator.js";
import { countCodePoints, plural } from "../src/values/text.js";

export default defineValidator({
  op: "max_field_length",
  summary: "The cell has at most so many characters",
  options: { value: { type: "count", doc: "the most characters allowed" } },
  compile({ value: max }) {
    const message = `must have at most ${plural(max, "character")}`;
    return {
      check: ({ text }) => (text.length <= max || countCodePoints(text) <= max ? undefined : message),
      shortcut: { kind: "length", min: 0, max },
    };
  },
});
