import { defineValidator } from "../src/model/validator.js";
import { inNfc } from "../src/values/text.js";

const isSame = (a: string, b: string): boolean => a === b || inNfc(a) === inNfc(b);

export default defineValidator({
  op: "same_value_for_all_rows",
  summary: "The cell equals the one in the input's first data row",
  options: {},
  needsOtherRows: true,
  compile: () => ({
    check: ({ text }, row) => (isSame(text, row.firstCell().text) ? undefined : "must be the same as in the first row"),
    shortcut: { kind: "sameAsFirstRow" },
  }),
});
