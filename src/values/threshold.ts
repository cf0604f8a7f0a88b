import { compareDecimals, type Decimal, parseDecimal } from "./number.js";

type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";

interface Comparison {
  operator: Operator;
  /** Digits. A time is in seconds. */
  limit: string;
}

/** A condition on a number, as plain JSON. */
export interface Threshold {
  written: string;
  unit: "number" | "percent" | "time";
  /** It is met if all the comparisons of any one list hold. */
  ways: Comparison[][];
}

const SECONDS: Record<string, number> = { s: 1, min: 60, h: 3600, d: 86_400, w: 604_800 };
const TIME_PART = /(\d+(?:\.\d+)?) ?(s|min|h|d|w) ?/g;

/** Reads `> 2%`, `between 1 and 5` or `< 1h or > 1d6h`. Throws an error that says what to write instead. */
export function parseThreshold(written: string): Threshold {
  const units = new Set<Threshold["unit"]>();

  function limitOf(text: string): string {
    const number = parseDecimal(text.replace(/%$/, "").replaceAll(/(?<=\d)_(?=\d)/g, ""));
    // Zero is zero in any unit.
    if (number?.value !== 0 || text.endsWith("%"))
      units.add(number === undefined ? "time" : text.endsWith("%") ? "percent" : "number");
    if (number !== undefined) return number.digits;
    if (text !== "" && text.replace(TIME_PART, "") === "") {
      return String(
        [...text.matchAll(TIME_PART)].reduce((sum, [, count, unit]) => sum + Number(count) * SECONDS[unit!]!, 0),
      );
    }
    throw new Error(`"${text}" is not a number, a percentage, or a time in s, min, h, d or w`);
  }

  function comparisonOf(text: string): Comparison {
    const [, operator, limit = ""] = /^(<=|>=|<>|!=|=|<|>) ?(.*)$/.exec(text) ?? [];
    if (operator === undefined) throw new Error('write it like "> 5", "<= 2%" or "between 1 and 10"');
    return { operator: operator === "<>" ? "!=" : (operator as Operator), limit: limitOf(limit) };
  }

  function waysOf(text: string): Comparison[][] {
    const [, not, from, to = ""] = /^(not )?between (.+?) and (.+)$/i.exec(text) ?? [];
    if (from === undefined) return text.split(/ or /i).map((way) => way.split(/ and /i).map(comparisonOf));
    const [low, high] = [limitOf(from), limitOf(to)];
    if (Number(low) > Number(high)) throw new Error("its first end is above its second; swap them");
    const outside: Comparison[][] = [[{ operator: "<", limit: low }], [{ operator: ">", limit: high }]];
    return not
      ? outside
      : [
          [
            { operator: ">=", limit: low },
            { operator: "<=", limit: high },
          ],
        ];
  }

  const ways = waysOf(written.trim().replaceAll(/\s+/g, " "));
  if (units.size > 1) throw new Error("its limits are in different units; write both the same way");
  return { written, unit: [...units][0] ?? "number", ways };
}

const HOLDS: Record<Operator, (order: number) => boolean> = {
  "=": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function isMet({ ways }: Threshold, measured: Decimal): boolean {
  return ways.some((way) =>
    way.every(({ operator, limit }) => HOLDS[operator](compareDecimals(measured, parseDecimal(limit)!))),
  );
}
