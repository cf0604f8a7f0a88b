// Builds the nodes of operators, checking their types and making conversions explicit.
import { MAX_NESTING } from "../../limits.js";
import { type Call, type Expression, operandsOf, type Type } from "../../sql/tree.js";
import { quotedDate } from "../../sql/values.js";
import { parseIsoDate } from "../../values/date.js";
import { MAX_DIGITS, parseFraction } from "../../values/fraction.js";
import { quote } from "../../values/text.js";
import { UTC } from "../../values/zone.js";

const NOUNS: Record<Type, string> = {
  text: "text",
  number: "a number",
  boolean: "true or false",
  date: "a date",
  interval: "an interval",
  open: "a column",
};

export const NULL: Expression = { kind: "literal", type: "open", text: null };

/** Counted as the tree is stored: BETWEEN, for one, holds its left side twice. */
const MAX_PARTS = 200_000;
const LEAF = { depth: 0, parts: 1 };
const sizes = new WeakMap<Expression, typeof LEAF>();

/** Every node with parts passes through here, so no tree ever exists that is too large to walk. */
export function measured(node: Expression): Expression {
  const size = { ...LEAF };
  for (const part of operandsOf(node)) {
    const { depth, parts } = sizes.get(part) ?? LEAF;
    size.depth = Math.max(size.depth, depth + 1);
    size.parts += parts;
  }
  if (size.depth > MAX_NESTING) throw new Error(`its operations nest more than ${MAX_NESTING} deep; simplify it`);
  if (size.parts > MAX_PARTS) throw new Error(`it has more than ${MAX_PARTS} parts; simplify it`);
  sizes.set(node, size);
  return node;
}

export const call = (type: Type, name: string, of: Expression[]): Expression =>
  measured({ kind: "call", type, name, of });

export const quotedText = (node: Expression | undefined): string | undefined =>
  node?.kind === "literal" && node.type === "text" ? node.text! : undefined;

export function literal(type: Type, text: string): Expression {
  const refuse = (expected: string): never => {
    throw new Error(`${quote(text.slice(0, 60))} is not ${expected}`);
  };
  if (type === "number" && !parseFraction(text)) refuse(`a number of at most ${MAX_DIGITS} digits`);
  if (type === "date" && !parseIsoDate(text, UTC)) refuse("a real date like '2026-06-15' or '2026-06-15 10:00:00'");
  if (type === "boolean" && !/^(true|false|0|1)$/i.test(text)) refuse(NOUNS.boolean);
  if (type === "interval") refuse("an interval; write INTERVAL before it");
  return { kind: "literal", type, text };
}

export const text = (value: string): Expression => literal("text", value);

/** The conversion that CAST asks for. */
export function convert(type: Type, node: Expression): Expression {
  if (node.type === type || type === "open" || node === NULL) return node;
  const types = [type, node.type];
  if (types.includes("interval") || (node.type === "date" && type !== "text")) {
    throw new Error(`${NOUNS[node.type]} cannot be turned into ${NOUNS[type]}`);
  }
  if (type === "date" && isOpenSum(node)) return dateSum(node as Call);
  if (isOpenExtreme(node))
    return call(
      type,
      (node as Call).name,
      operandsOf(node).map((part) => convert(type, part)),
    );
  return call(type, `as ${type}`, [node]);
}

/** The conversion that needs no CAST: of a cell, of quoted text, or to text. */
export function as(type: Type, node: Expression, user: string): Expression {
  const text = quotedText(node);
  if (text !== undefined && type !== "open") return literal(type, text);
  const found = type === "boolean" && isOpenSum(node) ? "number" : node.type;
  if (found === type || found === "open" || type === "open" || type === "text") return convert(type, node);
  throw new Error(`${user} needs ${NOUNS[type]}, not ${NOUNS[found]}`);
}

/** The one type that these values share. Quoted text gives way to any other, and a quoted date even to a cell. */
export function commonType(nodes: Expression[], user: string): Type {
  const types = new Set(nodes.filter((node) => quotedText(node) === undefined).map(({ type }) => type));
  types.delete("open");
  const [type, other] = types;
  if (other !== undefined) throw new Error(`${user} mixes ${NOUNS[type!]} with ${NOUNS[other]}; use CAST`);
  const quoted = nodes.flatMap((node) => quotedText(node) ?? []);
  if (type !== undefined || quoted.length === 0) return type ?? "open";
  const areDates = quoted.every((text) => quotedDate(text, UTC));
  if (nodes.some(isOpenSum)) return areDates ? "date" : "number";
  return areDates && quoted.length < nodes.length ? "open" : "text";
}

export function compared(name: string, nodes: Expression[]): Expression {
  const sides = nodes.some(({ type }) => type === "interval") ? nodes.map(inDays) : nodes;
  const user = `the comparison ${name === "is same" ? "IS DISTINCT FROM" : name.toUpperCase()}`;
  const type = commonType(sides, user);
  // Beside text or a date, how a cell is read depends on its column's rules, which only the running comparison knows.
  const isLeftOpen = (side: Expression): boolean =>
    side.type === "open" && !isOpenSum(side) && !isOpenExtreme(side) && (type === "text" || type === "date");
  return call(
    "boolean",
    name,
    sides.map((side) => (isLeftOpen(side) ? side : as(type, side, user))),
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

const isSum = (node: Expression): node is Call => node.kind === "call" && (node.name === "+" || node.name === "-");

const isOpenSum = (node: Expression): boolean => isSum(node) && node.type === "open";

/** The least or greatest of cells: each must take the type, since that decides their order. */
const isOpenExtreme = (node: Expression): boolean =>
  node.kind === "call" && node.type === "open" && (node.name === "least" || node.name === "greatest");

/** A sum that turns out to be a date: its first cell is one. */
function dateSum({ name: sign, of: [a, b] }: Call): Expression {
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
