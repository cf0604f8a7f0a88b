import type { RecordFailure } from "../src/messages/failure.js";
import { allOf, inLanguage, type Shortcut } from "../src/model/shortcut.js";
import { defineValidator } from "../src/model/validator.js";
import { WITHOUT_SURROGATES } from "../src/values/automaton.js";
import { countCodePoints } from "../src/values/text.js";

export default defineValidator({
  op: "max_field_length",
  summary: "The cell has at most so many characters",
  options: {
    value: { type: "count", doc: "the most characters allowed" },
    utf16: { type: "boolean", optional: true, doc: "whether to count UTF-16 code units, as SQL Server does" },
  },
  compile({ value: max, utf16 }) {
    const failure: RecordFailure = { code: "length", side: "max", limit: max };
    const isShort: Shortcut = { kind: "length", min: 0, max };
    return {
      check: ({ text }) => (text.length <= max || (!utf16 && countCodePoints(text) <= max) ? undefined : failure),
      shortcut: utf16 ? allOf(isShort, inLanguage(WITHOUT_SURROGATES)) : isShort,
    };
  },
});
