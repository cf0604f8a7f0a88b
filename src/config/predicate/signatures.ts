// The functions that a predicate may name, and the nodes they become.
import { messageOf } from "../../errors.js";
import type { Expression, Type } from "../../sql/tree.js";
import { plural, quote } from "../../values/text.js";
import { namedFormat } from "../formats/index.js";
import { suggest } from "../nearest.js";
import { parsePattern } from "../pattern.js";
import { cast } from "./cast.js";
import { date, datePart, interval, moved, unit } from "./time.js";
import { as, call, choice, commonType, compared, measured, NULL, quotedText, text } from "./typing.js";

interface Signature {
  least: number;
  most: number;
  build: (args: Expression[], name: string) => Expression;
}

/** A function that runs under its own name. The last `optional` arguments may be left out. */
const plain = (result: Type, types: Type[], optional = 0): Signature => ({
  least: types.length - optional,
  most: types.length,
  build: (args, name) =>
    call(
      result,
      name,
      args.map((arg, at) => as(types[at]!, arg, name)),
    ),
});

/** One that takes any number of arguments, all of `type` or else of a common one. */
const variadic = (least: number, type?: Type): Signature => ({
  least,
  most: Infinity,
  build(args, name) {
    const shared = type ?? commonType(args, name);
    return call(
      shared,
      name,
      args.map((arg) => as(shared, arg, name)),
    );
  },
});

/** One that is spelt in terms of others. */
const derived = (least: number, most: number, build: (...args: Expression[]) => Expression): Signature => ({
  least,
  most,
  build: (args) => build(...args),
});

const all = (names: string, signature: Signature): Record<string, Signature> =>
  Object.fromEntries(names.split(" ").map((name) => [name, signature]));

export function match(subject: Expression, source: Expression, partial: boolean, options = text("")): Expression {
  const [written, flags] = [quotedText(source), quotedText(options)];
  if (written === undefined) throw new Error("a regular expression must be quoted text");
  if (flags === undefined || !/^[cis]*$/.test(flags))
    throw new Error("a regular expression's options are 'c', 'i' and 's'");
  const mode = flags.replaceAll("c", "");
  try {
    const pattern = parsePattern(mode === "" ? written : `(?${mode})${written}`);
    if (pattern.backtracking !== undefined) throw new Error("look-around and back-references need the op regex_match");
    return measured({ kind: "match", type: "boolean", of: [as("text", subject, "a match")], pattern, partial });
  } catch (error) {
    throw new Error(`in the pattern ${quote(written)}: ${messageOf(error)}`, { cause: error });
  }
}

function hasFormat(subject: Expression, name: Expression): Expression {
  const written = quotedText(name);
  if (written === undefined) throw new Error("a format's name must be quoted text");
  const pattern = { written, flags: "", tree: namedFormat(written).tree };
  return measured({ kind: "match", type: "boolean", of: [as("text", subject, "has_format")], pattern, partial: false });
}

const FUNCTIONS: Record<string, Signature> = {
  ...all("* / % power", plain("number", ["number", "number"])),
  ...all("abs sign floor ceil sqrt exp ln log10 log2", plain("number", ["number"])),
  ...all("round trunc", plain("number", ["number", "number"], 1)),

  "||": plain("text", ["text", "text"]),
  ...all("lower upper reverse", plain("text", ["text"])),
  ...all("trim ltrim rtrim", plain("text", ["text", "text"], 1)),
  ...all("left right", plain("text", ["text", "number"])),
  ...all("lpad rpad", plain("text", ["text", "number", "text"], 1)),
  ...all("contains starts_with ends_with", plain("boolean", ["text", "text"])),
  length: plain("number", ["text"]),
  strpos: plain("number", ["text", "text"]),
  substring: plain("text", ["text", "number", "number"], 1),
  replace: plain("text", ["text", "text", "text"]),
  split_part: plain("text", ["text", "text", "number"]),
  concat: variadic(1, "text"),
  concat_ws: variadic(2, "text"),
  regexp_matches: derived(2, 3, (subject, source, options) => match(subject, source, true, options)),
  regexp_full_match: derived(2, 3, (subject, source, options) => match(subject, source, false, options)),
  has_format: derived(2, 2, hasFormat),

  ...all("coalesce least greatest", variadic(1)),
  nullif: derived(2, 2, (a, b) => choice([[compared("=", [a, b]), NULL]], a)),
  if: derived(3, 3, (condition, a, b) => choice([[condition, a]], b, "if")),

  now: plain("date", []),
  today: derived(0, 0, () => cast("date", apply("now", []))),
  date: derived(1, 1, (of) => cast("date", of)),
  last_day: plain("date", ["date"]),
  ...all("year quarter month week day dayofweek isodow dayofyear hour minute second epoch", {
    least: 1,
    most: 1,
    build: ([of], name) => datePart(text(name), of!),
  }),
  date_part: derived(2, 2, datePart),
  date_trunc: derived(2, 2, (name, of) => call("date", "date_trunc", [unit(name), date(of)])),
  date_diff: derived(2, 3, (a, b, c?: Expression) =>
    call("number", "date_diff", c ? [unit(a), date(b), date(c)] : [text("day"), date(b), date(a)]),
  ),
  date_add: derived(2, 3, (a, b, c?: Expression) => (c ? moved("+", c, interval(b, a)) : moved("+", a, b))),
  date_sub: derived(2, 2, (from, by) => moved("-", from, by)),
};

/** Other dialects' names. */
const ALIASES = new Map(
  Object.entries({
    "%": "mod",
    power: "pow",
    ceil: "ceiling",
    lower: "lcase",
    upper: "ucase",
    length: "len char_length character_length",
    strpos: "instr",
    substring: "substr",
    starts_with: "startswith",
    ends_with: "endswith",
    regexp_matches: "regexp_like regexp_contains",
    coalesce: "ifnull nvl",
    if: "iff iif",
    now: "current_timestamp getdate",
    today: "current_date",
    date: "to_date",
    day: "dayofmonth",
    week: "weekofyear",
    date_part: "datepart",
    date_trunc: "datetrunc",
    date_diff: "datediff",
    date_add: "dateadd",
  }).flatMap(([name, others]) => others.split(" ").map((other) => [other, name] as const)),
);

export const FUNCTION_NAMES = [...Object.keys(FUNCTIONS).filter((name) => /^\w/.test(name)), ...ALIASES.keys()];

const AGGREGATES = /^(count\w*|sum|avg|min|max|median|stddev\w*|variance|var_\w+|\w+_agg|row_number|rank|lag|lead)$/;

/** Refuses a name that is no function of a single row. */
export function checkFunction(written: string): void {
  const name = written.toLowerCase();
  if (FUNCTION_NAMES.includes(name)) return;
  if (!AGGREGATES.test(name)) throw new Error(`unknown function ${quote(written)}; ${suggest(name, FUNCTION_NAMES)}`);
  throw new Error(`${quote(written)} is an aggregate, and a predicate sees one row; use a metric under [[checks]]`);
}

export function apply(written: string, args: Expression[]): Expression {
  const name = ALIASES.get(written) ?? written;
  const { least, most, build } = FUNCTIONS[name]!;
  if (args.length >= least && args.length <= most) return build(args, name);
  const range = most === Infinity ? "at least " : least === most ? "" : `${least} or `;
  throw new Error(
    `${written} takes ${range}${plural(most === Infinity ? least : most, "argument")}, not ${args.length}`,
  );
}
