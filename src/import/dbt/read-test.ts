// Reads one entry of `data_tests`, in any of the ways in which dbt lets it be written.
import { type Entry, isTable } from "../../config/entry.js";
import type { Draft } from "../draft.js";
import { lookUp } from "../expectations/add.js";
import type { Fields } from "../fields.js";
import { BUILT_IN_TESTS } from "./built-in.js";
import { AGGREGATE_EXPECTATIONS } from "./expect-aggregates.js";
import { ROW_EXPECTATIONS } from "./expect-rows.js";
import { SERIES_EXPECTATIONS } from "./expect-series.js";
import { TABLE_EXPECTATIONS } from "./expect-tables.js";
import { judged } from "./judgement.js";
import type { Project, Resource } from "./project.js";
import { DbtTest, operandOf, type TestTranslators } from "./test.js";
import { UTILS_TESTS } from "./utils.js";

const inPackage = (name: string, tests: TestTranslators): TestTranslators =>
  Object.fromEntries(Object.entries(tests).map(([key, test]) => [`${name}.${key}`, test]));

const TESTS = {
  ...BUILT_IN_TESTS,
  ...inPackage("dbt", BUILT_IN_TESTS),
  ...inPackage("dbt_utils", UTILS_TESTS),
  ...inPackage("dbt_expectations", {
    ...ROW_EXPECTATIONS,
    ...AGGREGATE_EXPECTATIONS,
    ...SERIES_EXPECTATIONS,
    ...TABLE_EXPECTATIONS,
  }),
};

const SETTINGS = ["enabled", "severity", "where", "warn_if", "error_if", "limit", "fail_calc"];
/** These have no bearing on the verdict. */
const IDLE_SETTINGS = [
  "name",
  "description",
  "tags",
  "meta",
  "database",
  "schema",
  "alias",
  "store_failures",
  "store_failures_as",
];

export function addTest(entry: Entry, column: Entry | undefined, { table }: Resource, project: Project): void {
  const [kind, values] = decompress(entry, project.draft) ?? [];
  if (kind === undefined || values === undefined) return;
  const args = project.argumentsOf(values, table);
  const columnName = column ? column.get("name").scalar("text") : values.column_name;
  const original = {
    op: kind,
    id: typeof values.name === "string" ? values.name : undefined,
    column: typeof columnName === "string" ? columnName : undefined,
  };

  project.add(table, entry, original, () => {
    if (!args.flag("enabled", true)) {
      table.skipped(entry, { ...original, reason: "it is not enabled" });
      return [];
    }
    const translator = lookUp(TESTS, kind, "test");
    const implied = column && operandOf(original.column ?? "", column.get("quote").value === true);
    const translated = judged(translator(new DbtTest(args, table.name!, implied)), args);
    args.ignore(...IDLE_SETTINGS);
    args.refuseUnread();
    return translated;
  });
}

/** The test's name, and its arguments and settings together. */
function decompress(entry: Entry, draft: Draft): [kind: string, values: Fields] | undefined {
  const { value } = entry;
  if (typeof value === "string") return [value, {}];
  const [first, ...others] = isTable(value) ? Object.keys(value) : [];
  if (!isTable(value) || first === undefined) return entry.mustBe("a name, or a name with its arguments under it");

  const { test_name: named, ...beside } = value;
  let values = beside;
  if (typeof named !== "string") {
    const body = entry.get(first).orNone();
    body.keys("a table of arguments");
    if (others.length > 0) draft.note(entry, `${others.join(", ")} should be indented under ${first}, and is read so`);
    values = Object.fromEntries([
      ...others.map((key) => [key, value[key]]),
      ...Object.entries(body.value ?? {}),
    ]) as Fields;
  }
  const { arguments: args, config, ...inline } = values;
  if (!isTable(args ?? {}) || !isTable(config ?? {}))
    return entry.refuse('the "arguments" and "config" of a test must be tables');

  const settings = Object.entries(config ?? {}).filter(([key]) => {
    if (![...SETTINGS, ...IDLE_SETTINGS].includes(key)) draft.note(entry, `the setting "${key}" has no effect`);
    return SETTINGS.includes(key);
  });
  return [
    typeof named === "string" ? named : first,
    { ...inline, ...(args as Fields), ...Object.fromEntries(settings) },
  ];
}
