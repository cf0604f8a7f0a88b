// Reads declared options: the same way for every op and for [source].
import { messageOf } from "../errors.js";
import type { Message } from "../messages/failure.js";
import type { Arguments, ListEntry, Option, Options, OptionTypes } from "../model/validator.js";
import { isDateFormat } from "../values/date-format.js";
import { parseDateRange } from "../values/date-range.js";
import { parseIsoDate } from "../values/date.js";
import { charactersOf, LANGUAGES } from "../values/languages.js";
import { parseDecimal } from "../values/number.js";
import { quote } from "../values/text.js";
import { UTC } from "../values/zone.js";
import { type Entry, isTable } from "./entry.js";
import { namedFormat } from "./formats/index.js";
import { nearest, suggest } from "./nearest.js";
import { parsePattern } from "./pattern.js";
import { parsePredicate } from "./predicate/index.js";

type Readers = { [Type in keyof OptionTypes]: (entry: Entry) => OptionTypes[Type] | undefined };

/** The types whose meaning depends on the rest of the rule file. */
export type Surroundings = Pick<Readers, "table" | "file" | "rules">;

const READERS: Omit<Readers, keyof Surroundings> = {
  text: (entry) => entry.text(),
  boolean: (entry) => (typeof entry.value === "boolean" ? entry.value : entry.mustBe("true or false")),
  count: (entry) => Number(readScalar(entry, "a whole number, 0 or more", (text) => /^\d{1,15}$/.test(text))),
  limit: (entry) => readScalar(entry, "a number, an ISO date, {{currentYear}} or {{currentMonth}}", isLimit),
  list: readList,
  column: (entry) => readScalar(entry, "a column's name", (text) => text !== "" && text !== "*"),
  columns: readColumns,
  fraction: (entry) =>
    readScalar(entry, "a number from 0 to 1", (text) => Math.abs((parseDecimal(text)?.value ?? NaN) - 0.5) <= 0.5),
  shares: readShares,
  positions: readPositions,
  message: readMessage,
  pattern: (entry) => readParsed(entry, "pattern", parsePattern),
  namedFormat: (entry) => readParsed(entry, "format", namedFormat),
  predicate: (entry) => readParsed(entry, "SQL predicate", parsePredicate),
  language: (entry) => readParsed(entry, "language", checkLanguage),
  dateRange: (entry) => readParsed(entry, "date range", parseDateRange),
  dateFormat: (entry) =>
    readScalar(entry, 'a format of Luxon tokens with a year, like "dd/MM/yyyy" or "yyyy-MM-dd HH:mm"', isDateFormat),
};

/** The declared options of a table. They are whole only if no problem was recorded. */
export function readOptions<Declared extends Options>(
  table: Entry,
  declared: Declared,
  surroundings?: Surroundings,
): Arguments<Declared> {
  const found: Record<string, unknown> = {};
  for (const [key, option] of Object.entries(declared)) {
    const entry = table.get(key, `${quote(key)} of ${table.name}`);
    if (!entry.isAbsent) found[key] = readOption(entry, option, surroundings);
    else if (!option.optional) table.refuse(`${table.name} needs ${quote(key)}: ${option.doc}`);
  }
  return found as Arguments<Declared>;
}

function readOption(entry: Entry, { type, choices }: Option, surroundings: Surroundings | undefined): unknown {
  const value = ({ ...READERS, ...surroundings } as Readers)[type](entry);
  if (choices === undefined || typeof value !== "string" || choices.includes(value)) return value;
  return entry.refuse(`${entry.name} cannot be ${quote(value)}; ${suggest(value, choices)}`);
}

function readScalar(entry: Entry, expected: string, isValid: (text: string) => boolean): string | undefined {
  const text = entry.scalar(expected);
  return text === undefined || isValid(text) ? text : entry.mustBe(expected);
}

/** For parsers that throw an error saying what is wrong. */
export function readParsed<Value>(entry: Entry, noun: string, parse: (text: string) => Value): Value | undefined {
  const text = entry.text();
  try {
    return text === undefined ? undefined : parse(text);
  } catch (error) {
    return entry.refuse(`${entry.name}, ${quote(text!.slice(0, 200))}, is not a usable ${noun}: ${messageOf(error)}`);
  }
}

function isLimit(text: string): boolean {
  return /^\{\{current(Year|Month)\}\}$/.test(text) || (parseDecimal(text) ?? parseIsoDate(text, UTC)) !== undefined;
}

function readList(entry: Entry): ListEntry[] | undefined {
  if (!Array.isArray(entry.value) || entry.value.length === 0) return entry.mustBe('a list like ["A", "B"]');
  return entry.items().map((item) => {
    const text = item.scalar("text or a number") ?? "";
    return typeof item.value === "number" || typeof item.value === "bigint" ? { number: text } : text;
  });
}

function readColumns(entry: Entry): string[] | undefined {
  if (Array.isArray(entry.value) && entry.value.length === 0) return entry.mustBe("one or more column names");
  return (Array.isArray(entry.value) ? entry.items() : [entry]).map((item) => READERS.column(item) ?? "");
}

function readPositions(entry: Entry): [string, number][] {
  const isPlace = (text: string): boolean => /^[1-9]\d{0,8}$/.test(text);
  return entry
    .keys("a table like { id = 1 }")
    .map((name) => [name, Number(readScalar(entry.get(name), "a column's place, from 1", isPlace))]);
}

/** Weights of any size, scaled to add up to 1. */
function readShares(entry: Entry): [string, number][] | undefined {
  const weights = entry.keys("a table like { A = 0.7, B = 0.3 }").map((text): [string, number] => {
    const { value } = entry.get(text);
    return [text, typeof value === "number" && value >= 0 ? value : NaN];
  });
  const sum = weights.reduce((total, [, weight]) => total + weight, 0);
  if (!(sum > 0 && sum < Infinity))
    return entry.refuse(`${entry.name} must give each value a share, like { A = 0.7, B = 0.3 }`);
  // Shares that add up to 1 but for rounding stay as they are written.
  return Math.abs(sum - 1) < 1e-12 ? weights : weights.map(([text, weight]) => [text, weight / sum]);
}

function readMessage(entry: Entry): Message | undefined {
  if (typeof entry.value === "string") return entry.value;
  if (!isTable(entry.value) || entry.keys().length === 0)
    return entry.mustBe('text in quotes, or texts by language like { en = "…", ar = "…" }');
  const texts = entry.keys().map((tag): [string, string] => {
    const text = entry.get(tag, `${quote(tag)} of ${entry.name}`);
    if (!isLanguageTag(tag)) text.refuse(`${entry.name} has ${quote(tag)}, which is no language tag like en or pt-BR`);
    return [tag, text.text() ?? ""];
  });
  return Object.fromEntries(texts);
}

export const isLanguageTag = (text: string): boolean => /^[a-z]{2,3}([-_][a-z\d]{1,8})*$/i.test(text);

function checkLanguage(name: string): string {
  if (charactersOf(name) !== undefined) return name;
  const close = nearest(name, ["arabic", "latin", "cyrillic", "greek", "hebrew", ...LANGUAGES]);
  throw new Error(close ? `did you mean ${quote(close)}?` : 'name its Unicode script, such as "Latin" or "Cyrillic"');
}
