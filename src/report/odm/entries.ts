// Spells the entries of a PHES-ODM report as JSON. Values are shown as its validator has them after coercion.
import type { CerberusKeys } from "../../import/odm/schema.js";
import type { LabelledRow } from "../../pipeline/observers/kept-rows.js";
import type { Finding } from "../../results.js";
import { type Cell, isTypedNumber } from "../../values/cell.js";
import { parseDecimal } from "../../values/number.js";
import { pythonDatetime, pythonFloat, pythonInteger } from "../../values/python-text.js";
import { countCodePoints } from "../../values/text.js";
import type { ValueParser } from "../../values/value-parser.js";
import { printable } from "../printable.js";

export const json = (value: unknown): string =>
  printable(JSON.stringify(value, (_, each: unknown) => (typeof each === "bigint" ? String(each) : each)));

const jsonText = (text: string): string => printable(JSON.stringify(text));

/** One input's columns, and how it spells numbers. */
export interface OdmSetting {
  keysOf(column: string): CerberusKeys;
  parser: ValueParser;
}

interface OdmValue {
  text: string;
  json: string;
}

function asGiven({ text, type }: Cell): OdmValue {
  if (type === "null") return { text, json: "null" };
  const number = type === "number" ? parseDecimal(text) : undefined;
  const spelt = number && (/[.e]/i.test(text) ? pythonFloat(number) : pythonInteger(number));
  return { text, json: spelt ?? (type === "boolean" ? text.toLowerCase() : jsonText(text)) };
}

function coerced(cell: Cell, { coerce }: CerberusKeys, parser: ValueParser): OdmValue {
  const date = coerce === "datetime" ? pythonDatetime(cell.text) : undefined;
  if (date !== undefined) return { text: date, json: `"${date}"` };
  const number = coerce === "integer" || coerce === "float" ? parser.number(cell) : undefined;
  const text = number && (coerce === "integer" ? pythonInteger(number) : pythonFloat(number));
  return text === undefined ? asGiven(cell) : { text, json: text };
}

/** `isCoerced` is false for the entry that says that coercion failed. */
export function rowJson(row: LabelledRow, { keysOf, parser }: OdmSetting, isCoerced = true): string {
  const pairs = row.map(
    ([label, cell]) => `${jsonText(label)}:${(isCoerced ? coerced(cell, keysOf(label), parser) : asGiven(cell)).json}`,
  );
  return `{${pairs.join()}}`;
}

export const ruleOf = ({ id, op }: Finding): string => id ?? op;

/** What all of a rule's entries about one column begin with, up to the comma. */
export function opening(finding: Finding, { meta = [] }: CerberusKeys): string {
  return `${json({
    [`${finding.severity}Type`]: ruleOf(finding),
    coercionRules: finding.id === "_coercion" ? meta.map(({ ruleID }) => ruleID) : undefined,
    tableName: finding.table,
    columnName: finding.column ?? "",
    validationRuleFields: meta.flatMap((rule) => rule.meta),
  }).slice(0, -1)},`;
}

/** A message up to where its rows are named. */
export function messageStart(finding: Finding): string {
  const verb = finding.severity === "error" ? "violated" : "triggered";
  const column = finding.column === undefined ? "" : `, column ${finding.column}`;
  return `${ruleOf(finding)} rule ${verb} in table ${finding.table}${column}`;
}

/** The rest of an entry after its `opening`. A finding about the header may have no row. */
export function closing(finding: Finding, setting: OdmSetting, at?: { number: number; row: LabelledRow }): string {
  const { id, table, column = "" } = finding;
  const keys = setting.keysOf(column);
  const cell = at?.row.find(([label]) => label === column)?.[1];
  const value = cell && coerced(cell, keys, setting.parser);
  const rows = finding.row === undefined ? "" : `, row(s) ${at!.number}`;
  const message =
    id === "invalid_email"
      ? `Invalid email ${value!.text} found in row ${at!.number} for column ${column} in table ${table}`
      : `${messageStart(finding)}${rows}: ${reasonFor(finding, value?.text ?? "", cell, keys)}`;
  return (
    (at ? `"rowNumber":${at.number},"row":${rowJson(at.row, setting, id !== "_coercion")},` : "") +
    (value && cell.type !== "null" ? `"invalidValue":${value.json},` : "") +
    `"message":${jsonText(message)}}`
  );
}

function reasonFor(finding: Finding, text: string, cell: Cell | undefined, keys: CerberusKeys): string {
  const { id, column, message } = finding;
  const value = `Value "${text}"`;
  switch (id) {
    case "missing_mandatory_column":
      return `Missing mandatory column ${column}`;
    case "missing_values_found":
      return text === "" ? "Empty string found" : `Missing value "${text}"`;
    case "invalid_category":
      return `Invalid category "${text}"`;
    case "greater_than_max_length":
      return `${value} (of length ${countCodePoints(text)}) exceeds the max length of "${keys.maxlength}"`;
    case "less_than_min_length":
      return `${value} (of length ${countCodePoints(text)}) is less than the min length of "${keys.anyof![0].minlength}"`;
    case "greater_than_max_value":
      return `${value} is greater than the max value of "${keys.max}"`;
    case "less_than_min_value":
      return `${value} is less than the min value of "${keys.min}"`;
    case "_coercion":
      return `${value} cannot be coerced into a ${keys.coerce === "datetime" ? "datetime" : "number"}`;
    case "invalid_type":
      return wrongType(finding, text, cell!, keys);
    case "invalid_foreign_key":
      return `${value} ${message}`;
    default:
      return `The ${column !== undefined ? "column" : finding.row === undefined ? "input" : "row"} ${message}`;
  }
}

const DATES = "ISO 8601 standard full dates, full dates and times, or full dates and times with timezone";

function wrongType({ op, column }: Finding, text: string, cell: Cell, keys: CerberusKeys): string {
  const { type = keys.coerce, allowed } = keys;
  if (op === "options" || type === "datetime") {
    const [kind, values] = op === "options" ? ["boolean", allowed!.join("/")] : [type, DATES];
    return `Column ${column} is a ${kind} but has value "${text}". Allowed values are ${values}.`;
  }
  const number = /[.e]/i.test(text) ? "float" : "integer";
  const actual = isTypedNumber(cell.type) ? number : cell.type === "boolean" ? "boolean" : "string";
  return `Value "${text}" has type ${actual} which is incompatible with ${type}`;
}
