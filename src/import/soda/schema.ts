// Declared column types. A file has none, so each cell is held to its column's instead.
import type { Fields } from "../fields.js";
import { kindOfType, type TypeKind } from "../type-names.js";
import { unsupported } from "../unsupported.js";
import type { CheckContext } from "./check-context.js";
import { addRule } from "./scan.js";

const fieldType = (value: string): Fields => ({ op: "field_type", value });

const RULES: Partial<Record<TypeKind, Fields>> = {
  string: fieldType("string"),
  integer: fieldType("integer"),
  number: fieldType("number"),
  boolean: fieldType("boolean"),
  date: fieldType("date"),
  datetime: fieldType("datetime"),
  time: { op: "format", value: "time 24h" },
  uuid: { op: "format", value: "uuid" },
};

export interface DeclaredColumn {
  column: string;
  type: string;
  mayBeAbsent?: boolean;
  severity?: "warning";
}

export function draftType(
  { scan, table, origin, id }: Pick<CheckContext, "scan" | "table" | "origin" | "id">,
  { column, type, mayBeAbsent, severity }: DeclaredColumn,
): void {
  scan.attempt(table, origin, { op: "data_type", id, column }, () => {
    const rule = RULES[kindOfType(type) ?? "anything"] ?? unsupported(`cells cannot be held to the type ${type}`);
    const spelling = addRule(table, origin, column, { ...rule, skip_missing: true, severity, id });
    if (mayBeAbsent) scan.mayLack(table, spelling, origin);
  });
}
