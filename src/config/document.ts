// From a parsed rule file, in whatever language it was written, to a Config.
import { ConfigError } from "../errors.js";
import { type Config, labelOf, type Table } from "../model/config.js";
import type { Validator } from "../model/validator.js";
import { quote } from "../values/text.js";
import { readChecks } from "./check.js";
import { Entry, isTable, type Path, type Problem } from "./entry.js";
import { suggest } from "./nearest.js";
import { readOptions, readParsed } from "./options.js";
import { readRules, type RuleScope } from "./rule.js";
import { readScoring } from "./score.js";
import { vetSensitive } from "./sensitive.js";
import { readSource } from "./source.js";

/** Sections of the World Food Programme's Common Identifier files that are not about validation. */
export const IGNORED_SECTIONS = [
  "meta",
  "signature",
  "messages",
  "algorithm",
  "destination",
  "destination_map",
  "destination_errors",
  "post_processing",
];

export interface DocumentOptions {
  validators: ReadonlyMap<string, Validator>;
  /** For messages. */
  file?: string;
  lineOf?: (path: Path) => number | undefined;
  /** Left out where no file will be read. */
  isEncoding?: (name: string) => boolean;
  /** The path of a file that the rule file names. */
  pathOf?: (written: string) => string;
  /** Throws an error that says why the file cannot be read. */
  vetFile?: (path: string) => void;
}

const TABLE_SECTIONS = ["source", "validations", "checks", "skipped", "examples"];
export const SKIPPED_OPTIONS = {
  op: { type: "text", doc: "the kind of check" },
  id: { type: "text", optional: true, doc: "its name" },
  column: { type: "text", optional: true, doc: "its column" },
  reason: { type: "text", optional: true, doc: "why it is not run" },
} as const;
export const TABLE_OPTIONS = {
  optional: { type: "boolean", optional: true, doc: "whether a run may go without this table" },
} as const;

/** The Config is usable only if there are no problems. */
export function readDocument(document: unknown, options: DocumentOptions): { config: Config; problems: Problem[] } {
  const top = new Entry(document);
  top.refuseKeysOtherThan([...TABLE_SECTIONS, "tables", "score", ...IGNORED_SECTIONS]);
  const tables = top.get("tables").isAbsent
    ? [readTable(top, top.get("source", "[source]"), [], options)]
    : readTables(top, options);
  const score = readScoring(top.get("score", "[score]"));
  if (top.problems.length === 0 && !tables.some(checksSomething)) {
    top
      .get("validations")
      .refuse('the rule file checks nothing; add a rule such as name = [{ op = "required" }] under [validations]');
  }
  return { config: { rowcheck: 1, tables, ...(score && { score }) }, problems: top.problems };
}

/** Throws a ConfigError with every problem found. */
export function checkDocument(document: unknown, options: DocumentOptions): Config {
  const { config, problems } = readDocument(document, options);
  if (problems.length > 0) throw refusalOf(problems, options);
  return config;
}

export function refusalOf(found: readonly Problem[], options: Pick<DocumentOptions, "file" | "lineOf">): ConfigError {
  const problems = found.map(({ path, message }) => ({
    file: options.file,
    line: options.lineOf?.(path),
    message,
  }));
  return new ConfigError(problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

function readTables(top: Entry, options: DocumentOptions): Table[] {
  for (const section of ["validations", "checks", "skipped"].filter((key) => !top.get(key).isAbsent)) {
    top.get(section).refuse(`a rule file with [tables] has no ${section} of its own; move them under [tables.NAME]`);
  }
  // The top [source] holds every table's defaults.
  const shared = top.get("source", "[source]");
  const problemsBefore = top.problems.length;
  const { sensitive } = readSource(shared, options.isEncoding);
  const defaults = top.problems.length === problemsBefore && isTable(shared.value) ? shared.value : {};

  const section = top.get("tables", "[tables]");
  const names = section.keys();
  return names.map((name) => {
    const entry = section.get(name, `[tables.${name}]`);
    entry.refuseKeysOtherThan([...TABLE_SECTIONS, ...Object.keys(TABLE_OPTIONS)]);
    const own = entry.get("source", `[tables.${name}.source]`);
    const source =
      own.isAbsent || isTable(own.value)
        ? new Entry({ ...defaults, ...(own.value as object) }, own.problems, own.path, own.name)
        : own;
    const table = { name, ...readTable(entry, source, names, options), ...readOptions(entry, TABLE_OPTIONS) };
    // A table's own list adds to the shared one, since replacing that would unmask columns.
    if (sensitive) table.source.sensitive = [...new Set([...sensitive, ...(table.source.sensitive ?? [])])];
    return table;
  });
}

function readTable(entry: Entry, sourceEntry: Entry, tableNames: string[], options: DocumentOptions): Table {
  const { validators, isEncoding, pathOf = (written) => written, vetFile } = options;
  const source = readSource(sourceEntry, isEncoding);
  source.files = source.files?.map(pathOf);
  const labels = new Map(source.columns?.map((column) => [column.name, labelOf(column)]));
  const scope: RuleScope = {
    validators,
    labelOf: (name) => labels.get(name) ?? name,
    file: (file) =>
      readParsed(file, "file", (written) => {
        vetFile?.(pathOf(written));
        return { written, path: pathOf(written) };
      }),
    table(table) {
      const name = table.text();
      if (name === undefined || tableNames.includes(name)) return name;
      return table.refuse(
        `there is no table ${quote(name)}; ${tableNames.length > 0 ? suggest(name, tableNames) : `add [tables.${name}]`}`,
      );
    },
  };
  const table: Table = {
    source,
    rules: readRules(entry.get("validations", "[validations]"), scope),
    checks: readChecks(entry.get("checks", "[[checks]]"), scope),
    skipped: entry
      .get("skipped")
      .items("a list of [[skipped]]", "a skipped check")
      .map((item) => {
        item.refuseKeysOtherThan(Object.keys(SKIPPED_OPTIONS));
        return readOptions(item, SKIPPED_OPTIONS);
      }),
  };
  vetSensitive(table, sourceEntry.get("sensitive"));
  return table;
}

const checksSomething = ({ rules, checks, source }: Table): boolean =>
  rules.length + checks.length > 0 || source.extra_columns === "forbid";
