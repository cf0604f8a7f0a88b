import type { RecordFailure } from "../src/messages/failure.js";
import { PRESENT } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";

const MISSING_VALUE: RecordFailure = { code: "required" };

export default defineValidator({
  op: "required",
  summary: "The cell has a value; the column's other rules skip it if not",
  options: {},
  compile: (_, { parser }) => ({
    check: (cell) => (parser.isMissing(cell) ? MISSING_VALUE : undefined),
    shortcut: PRESENT,
  }),
});
