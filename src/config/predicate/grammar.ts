// The syntax of SQL expressions, from the loosest operator to the tightest.
// Every choice is settled by its first token or two, so nothing is parsed twice and the time is linear.
import { parsimmon } from "#parsers";
import type { Parser, Reply } from "parsimmon";
import type { Expression } from "../../sql/tree.js";
import { quote } from "../../values/text.js";
import { castTo, type ExpressionParser, primary, type Suffix } from "./primary.js";
import { apply, match } from "./signatures.js";
import { type Tokens, tokens } from "./tokens.js";
import { as, call, compared, connected, literal, negative, not, sum } from "./typing.js";

const MAX_BRACKETS = 64;
const SPELLINGS: Record<string, string> = { "==": "=", "!=": "<>", "<=>": "is same" };

/** By whether the text is all ASCII. */
const grammars = new Map<boolean, ExpressionParser>();

export function parseExpression(text: string): Expression {
  const isAscii = !/[\u0080-\uffff]/.test(text);
  if (!grammars.has(isAscii)) grammars.set(isAscii, expression(tokens(isAscii)));
  const result = grammars.get(isAscii)!.parse(text);
  return result.status ? result.value : refuseSyntax(text, result.index.offset, result.expected);
}

function refuseSyntax(text: string, at: number, expected: readonly string[]): never {
  const rest = text.slice(at);
  const place = `character ${at + 1}`;
  const aside = expected.includes("')'") ? "; a bracket is not closed" : "";
  if (rest === "") throw new Error(`it ends too soon, at ${place}${aside}`);
  if (/^(['"`])(?![^]*\1)/.test(rest)) throw new Error(`the quote at ${place} is not closed`);
  throw new Error(`syntax error at ${place}, near ${quote(rest.slice(0, 20))}`);
}

/** The way in to a parser that Parsimmon's own combinators use; its types leave it out. */
const run = (parser: ExpressionParser, input: string, at: number): Reply<Expression> =>
  (parser as unknown as { _: (input: string, at: number) => Reply<Expression> })._(input, at);

/** Stops at a fault. Backing off instead would check the types of half an expression, and blame those. */
const required = (value: ExpressionParser): ExpressionParser =>
  parsimmon().Parser((input, at) => {
    const reply = run(value, input, at);
    return reply.status ? reply : refuseSyntax(input, reply.furthest, reply.expected);
  });

function expression(token: Tokens): ExpressionParser {
  const { alt, seq, seqMap, succeed, Parser } = parsimmon();
  const { keyword, symbol, operator, bracketed, commas } = token;
  const followedBy = (value: ExpressionParser, suffix: Suffix): ExpressionParser =>
    seqMap(value, suffix.many(), (first, suffixes) => suffixes.reduce((left, add) => add(left), first));
  const prefixed = (prefix: Parser<(node: Expression) => Expression>, value: ExpressionParser): ExpressionParser =>
    seqMap(prefix.many(), value, (prefixes, last) => prefixes.reduceRight((node, add) => add(node), last));
  const binary = (
    signs: RegExp,
    side: ExpressionParser,
    join: (sign: string, a: Expression, b: Expression) => Expression,
  ): ExpressionParser =>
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
  const nested = (inner: () => ExpressionParser): ExpressionParser =>
    Parser((input, at) => {
      try {
        if (depth++ > MAX_BRACKETS) throw new Error(`it nests more than ${MAX_BRACKETS} deep; simplify it`);
        return run(inner(), input, at);
      } finally {
        depth--;
      }
    });
  const whole = nested(() => disjunction);

  const operand = nested(() => joined);
  const casted = followedBy(required(primary(token, whole, operand)), symbol("::").then(castTo(token)));
  const signed = prefixed(
    operator(/[+-]/).map((sign) => (node) => (sign === "-" ? negative(node) : as("number", node, "+"))),
    casted,
  );
  const joined: ExpressionParser = binary(/\|\|/, binary(/[+-]/, binary(/[*/%]/, signed, applied), sum), applied);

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
  const disjunction: ExpressionParser = conjunction.sepBy1(keyword("or")).map((parts) => connected("or", parts));
  return token.space.then(whole);
}
