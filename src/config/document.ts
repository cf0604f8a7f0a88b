// From a parsed rule file, in whatever language it was written, to a Config.
import { ConfigError } from "../errors.js";
import type { Validator } from "../validator.js";
import { Entry, type Path } from "./entry.js";
import type { Config, Table } from "./model.js";
import { readRules } from "./rule.js";
import { readSource } from "./source.js";

/** Sections of the World Food Programme's Common Identifier files that are not about validation. */
const IGNORED_SECTIONS = [
  "meta",
  "signature",
  "messages",
  "algorithm",
  "destination",
  "destination_map",
  "destination_errors",
  "post_processing",
];

export interface CheckOptions {
  validators: ReadonlyMap<string, Validator>;
  /** For messages. */
  file?: string;
  lineOf?: (path: Path) => number | undefined;
  /** Left out where no file will be read. */
  isEncoding?: (name: string) => boolean;
}

/** Throws a ConfigError with every problem found. */
export function checkDocument(document: unknown, options: CheckOptions): Config {
  const top = new Entry(document);
  top.refuseKeysOtherThan(["source", "validations", ...IGNORED_SECTIONS]);
  const tables = [readTable(top, options)];
  if (top.problems.length === 0 && !tables.some(checksSomething)) {
    top
      .get("validations")
      .refuse('the rule file checks nothing; add a rule such as name = [{ op = "required" }] under [validations]');
  }
  if (top.problems.length === 0) return { rowcheck: 1, tables };

  const problems = top.problems.map(({ path, message }) => ({
    file: options.file,
    line: options.lineOf?.(path),
    message,
  }));
  throw new ConfigError(problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

function readTable(entry: Entry, { validators, isEncoding = () => true }: CheckOptions): Table {
  const source = readSource(entry.get("source", "[source]"), isEncoding);
  return { source, rules: readRules(entry.get("validations", "[validations]"), source, validators) };
}

const checksSomething = ({ rules, source }: Table): boolean => rules.length > 0 || source.extra_columns === "forbid";
