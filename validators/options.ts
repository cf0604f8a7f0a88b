import type { RecordFailure } from "../src/messages/failure.js";
import { anyOf, oneOf } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { ValueList } from "./shared/list.js";

export default defineValidator({
  op: "options",
  summary: "The cell is in the list",
  options: { value: { type: "list", doc: "the values allowed" } },
  compile({ value }, { parser }) {
    const list = new ValueList(value, parser);
    const failure: RecordFailure = { code: "options", ...list.description };
    const wholeNumbers = list.numbers.map(({ digits }) => digits).filter((digits) => /^-?\d+$/.test(digits));
    const byText = oneOf([...list.texts, ...wholeNumbers]);

    return {
      check: (cell) => (list.has(cell) ? undefined : failure),
      shortcut: list.numbers.length > 0 ? anyOf(list.numberShortcut(true), byText) : byText,
    };
  },
});
