import { PRESENT } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";

export default defineValidator({
  op: "required",
  summary: "The cell has a value; the column's other rules skip it if not",
  options: {},
  compile: (_, { parser }) => ({
    check: (cell) => (parser.isMissing(cell) ? "is required" : undefined),
    shortcut: PRESENT,
  }),
});
