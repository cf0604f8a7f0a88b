import { defineValidator } from "../src/model/validator.js";
import { BY_NUMBER, compileKey, KEY_PARTS } from "./shared/key.js";

export default defineValidator({
  op: "unique",
  summary: "No earlier row has this value, or this combination",
  options: {
    with: KEY_PARTS,
    by_number: BY_NUMBER,
    report_first: { type: "boolean", optional: true, doc: "whether the first row of a repeated value fails too" },
    trim: { type: "boolean", optional: true, doc: "whether white space around values is ignored" },
    skip_partial: { type: "boolean", optional: true, doc: "whether to skip a combination with any part missing" },
  },
  needsOtherRows: true,
  skipsMissing: true,
  key: ({
    with: others = [],
    by_number: byNumber,
    report_first: reportsFirst,
    skip_partial: skipsPartial,
    trim: trims,
  }) => ({
    others,
    byNumber,
    skipsPartial,
    reportsFirst,
    trims,
    failure: { code: "unique", others },
  }),
  compile: compileKey,
});
