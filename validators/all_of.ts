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
        const of = rules.flatMap((rule) => rule.check(cell, row) ?? []);
        return of.length === 0 ? undefined : { code: "all_of", of };
      },
      shortcut: allOf(...rules.map(({ shortcut = NEVER }) => shortcut)),
    };
  },
});
