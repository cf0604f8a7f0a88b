// The syntax of SQL expressions, from the loosest operator to the tightest.
// Every choice is settled by its first token or two, so nothing is parsed twice and the time is linear.
import { parsimmon } from "#parsers";
import type { Parser, Reply } from "parsimmon";
import { quote } from "../../values/text.js";
import type { Expression } from "../tree.js";
import { apply, cast, checkFunction, interval, match, spelledInterval } from "./signatures.js";
import { type Tokens, tokens } from "./tokens.js";
import { as, call, choice, compared, connected, literal, negative, not, NULL, sum } from "./typing.js";

type Value = Parser<Expression>;
/** What follows a value and makes another of it, such as `+ 1` or `IS NULL`. */
type Suffix = Parser<(left: Expression) => Expression>;

const MOST_BRACKETS = 64;
const SPELLINGS: Record<string, string> = { "==": "=", "!=": "<>", "<=>": "is same" };

let grammar: Value | undefined;

export function parseExpression(text: string): Expression {
  const result = (grammar ??= expression(tokens())).parse(text);
  if (result.status) return result.value;
  const rest = text.slice(result.index.offset);
  const place = `character ${result.index.offset + 1}`;
  if (rest === "")
    throw new Error(
      `it ends too soon, at ${place}${result.expected.includes("')'") ? "; a bracket is not closed" : ""}`,
    );
  if (/^(['"`])(?![^]*\1)/.test(rest)) throw new Error(`the quote at ${place} is not closed`);
  throw new Error(`syntax error at ${place}, near ${quote(rest.slice(0, 20))}`);
}

function expression(token: Tokens): Value {
  const { alt, seq, seqMap, succeed, Parser } = parsimmon();
  const { keyword, symbol, operator, bracketed, commas } = token;
  const followedBy = (value: Value, suffix: Suffix): Value =>
    seqMap(value, suffix.many(), (first, suffixes) => suffixes.reduce((left, add) => add(left), first));
  const prefixed = (prefix: Parser<(node: Expression) => Expression>, value: Value): Value =>
    seqMap(prefix.many(), value, (prefixes, last) => prefixes.reduceRight((node, add) => add(node), last));
  const binary = (
    signs: RegExp,
    side: Value,
    join: (sign: string, a: Expression, b: Expression) => Expression,
  ): Value =>
    followedBy(
      side,
      seqMap(operator(signs), side, (sign, right) => (left: Expression) => join(sign, left, right)),
    );
  const negatable = (suffix: Suffix): Suffix =>
    seqMap(
      keyword("not").fallback(""),
      suffix,
      (word, add) => (left: Expression) => (word ? not(add(left)) : add(left)),
    );
  const applied = (name: string, a: Expression, b: Expression): Expression => apply(name, [a, b]);

  let depth = 0;
  const nested = (inner: () => Value): Value =>
    Parser((input, at) => {
      try {
        if (depth++ > MOST_BRACKETS) throw new Error(`it nests more than ${MOST_BRACKETS} deep; simplify it`);
        // The way in to a parser that Parsimmon's own combinators use; its types leave it out.
        return (inner() as unknown as { _: (input: string, at: number) => Reply<Expression> })._(input, at);
      } finally {
        depth--;
      }
    });
  const whole = nested(() => disjunction);

  const casted = followedBy(
    primary(
      token,
      whole,
      nested(() => joined),
    ),
    symbol("::").then(castTo(token)),
  );
  const signed = prefixed(
    operator(/[+-]/).map((sign) => (node) => (sign === "-" ? negative(node) : as("number", node, "+"))),
    casted,
  );
  const joined: Value = binary(/\|\|/, binary(/[+-]/, binary(/[*/%]/, signed, applied), sum), applied);

  const test = alt<(left: Expression) => Expression>(
    keyword("in")
      .then(bracketed(commas(whole)))
      .map((list) => (left) => compared("in", [left, ...list])),
    seqMap(
      keyword("between").then(joined),
      keyword("and").then(joined),
      (low, high) => (left) => connected("and", [compared(">=", [left, low]), compared("<=", [left, high])]),
    ),
    seqMap(
      keyword("i?like"),
      joined,
      keyword("escape").then(token.text).fallback(""),
      (name, pattern, escape) => (left) => {
        if ([...escape].length > 1) throw new Error("ESCAPE takes one character");
        return call(
          "boolean",
          name,
          [left, pattern, literal("text", escape)].map((part) => as("text", part, "LIKE")),
        );
      },
    ),
    seqMap(keyword("rlike|regexp"), joined, (_, source) => (left) => match(left, source, true)),
    seqMap(seq(keyword("similar"), keyword("to")), joined, (_, source) => (left) => match(left, source, false)),
  );
  const comparison = binary(/<=>|<>|[<>=!]=|[<>=]/, followedBy(joined, negatable(test)), (sign, a, b) =>
    compared(SPELLINGS[sign] ?? sign, [a, b]),
  );

  const identity = alt<(left: Expression) => Expression>(
    keyword("null|unknown").then(succeed((left: Expression) => call("boolean", "is null", [left]))),
    keyword("true|false").map(
      (truth) => (left) => compared("is same", [as("boolean", left, "IS"), literal("boolean", truth)]),
    ),
    seq(keyword("distinct"), keyword("from"))
      .then(comparison)
      .map((right) => (left) => not(compared("is same", [left, right]))),
  );
  const negation = prefixed(
    keyword("not").result(not),
    followedBy(comparison, keyword("is").then(negatable(identity))),
  );
  const conjunction = negation.sepBy1(keyword("and")).map((parts) => connected("and", parts));
  const disjunction: Value = conjunction.sepBy1(keyword("or")).map((parts) => connected("or", parts));
  return token.space.then(whole);
}

function castTo({ word, keyword, number, bracketed, commas }: Tokens): Suffix {
  const name = word.skip(keyword("precision|varying").fallback(""));
  return parsimmon().seqMap(
    name,
    bracketed(commas(number)).fallback([]),
    (type, sizes) => (node) => cast(type.toLowerCase(), node, sizes),
  );
}

/** `operand` is an expression without comparisons. */
function primary(token: Tokens, whole: Value, operand: Value): Value {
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
  const substring = seqMap(whole, after("from"), after("for"), (text, from, count) =>
    apply("substring", [text, ...from, ...count]),
  );
  const trim = seqMap(
    keyword("both|leading|trailing").fallback("both"),
    whole.atMost(1),
    seq(alt(symbol(","), keyword("from")), whole).atMost(1),
    (side, first, [more]) =>
      apply(
        { leading: "ltrim", trailing: "rtrim" }[side] ?? "trim",
        more ? first.toSpliced(more[0] === "from" ? 0 : 1, 0, more[1]) : first,
      ),
  );
  const special = new Map<string, Value>([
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
  function callOf(written: string): Value {
    const name = written.toLowerCase();
    if (!special.has(name)) checkFunction(written);
    return bracketed(special.get(name) ?? whole.sepBy(symbol(",")).map((args) => apply(name, args)));
  }

  const forms = new Map<string, Value>([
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
