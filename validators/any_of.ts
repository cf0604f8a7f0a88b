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
        const messages: string[] = [];
        for (const rule of rules) {
          const message = rule.check(cell, row);
          if (message === undefined) return undefined;
          messages.push(message);
        }
        return messages.join(", or ");
      },
      shortcut: anyOf(...rules.map(({ shortcut = NEVER }) => shortcut)),
    };
  },
});
