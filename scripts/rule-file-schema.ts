// The JSON Schema of a rule file, made from the declarations that the rule file is checked against.
// It is for editors, and knows shapes only: patterns, predicates and thresholds are just text to it.
import { CHECK_OPTIONS, COLUMN, COLUMNS, baseKeysOf } from "../src/config/check.js";
import { IGNORED_SECTIONS, SKIPPED_OPTIONS, TABLE_OPTIONS } from "../src/config/document.js";
import { EXAMPLE_OPTIONS } from "../src/config/examples.js";
import { formatNames } from "../src/config/formats/index.js";
import { DIMENSION_OPTION, BASE_OPTIONS } from "../src/config/rule-base.js";
import { COMMON_KEYS, INNER_KEYS, RULE_OPTIONS } from "../src/config/rule.js";
import { COLUMN_OPTIONS, SOURCE_OPTIONS } from "../src/config/source.js";
import { TREND_KEYS, TREND_OPTIONS } from "../src/config/trend.js";
import { BUILT_IN_VALIDATORS } from "../src/engine/built-ins.js";
import { type Metric, METRICS } from "../src/metrics/metrics.js";
import type { Options, OptionTypes, Validator } from "../src/model/validator.js";

type Schema = Record<string, unknown>;
type Properties = Record<string, Schema>;

const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const listOf = (items: Schema, minItems = 0): Schema => ({ type: "array", items, ...(minItems > 0 && { minItems }) });
const tableOf = (values: Schema): Schema => ({ type: "object", additionalProperties: values });

const TEXT = { type: "string" };
const NAME = { type: ["string", "number"] };
const SCALAR = { type: ["string", "number", "boolean"] };

const TYPES: Record<keyof OptionTypes, Schema> = {
  text: TEXT,
  boolean: { type: "boolean" },
  count: { type: ["integer", "string"], minimum: 0, pattern: "^\\d+$" },
  limit: { ...NAME, examples: ["{{currentYear}}", "{{currentMonth}}"] },
  list: listOf(SCALAR, 1),
  column: NAME,
  columns: { anyOf: [NAME, listOf(NAME, 1)] },
  table: TEXT,
  file: TEXT,
  rules: listOf(ref("innerRule"), 1),
  fraction: { ...NAME, minimum: 0, maximum: 1 },
  shares: tableOf({ type: "number", minimum: 0 }),
  positions: tableOf({ type: ["integer", "string"], minimum: 1 }),
  pattern: TEXT,
  predicate: TEXT,
  // Offered, not demanded, since any case and underscores will do.
  namedFormat: { anyOf: [{ enum: formatNames() }, TEXT] },
  language: TEXT,
  dateRange: TEXT,
  dateFormat: TEXT,
  message: { anyOf: [TEXT, { ...tableOf(TEXT), minProperties: 1 }] },
};

const sentence = (phrase: string): string => phrase.charAt(0).toUpperCase() + phrase.slice(1);

const propertiesOf = (options: Options): Properties =>
  Object.fromEntries(
    Object.entries(options).map(([key, { type, doc, choices }]) => [
      key,
      { description: sentence(doc), ...(choices ? { enum: choices } : TYPES[type]) },
    ]),
  );

/** A table with the declared options, `more`, and nothing else. */
function closed(options: Options, more: Properties = {}, alsoRequired: string[] = []): Schema {
  const required = [...alsoRequired, ...Object.keys(options).filter((key) => !options[key]!.optional)];
  return {
    type: "object",
    properties: { ...propertiesOf(options), ...more },
    ...(required.length > 0 && { required }),
    additionalProperties: false,
  };
}

