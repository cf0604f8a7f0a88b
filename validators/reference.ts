import { defineValidator } from "../src/model/validator.js";
import { BY_NUMBER, compileKey, KEY_PARTS } from "./shared/key.js";

export default defineValidator({
  op: "reference",
  summary: "The value occurs in a column of a file, another table or this one",
  options: {
    target: { type: "columns", doc: "the column, or columns, in which it must occur" },
    file: { type: "file", optional: true, doc: "the file that has them, relative to the rule file" },
    table: { type: "table", optional: true, doc: "the table that has them" },
    target_when: { type: "predicate", optional: true, doc: "a SQL predicate that picks the rows there" },
    with: KEY_PARTS,
    by_number: BY_NUMBER,
    forbid: { type: "boolean", optional: true, doc: "whether the value must not occur there instead" },
  },
  needsOtherRows: true,
  skipsMissing: true,
  conflict({ target, file, table, with: others = [] }) {
    if (file !== undefined && table !== undefined) return 'takes "file" or "table", not both';
    return target.length === others.length + 1
      ? undefined
      : 'needs one "target" for its own column and one for each of "with"';
  },
  key({ target, target_when: when, file, table, with: others = [], by_number: byNumber, forbid: isForbidden = false }) {
    return {
      others,
      byNumber,
      parent: { columns: target, path: file?.path, table, when, isForbidden },
      failure: {
        code: "reference",
        others,
        columns: target,
        where: file?.written ?? table,
        when: when?.written,
        isForbidden,
      },
    };
  },
  compile: compileKey,
});
