// The syntax of what operators join: literals, columns, calls and CASE.
import { parsimmon } from "#parsers";
import type { Parser } from "parsimmon";
import type { Expression } from "../../sql/tree.js";
import { cast } from "./cast.js";
import { apply, checkFunction } from "./signatures.js";
import { interval, spelledInterval } from "./time.js";
import type { Tokens } from "./tokens.js";
import { call, choice, compared, literal, negative, NULL } from "./typing.js";

export type ExpressionParser = Parser<Expression>;
/** What follows a value and makes another of it, such as `+ 1` or `IS NULL`. */
export type Suffix = Parser<(left: Expression) => Expression>;

export function castTo({ word, keyword, number, bracketed, commas }: Tokens): Suffix {
  const name = word.skip(keyword("precision|varying").fallback(""));
  return parsimmon().seqMap(
    name,
    bracketed(commas(number)).fallback([]),
    (type, sizes) => (node) => cast(type.toLowerCase(), node, sizes),
  );
}

/** `operand` is an expression without comparisons. */
export function primary(token: Tokens, whole: ExpressionParser, operand: ExpressionParser): ExpressionParser {
  const { alt, seq, seqMap, succeed, fail, lookahead } = parsimmon();
  const { keyword, symbol, bracketed, word } = token;
  const quoted = token.text.map((text) => literal("text", text));
  const number = token.number.map((digits) => literal("number", digits));
  const column = token.name
    .sepBy1(symbol("."))
    .map((names): Expression => ({ kind: "column", type: "open", name: names.join(".") }));
  const unit = keyword("(?:year|quarter|month|week|day|hour|minute|(?:milli)?second)s?").map((name) =>
    literal("text", name),
  );
  const after = (words: string): Parser<Expression[]> =>
    alt<unknown>(symbol(","), keyword(words)).then(whole).atMost(1);

  const caseExpression = seqMap(
    alt<Expression | undefined>(lookahead(keyword("when")).result(undefined), whole),
    seq(keyword("when").then(whole), keyword("then").then(whole)).atLeast(1),
    keyword("else").then(whole).fallback(NULL).skip(keyword("end")),
    (subject, branches, otherwise) =>
      choice(
        branches.map(([when, then]) => [subject ? compared("=", [subject, when]) : when, then]),
        otherwise,
      ),
  );
  const intervalLiteral = alt(
    seqMap(token.text, unit.atMost(1), (text, [name]) =>
      name ? interval(literal("text", text), name) : spelledInterval(text),
    ),
    seqMap(alt(number, symbol("-").then(number).map(negative), bracketed(whole)), unit, interval),
  );

  // The calls with a syntax of their own.
  const conversion = seqMap(whole, keyword("as").then(castTo(token)), (node, convert) => convert(node));
  const attempt = conversion.map((node) => call(node.type, "try", [node]));
  const closed = <Args>(args: Parser<Args>): Parser<Args> => args.skip(lookahead(")"));
  const substring = closed(seq(whole, after("from"), after("for"))).map((args) => apply("substring", args.flat()));
  const trim = seqMap(
    keyword("both|leading|trailing").fallback("both"),
    alt<Expression[]>(lookahead(keyword("from")).result([]), whole.times(1)),
    closed(seq(alt(symbol(","), keyword("from")), whole).atMost(1)),
    (side, first, [more]) => {
      const args = more === undefined ? first : more[0] === "from" ? [more[1], ...first] : [...first, more[1]];
      return apply({ leading: "ltrim", trailing: "rtrim" }[side] ?? "trim", args);
    },
  );
  const list = alt(closed(succeed<Expression[]>([])), closed(token.commas(whole)));
  const special = new Map<string, ExpressionParser>([
    ["cast", conversion],
    ["try_cast", attempt],
    ["safe_cast", attempt],
    [
      "extract",
      seqMap(alt(word, token.text), keyword("from").then(whole), (part, of) =>
        apply("date_part", [literal("text", part), of]),
      ),
    ],
    ["position", seqMap(operand, keyword("in").then(whole), (part, text) => apply("strpos", [text, part]))],
    ["substring", substring],
    ["trim", trim],
  ]);
  function callOf(written: string): ExpressionParser {
    const name = written.toLowerCase();
    if (!special.has(name)) checkFunction(written);
    return bracketed(special.get(name) ?? list.map((args) => apply(name, args)));
  }

  const forms = new Map<string, ExpressionParser>([
    ["null", succeed(NULL)],
    ["true", succeed(literal("boolean", "true"))],
    ["false", succeed(literal("boolean", "false"))],
    ["case", caseExpression],
  ]);
  const subquery = keyword("select|exists|any(?=\\s*\\()|all(?=\\s*\\()").map((): Expression => {
    throw new Error('a predicate sees one row and cannot hold a subquery; use the op reference, or metric = "sql"');
  });
  return alt(
    number,
    quoted,
    bracketed(whole),
    subquery,
    word.chain((name) => forms.get(name.toLowerCase()) ?? fail("a value")),
    keyword("interval").chain(() => intervalLiteral),
    seqMap(keyword("date|timestamp|timestamptz|datetime"), token.text, (type, text) =>
      cast(type, literal("date", text)),
    ),
    keyword("current_date|current_timestamp")
      .skip(seq(symbol("("), symbol(")")).atMost(1))
      .map((name) => apply(name, [])),
    token.unreserved.skip(lookahead("(")).chain(callOf),
    column.notFollowedBy(symbol("(")),
  );
}
