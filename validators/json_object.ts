import { defineValidator } from "../src/model/validator.js";
import { innerProblem, jsonIn, SIZE_OPTIONS, sizeProblem } from "./shared/json.js";

export default defineValidator({
  op: "json_object",
  summary: "The cell is, or spells, a JSON object",
  options: {
    ...SIZE_OPTIONS,
    key: { type: "text", optional: true, doc: "the one member that the rules are for" },
    value: { type: "rules", optional: true, doc: "the rules for each member" },
  },
  conflict: ({ key, value }) =>
    key !== undefined && value === undefined ? 'needs "value", the rules for its "key"' : undefined,
  compile({ min, max, key, value = [] }, { compileRule }) {
    const rules = value.map(compileRule);
    return {
      check(cell, row) {
        const object = jsonIn(cell);
        if (typeof object !== "object" || object === null || Array.isArray(object))
          return { code: "not_json", wanted: "object" };
        const members = new Map<string, unknown>(Object.entries(object));
        for (const name of key === undefined ? members.keys() : [key]) {
          const problem = innerProblem(members.get(name), cell, rules, row);
          if (problem === undefined) continue;
          const shown = cell.isSensitive && key === undefined ? undefined : name.slice(0, 80).toWellFormed();
          return { code: "json_member", name: shown, failure: problem };
        }
        return sizeProblem(members.size, "member", min, max);
      },
    };
  },
});
