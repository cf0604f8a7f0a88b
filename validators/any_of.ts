import type { RecordFailure } from "../src/messages/failure.js";
import { anyOf, NEVER } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";

export default defineValidator({
  op: "any_of",
  summary: "The cell passes at least one of the listed rules",
  options: { value: { type: "rules", doc: "the rules" } },
  compile({ value }, { compileRule }) {
    const rules = value.map(compileRule);
    return {
      check(cell, row) {
        const of: RecordFailure[] = [];
        for (const rule of rules) {
          const failure = rule.check(cell, row);
          if (failure === undefined) return undefined;
          of.push(failure);
        }
        return { code: "any_of", of };
      },
      shortcut: anyOf(...rules.map(({ shortcut = NEVER }) => shortcut)),
    };
  },
});
