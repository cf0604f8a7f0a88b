import { defineValidator } from "../src/validator.js";
import { PRESENT } from "../src/values/shortcut.js";

export default defineValidator({
  op: "required",
  summary: "The cell has a value; the column's other rules skip it if not",
  options: {},
  compile: (_, { parser }) => ({
    check: (cell) => (parser.isMissing(cell) ? "is required" : undefined),
    shortcut: PRESENT,
  }),
});
