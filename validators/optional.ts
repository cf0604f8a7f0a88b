import { ALWAYS } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";

export default defineValidator({
  op: "optional",
  summary: "The column's other rules skip missing cells",
  options: { absent: { type: "boolean", optional: true, doc: "whether the whole column may be left out" } },
  compile: () => ({ check: () => undefined, shortcut: ALWAYS }),
});
