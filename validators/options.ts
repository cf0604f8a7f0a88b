import type { RecordFailure } from "../src/messages/failure.js";
import { inLanguage } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { oneOf } from "../src/values/automaton.js";
import { ValueList } from "./shared/list.js";

export default defineValidator({
  op: "options",
  summary: "The cell is in the list",
  options: { value: { type: "list", doc: "the values allowed" } },
  compile({ value }, { parser }) {
    const list = new ValueList(value, parser);
    const failure: RecordFailure = { code: "options", ...list.description };
    const wholeNumbers = list.numbers.map(({ digits }) => digits).filter((digits) => /^-?\d+$/.test(digits));
    return {
      check: (cell) => (list.has(cell) ? undefined : failure),
      shortcut: inLanguage(oneOf([...list.texts, ...wholeNumbers])),
    };
  },
});
