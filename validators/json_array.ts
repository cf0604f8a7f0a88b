import { defineValidator } from "../src/model/validator.js";
import { innerProblem, jsonIn, SIZE_OPTIONS, sizeProblem } from "./shared/json.js";

/** Objects with the same members are equal in any order. */
const identityOf = (item: unknown): string =>
  JSON.stringify(item, (_, value: unknown) =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );

export default defineValidator({
  op: "json_array",
  summary: "The cell is, or spells, a JSON array",
  options: {
    ...SIZE_OPTIONS,
    unique: { type: "boolean", optional: true, doc: "whether no item may repeat" },
    value: { type: "rules", optional: true, doc: "the rules for each item" },
  },
  compile({ min, max, unique, value = [] }, { compileRule }) {
    const rules = value.map(compileRule);
    return {
      check(cell, row) {
        const items = jsonIn(cell);
        if (!Array.isArray(items)) return { code: "not_json", wanted: "array" };
        for (const [index, item] of items.entries()) {
          const problem = innerProblem(item, cell, rules, row);
          if (problem !== undefined) return { code: "json_item", place: index + 1, failure: problem };
        }
        if (unique && new Set(items.map(identityOf)).size < items.length) return { code: "repeated_item" };
        return sizeProblem(items.length, "item", min, max);
      },
    };
  },
});
