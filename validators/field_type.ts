import type { RecordFailure } from "../src/messages/failure.js";
import { oneOf, UNBOUNDED } from "../src/model/shortcut.js";
import { type CompiledRule, defineValidator } from "../src/model/validator.js";
import { spellingsFor } from "../src/values/booleans.js";
import { isTypedNumber } from "../src/values/cell.js";
import { isWhole } from "../src/values/number.js";
import { numberHint, type ValueParser } from "../src/values/value-parser.js";
import { DATE_FORMAT, notADate } from "./shared/dates.js";

const NOT_TEXT: RecordFailure = { code: "not_text" };
const NOT_WHOLE: RecordFailure = { code: "not_whole" };
const NOT_BOOLEAN: RecordFailure = { code: "not_boolean" };

const text = (): CompiledRule => ({
  check: ({ type }) => (type === "number" || type === "boolean" || type === "nested" ? NOT_TEXT : undefined),
  shortcut: { kind: "text" },
});

const number = (parser: ValueParser): CompiledRule => ({
  check: (cell) => (parser.number(cell) === undefined ? { code: "not_number", marks: numberHint(cell) } : undefined),
  shortcut: { kind: "number", whole: false, ...UNBOUNDED },
});

const integer = (parser: ValueParser): CompiledRule => ({
  check(cell) {
    const found = parser.number(cell);
    if (found === undefined) return { code: "not_whole", marks: numberHint(cell) };
    // A typed number has no spelling of its own: JSON's 1.0 and 1 are one value.
    const passes = isTypedNumber(cell.type) ? isWhole(found) : !/[.e]/i.test(found.digits);
    return passes ? undefined : NOT_WHOLE;
  },
  shortcut: { kind: "number", whole: true, ...UNBOUNDED },
});

const boolean = (): CompiledRule => ({
  check: (cell) => (/^(true|false|1|0)$/i.test(cell.text.trim()) ? undefined : NOT_BOOLEAN),
  shortcut: oneOf([true, false].flatMap(spellingsFor)),
});

function date(parser: ValueParser, format: string | undefined): CompiledRule {
  const readDate = parser.dates(format);
  return {
    check: (cell) => (readDate(cell) === undefined ? notADate(cell, format, parser) : undefined),
    shortcut: { kind: "date", unit: "day", format, ...UNBOUNDED },
  };
}

const TYPES = {
  str: text,
  string: text,
  num: number,
  number,
  int: integer,
  integer,
  bool: boolean,
  boolean,
  date,
  datetime: date,
};

export default defineValidator({
  op: "field_type",
  summary: "The cell is, or spells, a value of the type",
  options: {
    value: { type: "text", choices: Object.keys(TYPES) as (keyof typeof TYPES)[], doc: "the type" },
    format: DATE_FORMAT,
  },
  expectsDates: ({ value }) => TYPES[value] === date,
  compile: ({ value, format }, { parser }) => TYPES[value](parser, format),
});
