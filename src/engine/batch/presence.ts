import { REJECT_ALL, type State } from "../../values/automaton.js";
import type { Condition } from "./condition.js";

/** What `trim` strips. */
const WHITE_SPACE = [
  ..."\t\n\v\f\r \xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff",
];

const rejectsBlanks = (start: State): boolean =>
  !start.accepts && WHITE_SPACE.every((space) => start.next(space.charCodeAt(0)) === REJECT_ALL);

/** Whether the condition surely fails where the cell in this position is empty or white space. */
export function provesFilled(condition: Condition, index: number): boolean {
  if (!("index" in condition)) {
    const proves = (part: Condition): boolean => provesFilled(part, index);
    return condition.kind === "all" ? condition.of.some(proves) : condition.of.length > 0 && condition.of.every(proves);
  }
  if (condition.index !== index) return false;
  return condition.kind === "languages"
    ? condition.states.some(rejectsBlanks)
    : ["filled", "number", "date", "dateAround"].includes(condition.kind);
}
