import type { RecordFailure } from "../src/messages/failure.js";
import { answering } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { compilePredicate } from "../src/sql/compile.js";

export default defineValidator({
  op: "expression",
  summary: "A SQL predicate over the row is not false",
  options: { value: { type: "predicate", doc: 'a SQL condition, such as "price * quantity = total"' } },
  compile({ value }, context) {
    const predicate = compilePredicate(value, context);
    const failure: RecordFailure = { code: "predicate", sql: value.written.trim() };
    return {
      check(_, row) {
        const answer = predicate.judge(row);
        return answer === false ? failure : answer === true || answer === null ? undefined : answer;
      },
      shortcut: answering(predicate, true, null),
    };
  },
});
