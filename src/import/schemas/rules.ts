// Rules for the types, formats and keys that schemas and data contracts have in common.
import type { Entry } from "../../config/entry.js";
import { messageOf } from "../../errors.js";
import { isoDay } from "../../values/calendar.js";
import { formatParser, isDateFormat } from "../../values/date-format.js";
import { parseIsoDate } from "../../values/date.js";
import { sqlName, sqlText } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { UTC } from "../../values/zone.js";
import type { Draft, Omission, Origin, TableDraft } from "../draft.js";
import { type Fields, unlessEmpty } from "../fields.js";
import { unsupported } from "../unsupported.js";

/** One thing asked of a value. `rule` gives nothing if there is nothing to check, and throws an error that says why it cannot be run. */
export interface Demand {
  origin: Origin;
  /** What the original calls it. */
  key: string;
  rule(): Fields | undefined;
}

/** `extra` holds further keys for each rule. */
export function addDemands(table: TableDraft, column: string, demands: readonly Demand[], extra: Fields = {}): void {
  for (const demand of demands) {
    try {
      const rule = demand.rule();
      if (rule) table.rule(demand.origin, column, { ...rule, ...extra });
    } catch (error) {
      table.unsupported(demand.origin, { op: demand.key, column, reason: messageOf(error) });
    }
  }
}

/** Lists as skipped, with a note, something that no tool could check. */
export function passOver(origin: Origin, table: TableDraft, omission: Omission, draft: Draft): void {
  table.skipped(origin, omission);
  draft.note(
    origin,
    `skipping ${omission.op}${omission.column === undefined ? "" : ` on ${omission.column}`}: ${omission.reason}`,
  );
}

/** The demands on the items of an array, or on the members of an object, as demands on the whole. */
export function within(holder: Fields, demands: readonly Demand[]): Demand[] {
  return demands.map((demand) => ({
    ...demand,
    rule() {
      const rule = demand.rule();
      if (rule === undefined) return undefined;
      if (rule.op === "expression") unsupported("it cannot be checked inside an array or an object");
      return { ...holder, value: [rule.op === "required" ? rule : { ...rule, skip_missing: true }] };
    },
  }));
}

export const shaped = (pattern: string, noun: string): Fields => ({
  op: "regex_match",
  value: pattern,
  message: `must be ${noun}`,
});

export const OFFSET = String.raw`(Z|[+-]\d\d(:?\d\d)?)`;
export const TIME = shaped(String.raw`([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?${OFFSET}?`, "a time like 18:30:00");

const BASE64 = shaped("([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?", "Base64");
const LABEL = "[A-Za-z0-9]([A-Za-z0-9-]*[A-Za-z0-9])?";

export const STRING_FORMATS = new Map<string, Fields>([
  ["email", { op: "format", value: "email" }],
  ["uuid", { op: "format", value: "uuid" }],
  ["url", { op: "format", value: "url" }],
  ["ipv4", { op: "format", value: "ipv4 address" }],
  ["ipv6", { op: "format", value: "ipv6 address" }],
  ["uri", shaped(String.raw`[A-Za-z][A-Za-z0-9+.-]*:\S*`, "a URI")],
  ["hostname", shaped(String.raw`${LABEL}(\.${LABEL})*\.?`, "a host name")],
  ["byte", BASE64],
]);

export interface Limit {
  side: "min" | "max";
  isExclusive: boolean;
}

export const LIMITS = new Map<string, Limit>([
  ["minimum", { side: "min", isExclusive: false }],
  ["maximum", { side: "max", isExclusive: false }],
  ["exclusiveMinimum", { side: "min", isExclusive: true }],
  ["exclusiveMaximum", { side: "max", isExclusive: true }],
]);

export const limitRule = ({ side, isExclusive }: Limit, value: unknown): Fields => ({
  op: `${side}_value`,
  value,
  exclusive: isExclusive || undefined,
});

export const comparisonOf = ({ side, isExclusive }: Limit): string =>
  (side === "min" ? ">" : "<") + (isExclusive ? "" : "=");

/** For values whose order is that of their texts, such as times of day. */
export const textLimitRule = (limit: Limit, column: string, text: string): Fields => ({
  op: "expression",
  value: `${sqlName(column)} ${comparisonOf(limit)} ${sqlText(text)}`,
});

/** A limit written in one of its column's formats or in ISO 8601, as rules take it. */
export function isoLimit(text: string, formats: readonly string[], hasTime: boolean): string {
  const read = formats.filter(isDateFormat).map((format) => formatParser(format, UTC)(text));
  const moment = read.find(Boolean) ?? parseIsoDate(text, UTC) ?? unsupported(`${quote(text)} is not a date`);
  if (moment.nanoseconds > 0) return text;
  return hasTime ? new Date(moment.instant).toISOString().replace(".000", "") : isoDay(moment.day);
}

/** The entries of a list of values, for `options`. A null is left out, since missing cells are skipped. */
export function listed(list: Entry): unknown[] {
  const values = list.items().flatMap(({ value }) => (value === null ? [] : [value]));
  return values.length > 0 ? values : [""];
}

/** The column that a rule about a key stands under, and that rule's `with`. */
export const keyParts = ([first, ...others]: readonly string[]): [string, Fields] => [
  first!,
  { with: unlessEmpty(others) },
];

export function referenceRule(
  columns: readonly string[],
  table: string | undefined,
  target: readonly string[],
): [string, Fields] {
  const [column, parts] = keyParts(columns);
  return [column, { op: "reference", table, target: target.length === 1 ? target[0] : target, ...parts }];
}
