// What a PHES-ODM dictionary and a Cerberus schema both come down to. Rules and the ODM report are made from it.
import { parseDecimal } from "../../values/number.js";
import { pythonDatetime, pythonFloat, pythonInteger } from "../../values/python-text.js";
import type { Origin } from "../draft.js";

export type DataType = "string" | "integer" | "float" | "datetime";

/** Cells of the dictionary, by column. */
export type MetaItem = Record<string, unknown>;

/** The Cerberus keys of one column. Limits are spelt as by `limitOf`. */
export interface CerberusKeys {
  required?: boolean;
  emptyTrimmed?: boolean;
  forbidden?: string[];
  unique?: boolean;
  type?: DataType;
  coerce?: DataType;
  allowed?: string[];
  anyof?: [{ allowed?: string[]; minlength?: number; empty?: boolean }];
  maxlength?: number;
  min?: string;
  max?: string;
  is_email?: boolean;
  meta?: { ruleID: string; meta: MetaItem[] }[];
}

export interface OdmColumn {
  origin: Origin;
  keys: CerberusKeys;
  /** The dictionary's part, its cell under the table (`pK`, `fK`, `header`) and its `dataType`. */
  part?: string;
  role?: string;
  dataType?: string;
}

export interface SchemaTable {
  origin: Origin;
  meta?: MetaItem[];
  columns: Map<string, OdmColumn>;
}

export interface OdmSchema {
  version: string;
  tables: Map<string, SchemaTable>;
  /** The spellings of "no value". */
  missingness: string[];
}

export const BOOLEANS = ["FALSE", "TRUE"];

export const isBoolean = ({ allowed }: CerberusKeys): boolean => BOOLEANS.every((word) => allowed?.includes(word));

/** Nothing if the text is no value of the type. */
export function limitOf(text: string, type: DataType | undefined): string | undefined {
  if (type === "string") return text;
  if (type === "datetime") return pythonDatetime(text);
  const number = parseDecimal(text);
  return (
    number && (type === "integer" ? pythonInteger(number) : type === "float" ? pythonFloat(number) : number.digits)
  );
}

export function tableIn({ tables }: OdmSchema, name: string, fresh: Omit<SchemaTable, "columns">): SchemaTable {
  if (!tables.has(name)) tables.set(name, { ...fresh, columns: new Map() });
  return tables.get(name)!;
}

/** Lists gain the new items, and a value that is set stays. Returns the keys whose new value is thus ignored. */
export function merge(keys: CerberusKeys, more: CerberusKeys): string[] {
  const ignored: string[] = [];
  function mergeInto(known: Record<string, unknown>, added: object): void {
    for (const [key, value] of Object.entries(added) as [string, unknown][]) {
      const old = known[key];
      if (value === undefined) continue;
      if (old === undefined) known[key] = structuredClone(value);
      else if (key === "anyof") mergeInto((old as [Record<string, unknown>])[0], (value as [object])[0]);
      else if (Array.isArray(old)) known[key] = [...new Set([...(old as unknown[]), ...(value as unknown[])])];
      else if (old !== value) ignored.push(key);
    }
  }
  mergeInto(keys as Record<string, unknown>, more);
  return ignored;
}
