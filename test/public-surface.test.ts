// Whatever is listed here must be kept for ever. Add to a list only on purpose, and never take from one.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import schema from "../scripts/rule-file-schema.js";
import { createProgram } from "../src/cli/grammar/program.js";
import { PAGES } from "./support/manual.js";

const ENTRY_POINTS = [".", "./config/rowcheck.schema.json", "./engine", "./node", "./package.json"];

const EXPORTS = {
  ". types": "CompileOptions Config CustomValidator Finding Rules ValidateOptions Validation",
  ". values": "ConfigError compile defineValidator",
  "./engine types": "CompileOptions Config CustomValidator Finding Rules ValidateOptions Validation",
  "./engine values": "ConfigError compile defineValidator",
  "./node types": "CheckOptions CheckStream Config Finding LoadOptions Summary",
  "./node values": "ConfigError RowcheckError checkStream loadConfig",
};

const FLAGS = {
  convert: "--allow-unsupported --odm-additions --odm-version --plugin --skip --to --var",
  init: "--delimiter --encoding --input-format --sheet",
  merge: `
    --annotated --fail-fast --findings --history --history-name --html --junit --max-findings --memory --notify
    --output --plugin --quiet --rejected --samples --summary --threads --valid`,
  report: "--history-name --html --quiet",
  rowcheck: `
    --allow-missing-tables --allow-unsupported --annotated --cluster --config --delimiter --encoding --fail-fast
    --findings --history --history-name --html --input-format --junit --locale --max-findings --memory --notify --now
    --odm-additions --odm-version --output --part --plugin --quiet --rejected --samples --sheet --skip --state-dir
    --summary --threads --valid --var --version -c`,
  serve: `
    --allow-unsupported --concurrency --config --host --locale --max-size --memory --now --odm-additions
    --odm-version --plugin --port --quiet --skip --threads --timeout --var -c`,
  test: "--config --now --plugin -c",
  worker: "--cluster --plugin --quiet --root --threads",
};

const OPS = {
  "*": "count dimension fail_when id message op severity skip_missing warn_when when",
  all_of: "value",
  any_of: "value",
  date_diff: "format value",
  date_field_diff: "format target value",
  decreasing: "format strict",
  expression: "value",
  field_type: "format value",
  format: "value",
  increasing: "format strict",
  json_array: "max min unique value",
  json_object: "key max min value",
  language_check: "value",
  linked_field: "target",
  max_field_length: "utf16 value",
  max_value: "exclusive format value",
  min_field_length: "value",
  min_value: "exclusive format value",
  not_options: "value",
  not_regex_match: "partial value",
  optional: "absent",
  options: "value",
  reference: "by_number file forbid table target target_when with",
  regex_match: "partial value",
  required: "",
  same_value_for_all_rows: "",
  unique: "by_number report_first skip_partial trim with",
};

const METRICS = {
  "*": `
    anomaly change_from dimension fail_when id if_empty max_change message metric must_be runs severity warn_when`,
  avg: "column ignore_symbols when",
  avg_length: "column when",
  column_count: "",
  distinct_count: "column columns when",
  distinct_percent: "column columns when",
  duplicate_count: "column columns when",
  duplicate_percent: "column columns when",
  freshness: "as_of column end_of_day format when",
  kl_divergence: "column value when",
  max: "column ignore_symbols when",
  max_length: "column when",
  min: "column ignore_symbols when",
  min_length: "column when",
  missing_count: "column when",
  missing_days: "column format when",
  missing_percent: "column when",
  percentile: "column method value when",
  row_count: "when",
  row_count_difference: "table when",
  schema: "exact forbidden match_case optional ordered positions required",
  sql: "value",
  stddev: "column population when",
  sum: "column ignore_symbols when",
  variance: "column population when",
};

const SECTIONS = {
  examples: "fails name now row",
  score: "accuracy completeness consistency fail_when timeliness uniqueness validity",
  skipped: "column id op reason",
  source: `
    blank_rows columns date_format decimal delimiter encoding escape extra_columns files header header_line missing
    quote sensitive sheet short_rows thousands timezone trim white_space`,
  "source.columns": "alias default name",
  tables: "checks examples optional skipped source validations",
  top: `
    algorithm checks destination destination_errors destination_map examples messages meta post_processing score
    signature skipped source tables validations`,
};

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const list = (names) => [...names].sort().join(" ");
const words = (text) => text.split(/\s+/).filter(Boolean);
const tidy = (lists) => Object.fromEntries(Object.entries(lists).map(([name, text]) => [name, words(text).join(" ")]));

test("the package's entry points", () => {
  expect(Object.keys(manifest.exports).sort()).toEqual(ENTRY_POINTS);
  expect(Object.keys(manifest.bin)).toEqual(["rowcheck"]);
});

test("what each one exports", async () => {
  const entries = Object.entries(manifest.exports).filter(([, files]) => files.types);
  const program = ts.createProgram(
    entries.map(([, { types }]) => types),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const found = {};
  for (const [entry, files] of entries) {
    const values = Object.keys(await import(`../${files.default}`));
    const declared = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files.types)))
      .map(({ name }) => name);
    expect(declared).toEqual(expect.arrayContaining(values));
    found[`${entry} values`] = list(values);
    found[`${entry} types`] = list(declared.filter((name) => !values.includes(name)));
  }
  expect(found).toEqual(tidy(EXPORTS));
});

test("each command's flags", () => {
  const program = createProgram(() => {});
  const flagsOf = ({ options }) => list(options.flatMap(({ short, long }) => [short, long]).filter(Boolean));
  expect(
    Object.fromEntries([program, ...program.commands].map((command) => [command.name(), flagsOf(command)])),
  ).toEqual(tidy(FLAGS));
});

const keysOf = ({ properties }) => Object.keys(properties);

/** The keys that all ops or metrics take, under "*", and each one's others. */
function keysByName(kinds, naming) {
  const shared = keysOf(kinds[0]).filter((key) => kinds.every((kind) => key in kind.properties));
  const own = kinds.map((kind) => [
    kind.properties[naming].const,
    list(keysOf(kind).filter((key) => !shared.includes(key))),
  ]);
  return { "*": list(shared), ...Object.fromEntries(own) };
}

test("the rule file's keys", () => {
  const { definitions, properties } = schema;
  expect(keysByName(definitions.rule.anyOf, "op")).toEqual(tidy(OPS));
  expect(keysByName(definitions.check.anyOf, "metric")).toEqual(tidy(METRICS));
  const sections = {
    top: schema,
    source: definitions.source,
    "source.columns": definitions.source.properties.columns.items.anyOf[1],
    tables: properties.tables.additionalProperties,
    score: properties.score,
    skipped: properties.skipped.items,
    examples: properties.examples.items,
  };
  expect(Object.fromEntries(Object.entries(sections).map(([name, section]) => [name, list(keysOf(section))]))).toEqual(
    tidy(SECTIONS),
  );
});

test("the manual has every export, command, flag, op, metric and key", () => {
  const code = PAGES.flatMap(({ text }) => text.match(/```[^]*?```|`[^`\n]+`/g) ?? []).join(" ");
  const known = new Set(code.match(/[\w-]+/g));
  const names = [
    ...[FLAGS, OPS, METRICS].flatMap((lists) => Object.keys(lists).filter((name) => name !== "*")),
    ...[EXPORTS, FLAGS, OPS, METRICS, SECTIONS].flatMap((lists) => Object.values(lists).flatMap(words)),
  ];
  expect([...new Set(names)].filter((name) => !known.has(name))).toEqual([]);
});
