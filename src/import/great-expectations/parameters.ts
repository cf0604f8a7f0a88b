// Fills in { "$PARAMETER": name }.
import { isTable } from "../../config/entry.js";
import { quote } from "../../values/text.js";
import { valueOfVar } from "../expectations/arguments.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";

/** A time that depends on when the run takes place. */
export class Clock {
  constructor(readonly sql: string) {}
}

const FROM_NOW = /^now\(\)(?:([+-])timedelta\((week|day|hour|minute|second)s=(\d+)\))?$/;

export function parameterResolver(vars: ReadonlyMap<string, string>, stored: Fields): (value: unknown) => unknown {
  return function resolve(value): unknown {
    if (Array.isArray(value)) return value.map(resolve);
    if (!isTable(value)) return value;
    const name = value.$PARAMETER;
    if (typeof name !== "string")
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, resolve(each)]));

    if (vars.has(name)) return valueOfVar(vars.get(name)!);
    if (Object.hasOwn(stored, name)) return stored[name];
    const [isClock, sign, unit, count] = FROM_NOW.exec(name.replaceAll(" ", "")) ?? [];
    if (isClock) return new Clock(sign ? `now() ${sign} INTERVAL ${count} ${unit}` : "now()");
    unsupported(`the parameter ${quote(name)} has no value; give it with --var`);
  };
}
