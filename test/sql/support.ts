import { wordsFor } from "../../src/messages/wording.js";
import { compilePredicate } from "../../src/sql/compile.js";
import { parsePredicate } from "../../src/config/predicate/index.js";
import { textCell } from "../../src/values/cell.js";
import { momentAt } from "../../src/values/date.js";
import { ValueParser } from "../../src/values/value-parser.js";
import { NOW } from "../support/check.js";

/** A compiled predicate, and `answer` for a row given as an object. Columns named d or ending in _on have date rules. */
export function predicateOf(text, source = {}) {
  const parser = new ValueParser(source);
  const names = [];
  const compiled = compilePredicate(JSON.parse(JSON.stringify(parsePredicate(text))), {
    parser,
    slotOf: (name) => (names.includes(name) ? names.indexOf(name) : names.push(name) - 1),
    datesIn: (name) => (/^d$|_on$/.test(name) ? {} : undefined),
    fromClock: (compute) => () => compute(momentAt(Date.parse(NOW), parser.zone)),
  });
  const rowOf = (cells) => ({ cell: (slot) => textCell(cells[names[slot]] ?? "") });
  function answer(cells = {}) {
    const given = compiled.judge(rowOf(cells));
    return given?.code ? wordsFor(given) : given;
  }
  return { ...compiled, names, rowOf, answer };
}
