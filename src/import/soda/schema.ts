// Declared column types. A file has none, so each cell is held to its column's instead.
import type { Fields } from "../draft.js";
import { unsupported } from "./keys.js";
import { addRule } from "./scan.js";
import type { Site } from "./site.js";

const fieldType = (value: string): Fields => ({ op: "field_type", value });

const TYPES: [RegExp, Fields][] = [
  [/^(n?(var)?char2?|character( varying)?|bpchar|(n|ci|tiny|medium|long)?text|string)$/, fieldType("string")],
  [/^(u?(tiny|small|medium|big|huge)?int(eger|\d+)?|(small|big)?serial|long|short|byte)$/, fieldType("integer")],
  [/^((big)?(decimal|numeric)|number|real|float\d*|double( precision)?)$/, fieldType("number")],
  [/^(bool(ean)?|bit)$/, fieldType("boolean")],
  [/^date$/, fieldType("date")],
  [/^(timestamp|(small)?datetime)[\w ]*$/, fieldType("datetime")],
  [/^time( without time zone)?$/, { op: "format", value: "time 24h" }],
  [/^(uuid|uniqueidentifier)$/, { op: "format", value: "uuid" }],
];

export interface DeclaredColumn {
  column: string;
  type: string;
  mayBeAbsent?: boolean;
  severity?: "warning";
}

export function draftType(
  { scan, table, origin, id }: Pick<Site, "scan" | "table" | "origin" | "id">,
  { column, type, mayBeAbsent, severity }: DeclaredColumn,
): void {
  scan.attempt(table, origin, { op: "data_type", id, column }, () => {
    const name = type
      .toLowerCase()
      .replace(/\s*\([\w, ]*\)/, "")
      .trim();
    const [, rule] =
      TYPES.find(([names]) => names.test(name)) ?? unsupported(`cells cannot be held to the type ${type}`);
    const spelling = addRule(table, origin, column, { ...rule, skip_missing: true, severity, id });
    if (mayBeAbsent) scan.mayLack(table, spelling, origin);
  });
}

export const unlessEmpty = <Item>(list: Item[] | undefined): Item[] | undefined => (list?.length ? list : undefined);

/** Soda tells names apart by case. */
export const schemaCheck = (keys: Fields): Fields => ({ metric: "schema", ...keys, match_case: true, must_be: "= 0" });
