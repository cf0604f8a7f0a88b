import type { RecordFailure } from "../src/messages/failure.js";
import { defineValidator } from "../src/model/validator.js";
import { inNfc } from "../src/values/text.js";

const DIFFERS: RecordFailure = { code: "differs_from_first" };

const isSame = (a: string, b: string): boolean => a === b || inNfc(a) === inNfc(b);

export default defineValidator({
  op: "same_value_for_all_rows",
  summary: "The cell equals the one in the input's first data row",
  options: {},
  needsOtherRows: true,
  compile: () => ({
    check: ({ text }, row) => (isSame(text, row.firstCell().text) ? undefined : DIFFERS),
    shortcut: { kind: "sameAsFirstRow" },
  }),
});
