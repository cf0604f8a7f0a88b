// Builds the nodes of operators, checking their types and making conversions explicit.
import { parseIsoDate } from "../../values/date.js";
import { quote } from "../../values/text.js";
import { UTC } from "../../values/zone.js";
import { MOST_DIGITS, parseFraction } from "../fraction.js";
import type { Expression, Type } from "../tree.js";

const NOUNS: Record<Type, string> = {
  text: "text",
  number: "a number",
  boolean: "true or false",
  date: "a date",
  interval: "an interval",
  open: "a column",
};

export const NULL: Expression = { kind: "literal", type: "open", text: null };

export const call = (type: Type, name: string, of: Expression[]): Expression => ({ kind: "call", type, name, of });

export const quotedText = (node: Expression | undefined): string | undefined =>
  node?.kind === "literal" && node.type === "text" ? node.text! : undefined;

export function literal(type: Type, text: string): Expression {
  const refuse = (expected: string): never => {
    throw new Error(`${quote(text.slice(0, 60))} is not ${expected}`);
  };
  if (type === "number" && !parseFraction(text)) refuse(`a number of at most ${MOST_DIGITS} digits`);
  if (type === "date" && !parseIsoDate(text, UTC)) refuse("a real date like '2026-06-15' or '2026-06-15 10:00:00'");
  if (type === "boolean" && !/^(true|false|0|1)$/i.test(text)) refuse(NOUNS.boolean);
  if (type === "interval") refuse("an interval; write INTERVAL before it");
  return { kind: "literal", type, text };
}

/** The conversion that CAST asks for. */
export function convert(type: Type, node: Expression): Expression {
  if (node.type === type || type === "open" || node === NULL) return node;
  const types = [type, node.type];
  if (types.includes("interval") || (node.type === "date" && type !== "text")) {
    throw new Error(`${NOUNS[node.type]} cannot be turned into ${NOUNS[type]}`);
  }
  if (type === "date" && isSum(node) && node.type === "open") return dateSum(node.name, node.of);
  return call(type, `as ${type}`, [node]);
}

/** The conversion that needs no CAST: of a cell, of quoted text, or to text. */
export function as(type: Type, node: Expression, user: string): Expression {
  const text = quotedText(node);
  if (text !== undefined && type !== "open") return literal(type, text);
  if (node.type === type || node.type === "open" || type === "open" || type === "text") return convert(type, node);
  throw new Error(`${user} needs ${NOUNS[type]}, not ${NOUNS[node.type]}`);
}

/** The one type that these values share. Quoted text gives way to any other. */
export function commonType(nodes: Expression[], user: string): Type {
  const types = new Set(nodes.filter((node) => quotedText(node) === undefined).map(({ type }) => type));
  types.delete("open");
  const [type, other] = types;
  if (other !== undefined) throw new Error(`${user} mixes ${NOUNS[type!]} with ${NOUNS[other]}; use CAST`);
  return type ?? (nodes.some((node) => node.type === "text") ? "text" : "open");
}

/** Cells are left open here: the comparison itself settles their type, knowing the column's rules. */
export function compared(name: string, nodes: Expression[]): Expression {
  const sides = nodes.some(({ type }) => type === "interval") ? nodes.map(inDays) : nodes;
  const type = commonType(sides, `the comparison ${name === "is same" ? "IS DISTINCT FROM" : name.toUpperCase()}`);
  const isLeftOpen = (node: Expression): boolean => node.type === "open" && !(type === "date" && isSum(node));
  return call(
    "boolean",
    name,
    sides.map((side) => (isLeftOpen(side) ? side : as(type, side, name))),
  );
}

/** Beside an interval, a difference is one of dates. */
function inDays(node: Expression): Expression {
  if (node.type === "interval") return call("number", "as number", [node]);
  if (isSum(node) && node.name === "-" && node.of.every(({ type }) => type === "open" || type === "date")) {
    return call(
      "number",
      "-",
      node.of.map((side) => convert("date", side)),
    );
  }
  throw new Error("an interval can be compared only with another, or with one date minus another");
}

const isSum = (node: Expression): node is Expression & { kind: "call" } =>
  node.kind === "call" && (node.name === "+" || node.name === "-");

/** A sum that turns out to be a date: its first cell is one. */
function dateSum(sign: string, [a, b]: Expression[]): Expression {
  return call("date", sign, a!.type === "open" ? [convert("date", a!), b!] : [a!, convert("date", b!)]);
}

/** The type of each sum and difference. Where it is open, the columns' rules tell numbers from dates. */
const SUMS: Record<string, Type> = {
  "number+number": "number",
  "number-number": "number",
  "number+open": "open",
  "number-open": "number",
  "open+number": "open",
  "open-number": "open",
  "open+open": "open",
  "open-open": "open",
  "date+number": "date",
  "date-number": "date",
  "number+date": "date",
  "date-date": "number",
  "date+interval": "date",
  "date-interval": "date",
  "interval+date": "date",
  "interval+interval": "interval",
  "interval-interval": "interval",
};

export function sum(sign: string, a: Expression, b: Expression): Expression {
  const beside = (node: Expression, other: Expression): Expression => {
    const text = quotedText(node);
    if (text !== undefined) return literal(parseFraction(text) && other.type !== "interval" ? "number" : "date", text);
    if (node.type !== "open" || (other.type !== "date" && other.type !== "interval")) return node;
    const type = other.type === "date" && sign === "+" ? "number" : "date";
    return { ...convert(type, node), type };
  };
  const left = beside(a, b);
  const right = beside(b, left);
  const type = SUMS[left.type + sign + right.type];
  if (type === undefined) throw new Error(`${sign} cannot join ${NOUNS[left.type]} and ${NOUNS[right.type]}; use CAST`);
  return call(type, sign, [left, right]);
}

export function negative(node: Expression): Expression {
  if (node.kind === "literal" && node.type === "number") {
    return literal("number", node.text!.startsWith("-") ? node.text!.slice(1) : `-${node.text!.replace("+", "")}`);
  }
  const zero = literal("number", "0");
  if (node.type === "interval") return sum("-", call("interval", "interval", [zero, literal("text", "day")]), node);
  return sum("-", zero, as("number", node, "-"));
}

export const not = (node: Expression): Expression => call("boolean", "not", [as("boolean", node, "NOT")]);

export const connected = (name: "and" | "or", parts: Expression[]): Expression =>
  parts.length === 1
    ? parts[0]!
    : call(
        "boolean",
        name,
        parts.map((part) => as("boolean", part, name.toUpperCase())),
      );

/** CASE. Its node holds a condition and a result by turns, then the result if none holds. */
export function choice(branches: [Expression, Expression][], otherwise: Expression, user = "CASE"): Expression {
  const type = commonType([...branches.map(([, result]) => result), otherwise], user);
  const parts = branches.flatMap(([condition, result]) => [as("boolean", condition, user), as(type, result, user)]);
  return call(type, "case", [...parts, as(type, otherwise, user)]);
}