/** The keys that many ops or metrics take. Each is defined once, under its own name. */
const COMMON: Properties = propertiesOf({
  ...BASE_OPTIONS,
  ...RULE_OPTIONS,
  ...CHECK_OPTIONS,
  ...TREND_OPTIONS,
  must_be: { type: "text", doc: 'the values that pass, such as "between 1 and 10"' },
  warn_when: { type: "text", doc: 'the values that give a warning, such as "> 0"' },
  fail_when: { type: "text", doc: 'the values that fail the run, such as "> 2%"' },
});
COMMON.max_change = { description: 'How far the value may move between two runs, such as "20%"', ...NAME };
const common = (keys: readonly string[]): Properties => Object.fromEntries(keys.map((key) => [key, ref(key)]));

const rule = ({ op, summary, options }: Validator, keys: readonly string[]): Schema =>
  closed(options, { op: { const: op, description: summary }, ...common(keys) }, ["op"]);

function check(name: string, metric: Metric): Schema {
  const { summary, columns, options } = metric;
  const keys = ["must_be", ...baseKeysOf(metric), ...Object.keys(CHECK_OPTIONS), ...TREND_KEYS];
  const more = { metric: { const: name, description: summary }, ...common(keys) };
  if (columns !== "some") return closed({ ...options, ...(columns === "one" && COLUMN) }, more, ["metric"]);
  return {
    ...closed({ ...options }, { ...propertiesOf({ ...COLUMN, ...COLUMNS }), ...more }, ["metric"]),
    oneOf: [{ required: ["column"] }, { required: ["columns"] }],
  };
}

const COLUMN_ENTRY = closed(COLUMN_OPTIONS, {
  default: { description: "What stands in for an empty cell or an absent column", ...SCALAR },
});

const SOURCE = closed(SOURCE_OPTIONS, {
  columns: { description: "The columns' names, aliases and defaults", ...listOf({ anyOf: [TEXT, COLUMN_ENTRY] }) },
  missing: { description: 'Further spellings of "no value"', ...listOf(SCALAR) },
  files: { description: "The inputs when the command is given none", ...listOf(TEXT) },
});

const EXAMPLE = closed(
  EXAMPLE_OPTIONS,
  {
    row: { description: "A value for each column", type: "object" },
    fails: { description: 'The rules that the row must fail, each as "column.op"', ...listOf(TEXT) },
  },
  ["row"],
);

const SECTIONS: Properties = {
  source: ref("source"),
  validations: { description: 'The rules of each column; "*" is every column', ...tableOf(listOf(ref("rule"))) },
  checks: { description: "Checks of the whole table", ...listOf(ref("check")) },
  skipped: { description: "Checks that are known of but not run", ...listOf(closed(SKIPPED_OPTIONS)) },
  examples: { description: "Rows that rowcheck test runs the rules on", ...listOf(EXAMPLE) },
};

const WEIGHT = { description: "The weight of this dimension", type: "number", minimum: 0 };
const SCORE = closed(
  { fail_when: { type: "text", optional: true, doc: 'the scores that fail the run, such as "< 80"' } },
  Object.fromEntries(DIMENSION_OPTION.choices.map((dimension) => [dimension, WEIGHT])),
);

const validators = [...BUILT_IN_VALIDATORS.values()];
const innerValidators = validators.filter(({ op, needsOtherRows }) => !needsOtherRows && op !== "optional");

export default {
  $schema: "http://json-schema.org/draft-07/schema#",
  $comment: "Generated by npm run build.",
  title: "A rowcheck rule file",
  ...closed(
    {},
    {
      ...SECTIONS,
      score: { description: "The quality score", ...SCORE },
      tables: { description: "Several tables, by name", ...tableOf(closed(TABLE_OPTIONS, SECTIONS)) },
      ...Object.fromEntries(IGNORED_SECTIONS.map((name) => [name, { description: "Accepted and ignored" }])),
    },
  ),
  definitions: {
    source: { description: "How the data is written", ...SOURCE },
    rule: { anyOf: validators.map((validator) => rule(validator, COMMON_KEYS)) },
    innerRule: { anyOf: innerValidators.map((validator) => rule(validator, INNER_KEYS)) },
    check: { anyOf: [...METRICS].map(([name, metric]) => check(name, metric)) },
    ...COMMON,
  },
};
