import type { RecordFailure } from "../src/messages/failure.js";
import { anyOf, MISSING, PRESENT } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";

export default defineValidator({
  op: "linked_field",
  summary: "If the cell has a value, so has another column",
  options: { target: { type: "column", doc: "the column that must be filled in too" } },
  compile({ target }, { parser, slotOf }) {
    const slot = slotOf(target);
    const failure: RecordFailure = { code: "linked_field", target };
    return {
      check: (cell, row) => (parser.isMissing(cell) || !parser.isMissing(row.cell(slot)) ? undefined : failure),
      shortcut: anyOf(MISSING, { kind: "on", slot, test: PRESENT }),
    };
  },
});
