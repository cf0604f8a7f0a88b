import { allOf, NEVER } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";

export default defineValidator({
  op: "all_of",
  summary: "The cell passes all of the listed rules",
  options: { value: { type: "rules", doc: "the rules" } },
  compile({ value }, { compileRule }) {
    const rules = value.map(compileRule);
    return {
      check(cell, row) {
        const messages = rules.flatMap((rule) => rule.check(cell, row) ?? []);
        return messages.length === 0 ? undefined : messages.join(", and ");
      },
      shortcut: allOf(...rules.map(({ shortcut = NEVER }) => shortcut)),
    };
  },
});
