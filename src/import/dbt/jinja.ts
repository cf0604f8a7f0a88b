// The Jinja that property files use: {{ expressions }} over known names. Anything else is refused, never left blank.
import { parsimmon } from "#parsers";
import type { Parser } from "parsimmon";
import { sqlText } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { isScalar } from "../expectations/arguments.js";
import { unsupported } from "../unsupported.js";

/** Values and functions, by their whole dotted names. */
export type Scope = Record<string, unknown>;
export type Macro = (positional: unknown[], named: Record<string, unknown>) => unknown;

type EvaluateJinja = (scope: Scope) => unknown;

/** dbt takes these calls without braces too. */
const BARE_CALL = /^\s*(ref|source|var|env_var)\s*\(.+\)\s*$/;

/** Text that is one expression gives that expression's value, of whatever type. */
export function render(text: string, scope: Scope): unknown {
  if (!/\{[{%]/.test(text)) return BARE_CALL.test(text) ? render(`{{ ${text} }}`, scope) : text;
  const parsed = (grammar ??= templateGrammar()).parse(text);
  if (!parsed.status) unsupported(`the Jinja in ${quote(text.trim().slice(0, 120))} is not supported`);
  const parts = parsed.value.map((part) => part(scope));
  const filled = parts.filter((part) => typeof part !== "string" || part.trim() !== "");
  return filled.length === 1 && typeof filled[0] !== "string" ? filled[0] : parts.map(written).join("");
}

/** As Python prints it, so that a list can follow IN. */
function written(value: unknown): string {
  if (!Array.isArray(value)) return String(value);
  return `[${value.map((item) => (typeof item === "string" ? sqlText(item) : written(item))).join(", ")}]`;
}

function numberOf(value: unknown): number {
  if (isScalar(value) && value !== "" && !Number.isNaN(Number(value))) return Number(value);
  unsupported(`its Jinja needs a number where it has ${quote(written(value))}`);
}

const isTruthy = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));
const isIn = (a: unknown, b: unknown): boolean => (Array.isArray(b) ? b.includes(a) : written(b).includes(written(a)));

const OPERATORS: Record<string, (a: unknown, b: () => unknown) => unknown> = {
  or: (a, b) => (isTruthy(a) ? a : b()),
  and: (a, b) => (isTruthy(a) ? b() : a),
  "==": (a, b) => a === b(),
  "!=": (a, b) => a !== b(),
  in: (a, b) => isIn(a, b()),
  "not in": (a, b) => !isIn(a, b()),
  "~": (a, b) => written(a) + written(b()),
  "+": (a, b) => (typeof a === "string" ? a + written(b()) : numberOf(a) + numberOf(b())),
  "-": (a, b) => numberOf(a) - numberOf(b()),
  "*": (a, b) => numberOf(a) * numberOf(b()),
  "/": (a, b) => numberOf(a) / numberOf(b()),
};

const FILTERS: Record<string, (value: unknown) => unknown> = {
  as_bool: (value) => value,
  as_native: (value) => value,
  as_number: numberOf,
  float: numberOf,
  int: (value) => Math.trunc(numberOf(value)),
  as_text: written,
  string: written,
  lower: (value) => written(value).toLowerCase(),
  upper: (value) => written(value).toUpperCase(),
};

function known<Value>(all: Record<string, Value>, name: string): Value {
  if (Object.hasOwn(all, name)) return all[name]!;
  unsupported(
    `its Jinja uses ${name}, which ${name.startsWith("target.") ? "needs a --var" : "only dbt can work out"}`,
  );
}

let grammar: Parser<EvaluateJinja[]> | undefined;

function templateGrammar(): Parser<EvaluateJinja[]> {
  const { alt, lazy, optWhitespace, regexp, seq, seqMap } = parsimmon();
  const token = (pattern: RegExp): Parser<string> => regexp(pattern).skip(optWhitespace);
  const constant =
    (value: unknown): EvaluateJinja =>
    () =>
      value;
  const listed = <Item>(item: Parser<Item>, open: RegExp, close: RegExp): Parser<Item[]> =>
    item.sepBy(token(/,/)).skip(token(/,?/)).wrap(token(open), token(close));
  const chain = (part: Parser<EvaluateJinja>, signs: RegExp): Parser<EvaluateJinja> =>
    seqMap(
      part,
      seq(token(signs), part).many(),
      (first, rest) => (scope) =>
        rest.reduce((a, [sign, b]) => OPERATORS[sign.replace(/\s+/, " ")]!(a, () => b(scope)), first(scope)),
    );

  const expression: Parser<EvaluateJinja> = lazy(() =>
    seqMap(either, seq(token(/if\b/).then(either), token(/else\b/).then(expression)).atMost(1), (value, [branch]) =>
      branch ? (scope) => (isTruthy(branch[0](scope)) ? value(scope) : branch[1](scope)) : value,
    ),
  );
  const argument = seq(regexp(/(\w+)\s*=(?!=)\s*/, 1).fallback(""), expression);
  const use = seqMap(
    token(/[a-z_][\w.]*/i),
    listed(argument, /\(/, /\)/).atMost(1),
    (name, [args]): EvaluateJinja =>
      (scope) => {
        const found = known(scope, name);
        if ((typeof found === "function") !== (args !== undefined)) unsupported(`its Jinja misuses ${name}`);
        if (args === undefined) return found;
        const values = args.map(([key, value]) => [key, value(scope)] as const);
        return (found as Macro)(
          values.filter(([key]) => key === "").map(([, value]) => value),
          Object.fromEntries(values),
        );
      },
  );
  const atom = alt<EvaluateJinja>(
    token(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/).map((text) =>
      constant(text.slice(1, -1).replaceAll(/\\(["'\\])/g, "$1")),
    ),
    token(/-?\d+(\.\d+)?/).map((digits) => constant(Number(digits))),
    token(/(true|false|none)\b/i).map((word) => constant(/^n/i.test(word) ? null : /^t/i.test(word))),
    listed(expression, /\[/, /\]/).map((items) => (scope) => items.map((item) => item(scope))),
    listed(expression, /\(/, /\)/).map((items) =>
      items.length === 1 ? items[0]! : (scope) => items.map((item) => item(scope)),
    ),
    use,
  );
  const filtered = seqMap(
    atom,
    token(/\|/).then(token(/\w+/)).many(),
    (value, names): EvaluateJinja =>
      (scope) =>
        names.reduce((each, name) => known(FILTERS, name)(each), value(scope)),
  );
  const comparison = [/[*/]/, /~/, /\+|-(?!\}\})/, /[=!]=|(not\s+)?in\b/].reduce(chain, filtered);
  const negation: Parser<EvaluateJinja> = alt(
    token(/not\b/).then(
      lazy(() => negation).map(
        (value): EvaluateJinja =>
          (scope) =>
            !isTruthy(value(scope)),
      ),
    ),
    comparison,
  );
  const either = [/and\b/, /or\b/].reduce(chain, negation);
  return alt(expression.wrap(token(/\{\{-?/), regexp(/-?\}\}/)), regexp(/(?:[^{]|\{(?![{%]))+/).map(constant)).many();
}
