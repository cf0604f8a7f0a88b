import { tomlParser } from "#parsers";
import { ConfigError, messageOf } from "../errors.js";
import { MAX_NESTING, MAX_RULE_FILE_BYTES, MIB } from "../limits.js";
import type { Config } from "../model/config.js";
import { quote } from "../values/text.js";
import { checkDocument, type DocumentOptions } from "./document.js";
import { OPAQUE, tomlLines } from "./toml-lines.js";

export const TOO_LARGE = `the rule file is larger than ${MAX_RULE_FILE_BYTES / MIB} MiB; is it the data file?`;

/** Throws a ConfigError with every problem found. */
export function parseRuleFile(written: string, options: DocumentOptions): Config {
  const { document, lineOf } = parseWithLines(written, options.file);
  return checkDocument(document, { ...options, lineOf });
}

/** The unchecked content, and the line of each of its values. */
export function parseWithLines(
  written: string,
  file: string | undefined,
): { document: unknown; lineOf: ReturnType<typeof tomlLines> } {
  if (written.length > MAX_RULE_FILE_BYTES) throw new ConfigError([{ file, message: TOO_LARGE }]);
  const text = quoteDates(written.replace(/^\ufeff/, "").replaceAll(/\r\n?/g, "\n"));
  return { document: parseToml(text, file), lineOf: tomlLines(text) };
}

const BARE_DATE = new RegExp(String.raw`${OPAQUE}|(?<![\w-])(\d{4}-\d\d-\d\d(?:[Tt ]\d\d:[\d:.Zz+-]+)?)(?![\w-])`, "g");

/** Dates are read as text: the parser refuses one that a space follows, and turns 30 February into 2 March. */
const quoteDates = (text: string): string =>
  text.replace(BARE_DATE, (token, date?: string) => (date ? `"${date}"` : token));

function parseToml(text: string, file: string | undefined): unknown {
  let document: unknown;
  try {
    document = tomlParser()(text);
  } catch (error) {
    const { pos = text.length } = error as { pos?: number };
    const line = [...text].slice(0, Math.max(0, pos - 1)).filter((character) => character === "\n").length + 1;
    const reason = messageOf(error)
      .replace(/ at row \d+, col.*/s, "")
      .replace(/(?<=^Unknown character )"(\d+)"/, (_, code: string) => quote(String.fromCodePoint(Number(code))));
    throw new ConfigError([
      { file, line, message: `this is not valid TOML: ${reason}${adviceOn(reason, text, line)}` },
    ]);
  }
  if (nestsDeeperThan(MAX_NESTING, document)) {
    throw new ConfigError([{ file, message: `the rule file nests more than ${MAX_NESTING} deep; flatten it` }]);
  }
  return document;
}

function adviceOn(reason: string, text: string, line: number): string {
  const written = text.split("\n")[line - 1] ?? "";
  if (/[“”‘’]/.test(written)) return "; replace the curly quotes with straight ones";
  if (/^\s*```/.test(written)) return "; remove the ``` lines around the rules";
  if (/[^\S \t]|\u200b/.test(written)) return "; retype the line's spaces, as one is not an ordinary space";
  if (/^[\w\t -]*[^\t -~][^"'=]*=/.test(written)) return "; put a name with letters beyond A to Z in quotes";
  if (/escape/i.test(reason)) return "; put text with backslashes in 'single quotes'";
  if (/redefine/i.test(reason)) return "; list all of a column's rules under one key";
  if (/inline table|inline array/i.test(reason)) return "; keep each { … } on one line, with commas between them";
  return "";
}

export const nestsDeeperThan = (depth: number, value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  (depth === 0 || Object.values(value).some((child) => nestsDeeperThan(depth - 1, child)));
