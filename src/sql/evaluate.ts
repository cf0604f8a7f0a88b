// Turns an expression into a closure over a row.
import { digitsOf } from "../values/fraction.js";
import { type Matcher, matcherOf } from "../values/pattern.js";
import type { Zone } from "../values/zone.js";
import type { SqlContext, SqlRow } from "./context.js";
import { type Functions, functionsIn } from "./functions.js";
import { likeMatcher } from "./like.js";
import { type Call, COMPARISONS, type Expression } from "./tree.js";
import {
  attempt,
  checkTerm,
  compare,
  OpenCell,
  quotedDate,
  refuse,
  type SqlColumn,
  type SqlDatum,
  toNumber,
  toText,
  TypeMismatch,
} from "./values.js";

/** Gives null for NULL, and throws a TypeMismatch if there is no answer. */
export type Evaluate = (row: SqlRow) => SqlDatum | null;

/** For an expression that reads no column. */
export const NO_ROW = undefined as never;

export class Evaluator {
  readonly zone: Zone;
  readonly #context: SqlContext;
  readonly #functions: Functions;
  readonly #columns = new Map<string, SqlColumn>();

  constructor(context: SqlContext) {
    this.zone = context.parser.zone;
    this.#context = context;
    this.#functions = functionsIn(this.zone);
  }

  column(name: string): SqlColumn {
    if (!this.#columns.has(name)) {
      const { parser } = this.#context;
      const slot = this.#context.slotOf(name);
      const dates = this.#context.datesIn(name);
      this.#columns.set(name, { name, slot, parser, dates, readDate: parser.dates(dates?.format) });
    }
    return this.#columns.get(name)!;
  }

  compile(node: Expression): Evaluate {
    switch (node.kind) {
      case "literal": {
        const value = node.text === null ? null : this.#functions[`as ${node.type}`]!(node.text as never);
        return () => value;
      }
      case "column": {
        const column = this.column(node.name);
        return (row) => {
          const cell = row.cell(column.slot);
          return column.parser.isMissing(cell) ? null : new OpenCell(cell, column);
        };
      }
      case "match": {
        const matcher = matcherOf(node.pattern, node.partial);
        return strict((text: string) => matcher.test(text), [this.compile(node.of[0])]);
      }
      case "call":
        return this.#call(node);
    }
  }

  #call(call: Call): Evaluate {
    const { name } = call;
    const { zone } = this;
    const parts = call.of.map((part) => this.compile(part));
    const [first, second] = parts as [Evaluate, Evaluate];
    const holds = COMPARISONS[name];
    if (holds) return strict((a: SqlDatum, b: SqlDatum) => holds[Math.sign(compare(a, b, zone)) + 1]!, parts);
    const present = (row: SqlRow): SqlDatum[] => parts.map((part) => part(row)).filter((value) => value !== null);

    switch (name) {
      case "and":
      case "or":
        return connective(parts, name === "or");
      case "+":
      case "-": {
        const sum = this.#functions[name]!;
        return (row) => {
          const a = first(row);
          const b = second(row);
          return a === null || b === null ? checkTerm(a ?? b) : sum(a as never, b as never);
        };
      }
      case "in":
        return membership(call, parts, zone);
      case "like":
      case "ilike":
        return like(parts, name === "ilike");
      case "is null":
        return (row) => first(row) === null;
      case "is same":
        return (row) => {
          const [a, b] = [first(row), second(row)];
          return a === null || b === null ? a === b : compare(a, b, zone) === 0;
        };
      case "case":
        return (row) => {
          let at = 0;
          while (at + 1 < parts.length && parts[at]!(row) !== true) at += 2;
          return (parts[at + 1] ?? parts[at]!)(row);
        };
      case "coalesce":
        return (row) => parts.reduce<SqlDatum | null>((found, part) => found ?? part(row), null);
      case "try":
        return (row) => {
          const value = attempt(first, row);
          return value instanceof TypeMismatch ? null : value;
        };
      case "least":
      case "greatest": {
        const sign = name === "least" ? -1 : 1;
        const better = (best: SqlDatum | null, next: SqlDatum) =>
          best === null || sign * compare(next, best, zone) > 0 ? next : best;
        return (row) => present(row).reduce(better, null);
      }
      case "concat":
        return (row) => (present(row) as string[]).join("");
      case "concat_ws":
        return (row) => {
          const [separator, ...texts] = present(row) as string[];
          return first(row) === null ? null : texts.join(separator);
        };
      case "now":
        return this.#context.fromClock((now) => now);
      default:
        return strict(this.#functions[name]!, parts);
    }
  }
}

/** Every argument is evaluated, so that a NULL does not hide a cell that cannot be converted. */
function strict(compute: Functions[string], parts: Evaluate[]): Evaluate {
  const [first, second] = parts as [Evaluate, Evaluate];
  if (parts.length === 1) {
    return (row) => {
      const a = first(row);
      return a === null ? null : compute(a as never);
    };
  }
  if (parts.length === 2) {
    return (row) => {
      const a = first(row);
      const b = second(row);
      return a === null || b === null ? null : compute(a as never, b as never);
    };
  }
  return (row) => {
    const values = parts.map((part) => part(row));
    return values.includes(null) ? null : compute(...(values as never[]));
  };
}

/** AND or OR. A part that settles the answer outweighs a mismatch, so that a guard works on either side. */
function connective(parts: Evaluate[], settling: boolean): Evaluate {
  return (row) => {
    let answer: boolean | null = !settling;
    let mismatch: TypeMismatch | undefined;
    for (const part of parts) {
      const value = attempt(part, row);
      if (value === settling) return settling;
      if (value === null) answer = null;
      else if (value instanceof TypeMismatch) mismatch ??= value;
    }
    return mismatch ? refuse(mismatch.failure) : answer;
  };
}

/** IN. Literals of one type, however many, take one look-up. */
function membership({ of: [, ...list] }: Call, [subject, ...items]: Evaluate[], zone: Zone): Evaluate {
  const isAll = (type: string): boolean =>
    list.every((item) => item.kind === "literal" && item.type === type && !quotedDate(item.text ?? "", zone));
  const keyOf = isAll("text")
    ? (value: SqlDatum) => toText(value, zone)
    : isAll("number") && ((value: SqlDatum) => digitsOf(toNumber(value)));
  const equals = (a: SqlDatum, b: SqlDatum): boolean => compare(a, b, zone) === 0;
  if (!keyOf)
    return connective(
      items.map((item) => strict(equals, [subject!, item])),
      true,
    );
  const values = items.map((item) => item(NO_ROW)!);
  const byKey = new Map(values.map((value) => [keyOf(value), value]));
  return strict(
    (value: SqlDatum) => {
      const found = byKey.get(keyOf(value));
      return found !== undefined && equals(value, found);
    },
    [subject!],
  );
}

/** The pattern may come from the row, but is mostly the same as the last time. */
function like(parts: Evaluate[], ignoresCase: boolean): Evaluate {
  let latest: { pattern: string; matcher: Matcher } | undefined;
  return strict((text: string, pattern: string, escape: string) => {
    if (latest?.pattern !== pattern) latest = { pattern, matcher: likeMatcher(pattern, escape, ignoresCase) };
    return latest.matcher.test(text);
  }, parts);
}
