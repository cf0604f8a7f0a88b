import type { RecordFailure } from "../src/messages/failure.js";
import { allOf, anyOf, inLanguage, UNBOUNDED } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { complement, oneOf, SURELY_NORMALIZED } from "../src/values/automaton.js";
import { safeBound } from "../src/values/number.js";
import { ValueList } from "./shared/list.js";

export default defineValidator({
  op: "not_options",
  summary: "The cell is not in the list",
  options: { value: { type: "list", doc: "the values refused" } },
  compile({ value }, { parser }) {
    const list = new ValueList(value, parser);
    const failure: RecordFailure = { code: "options", ...list.description, isForbidden: true };
    const unlikeEachNumber = list.numbers.map((number) =>
      anyOf(
        { kind: "number", whole: false, ...UNBOUNDED, min: safeBound(number, 1, true) },
        { kind: "number", whole: false, ...UNBOUNDED, max: safeBound(number, -1, true) },
      ),
    );
    return {
      check: (cell) => (list.has(cell) ? failure : undefined),
      shortcut: allOf(inLanguage(SURELY_NORMALIZED), inLanguage(complement(oneOf(list.texts))), ...unlikeEachNumber),
    };
  },
});
