import type { RecordFailure } from "../src/messages/failure.js";
import { allOf, ALWAYS, inLanguage } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { SURELY_NORMALIZED } from "../src/values/automaton.js";
import { ValueList } from "./shared/list.js";

export default defineValidator({
  op: "not_options",
  summary: "The cell is not in the list",
  options: { value: { type: "list", doc: "the values refused" } },
  compile({ value }, { parser }) {
    const list = new ValueList(value, parser);
    const failure: RecordFailure = { code: "options", ...list.description, isForbidden: true };
    return {
      check: (cell) => (list.has(cell) ? failure : undefined),
      shortcut: allOf(
        inLanguage(SURELY_NORMALIZED),
        { kind: "listed", texts: list.texts, isListed: false },
        list.numbers.length > 0 ? list.numberShortcut(false) : ALWAYS,
      ),
    };
  },
});
