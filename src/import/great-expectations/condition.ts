// Turns a `row_condition` into SQL. In pandas a comparison with a null is false, so its negation is true.
import { parsimmon } from "#parsers";
import type { Parser } from "parsimmon";
import { isTable } from "../../config/entry.js";
import { sqlAnd, sqlName, sqlOr, sqlText, sqlValue } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { ExpectationArguments, isScalar, mustBe } from "../expectations/arguments.js";
import { unsupported } from "../unsupported.js";
import { fromPython } from "./pattern.js";

/** SQL, or a list of it. */
type Term = string | string[];

export function conditionOf(condition: unknown, parser: string | undefined): string | undefined {
  if (condition === undefined || condition === "") return undefined;
  if (typeof condition !== "string") return structured(condition);
  if (parser === "spark") return condition;
  const parsed = (grammar ??= queryGrammar()).parse(condition.trim());
  if (parsed.status) return single(parsed.value);
  unsupported(
    `its row_condition is not understood from ${quote(condition.trim().slice(parsed.index.offset).slice(0, 40))} on`,
  );
}

/** The form that later 1.x versions write. */
function structured(condition: unknown): string {
  const args = new ExpectationArguments(
    isTable(condition) ? condition : mustBe("row_condition", condition, "text"),
    (it) => it,
  );
  const type = args.choice("type", ["comparison", "nullity", "and", "or", "pass_through"]);
  if (type === "pass_through") return conditionOf(args.text("pass_through_filter"), "pandas") ?? "TRUE";
  if (type === "and" || type === "or")
    return (type === "and" ? sqlAnd : sqlOr)(...args.list("conditions").map(structured))!;

  const column = args.get("column");
  const name = isTable(column) ? column.name : column;
  const cell = sqlName(typeof name === "string" ? name : mustBe("column", name, "a column's name"));
  if (type === "nullity") return `${cell} IS ${args.flag("is_null") ? "" : "NOT "}NULL`;
  const operator = args.choice("operator", ["==", "!=", "<", "<=", ">", ">=", "in", "not_in"]);
  const value = args.get("parameter");
  return compare(cell, operator, isScalar(value) ? sqlValue(value) : args.scalars("parameter").map(sqlValue));
}

function single(term: Term | undefined): string {
  if (typeof term !== "string") unsupported("its row_condition has a list, or nothing, where a value belongs");
  return term;
}

function compare(left: Term, operator: string, right: Term): string {
  const isNegative = operator === "!=" || operator.startsWith("not");
  const test =
    /^(==|!=|in|not.*)$/s.test(operator) && (Array.isArray(right) || operator.endsWith("in"))
      ? `${isNegative ? "NOT IN" : "IN"} (${[right].flat().join(", ")})`
      : `${operator === "==" ? "=" : operator} ${single(right)}`;
  const nulls = [left, right].filter((term) => typeof term === "string" && !/^['\d]/.test(term));
  const alternatives = [
    `${single(left)} ${test}`,
    ...(isNegative ? nulls.map((term) => `${single(term)} IS NULL`) : []),
  ];
  return `(${alternatives.join(" OR ")})`;
}

const METHODS: [names: RegExp, arity: number, sql: (of: string, args: Term[]) => string][] = [
  [/^is(na|null)$/, 0, (of) => `(${of} IS NULL)`],
  [/^not(na|null)$/i, 0, (of) => `(${of} IS NOT NULL)`],
  [/^isin$/, 1, (of, [list]) => compare(of, "in", list!)],
  [/^between$/, 2, (of, [low, high]) => `(${of} BETWEEN ${single(low)} AND ${single(high)})`],
  [/^abs$/, 0, (of) => `abs(${of})`],
  [/^str\.len$/, 0, (of) => `length(${of})`],
  [/^str\.lower$/, 0, (of) => `lower(${of})`],
  [/^str\.upper$/, 0, (of) => `upper(${of})`],
  [/^str\.startswith$/, 1, (of, [text]) => `starts_with(${of}, ${single(text)})`],
  [/^str\.endswith$/, 1, (of, [text]) => `ends_with(${of}, ${single(text)})`],
  [/^str\.contains$/, 1, (of, [pattern]) => `regexp_matches(${of}, ${fromPython(single(pattern))})`],
];

function called(of: Term, [name, args]: [string, Term[]]): string {
  const [, , sql] = METHODS.find(([names, arity]) => names.test(name) && arity === args.length) ?? [];
  if (sql === undefined) unsupported(`its row_condition calls ${name} in a way that is not supported`);
  return sql(single(of), args);
}

let grammar: Parser<Term> | undefined;

/** pandas queries, and Great Expectations' own `col("a") > 1`, which reads as one. */
function queryGrammar(): Parser<Term> {
  const { alt, lazy, optWhitespace, regexp, seq, seqMap } = parsimmon();
  const token = (pattern: RegExp): Parser<string> => regexp(pattern).skip(optWhitespace);
  const chain = (part: Parser<Term>, sign: RegExp, fold: (first: Term, rest: [string, Term][]) => string) =>
    seqMap(part, seq(token(sign), part).many(), (first, rest): Term => (rest.length === 0 ? first : fold(first, rest)));
  const joined = (join: typeof sqlAnd) => (first: Term, rest: [string, Term][]) =>
    `(${join(single(first), ...rest.map(([, term]) => single(term)))})`;

  const text = token(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/).map((quoted) =>
    quoted.slice(1, -1).replaceAll(/\\(["'\\])/g, "$1"),
  );
  const terms = lazy(() => disjunction.sepBy(token(/,/)).skip(token(/,?/)));
  const bracketed = terms.wrap(token(/\(/), token(/\)/));
  const atom = alt<Term>(
    text.wrap(token(/col\s*\(/), token(/\)/)).map(sqlName),
    text.wrap(token(/date\s*\(/), token(/\)/)).map((date) => `CAST(${sqlText(date)} AS TIMESTAMP)`),
    text.map(sqlText),
    token(/-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|(True|False)\b/),
    token(/`[^`]+`/).map((name) => sqlName(name.slice(1, -1))),
    token(/(?!None\b)[\p{L}_][\p{L}\p{N}_]*/u).map(sqlName),
    bracketed.map((items) => (items.length === 1 ? items[0]! : items.map(single))),
    terms.wrap(token(/\[/), token(/\]/)).map((items) => items.map(single)),
  );
  const method = seq(regexp(/\./).then(token(/(str\.)?\w+/)), bracketed);
  const operand = seqMap(atom, method.many(), (of, calls) => calls.reduce<Term>(called, of));
  const sum = chain(operand, /[-+*/%]/, (first, rest) => `(${[first, ...rest.flat()].map(single).join(" ")})`);
  // As in Python, a < b < c is a < b and b < c.
  const comparison = chain(sum, /[=!<>]=|[<>]|(not\s+)?in\b/, (first, rest) =>
    rest.map(([operator, right], place) => compare(rest[place - 1]?.[1] ?? first, operator, right)).join(" AND "),
  );
  const negation: Parser<Term> = alt(
    token(/~|not\b/).then(lazy(() => negation).map((term) => `((${single(term)}) IS NOT TRUE)`)),
    comparison,
  );
  const disjunction: Parser<Term> = chain(chain(negation, /&|and\b/, joined(sqlAnd)), /\||or\b/, joined(sqlOr));
  return disjunction;
}
