// One entry of a `quality` list.
import { type Entry, isTable } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { messageOf } from "../../errors.js";
import { sqlName } from "../../values/sql-text.js";
import { quote } from "../../values/text.js";
import { type Fields, joinRules } from "../fields.js";
import { given, textOf, textsOf } from "../schemas/entries.js";
import { passOver } from "../schemas/rules.js";
import { unsupported } from "../unsupported.js";
import { thresholdsOf } from "./comparators.js";
import { valuesIn } from "./demands.js";
import { translateCustom } from "./engines.js";
import { duplicatesRule } from "./keys.js";
import { type Contract, type ContractPlace, type Model, placeIn } from "./model.js";

const argumentOf = (rule: Entry, key: string): Entry | undefined =>
  given(rule.get("arguments"), key) ?? given(rule, key);

/** The metrics that count offending cells, each as the rule that finds them. */
const OFFENDERS: Record<string, (rule: Entry) => Fields> = {
  nullValues: () => ({ op: "required" }),
  missingValues(rule) {
    const list = argumentOf(rule, "missingValues");
    return {
      op: "not_options",
      value: [...new Set(["", ...(list ? valuesIn(list) : [])])],
      skip_missing: false,
      message: "is missing",
    };
  },
  invalidValues(rule) {
    const [list, pattern] = [argumentOf(rule, "validValues"), argumentOf(rule, "pattern")];
    const rules = [
      list && { op: "options", value: valuesIn(list) },
      pattern && { op: "regex_match", value: pattern.value, partial: true },
    ].filter((each) => each !== undefined);
    if (rules.length === 0) unsupported('it needs "validValues" or "pattern" under "arguments"');
    return { ...joinRules("all", rules), skip_missing: true };
  },
};

const OLDER_NAMES = new Map([
  ["duplicateCount", "duplicateValues"],
  ["validValues", "invalidValues"],
  ["nullCheck", "nullValues"],
  ["countCheck", "rowCount"],
]);

/** `place` is the column that it stands under, if any. */
export async function translateQuality(
  rule: Entry,
  model: Model,
  place: ContractPlace | undefined,
  contract: Contract,
): Promise<void> {
  if (!isTable(rule.value)) return rule.mustBe("a map with a type or a metric");
  const written = textOf(given(rule, "metric") ?? given(rule, "rule"));
  const implied = given(rule, "query")
    ? "sql"
    : given(rule, "engine")
      ? "custom"
      : written === undefined
        ? "text"
        : "library";
  const type = textOf(given(rule, "type")) ?? implied;
  const omission = {
    op: type === "library" ? (written ?? type) : type,
    id: textOf(given(rule, "id") ?? given(rule, "name")),
    column: place?.column,
  };
  const isWarning = /^(info|warn(ing)?|low|minor|trivial)$/i.test(textOf(given(rule, "severity"))?.trim() ?? "");
  const common = { id: omission.id, severity: isWarning ? "warning" : undefined };
  if (type === "text") return model.table.skipped(rule, { ...omission, reason: "it is written for people" });
  if (type === "custom") return translateCustom(rule, model.table, place?.column, common, contract);

  try {
    const metric = type === "sql" ? type : (OLDER_NAMES.get(written ?? "") ?? written ?? "");
    if (type !== "sql" && type !== "library")
      unsupported(`there is no such type; ${suggest(type, ["library", "sql", "custom", "text"])}`);
    const isPercent = /^(percent(age)?|%)$/i.test(textOf(given(rule, "unit"))?.trim() ?? "");
    if (metric !== "sql" && metric !== "rowCount") {
      const [column, fields] = offendersRule(rule, metric, isPercent, model, place, contract);
      return model.table.rule(rule, column, { ...fields, ...common });
    }

    const thresholds = thresholdsOf(rule, "");
    if (thresholds === undefined)
      return passOver(
        rule,
        model.table,
        { ...omission, reason: "it has no comparator, such as mustBe" },
        contract.draft,
      );
    if (metric === "rowCount" && isPercent)
      contract.draft.note(rule, "a row count has no percentage; the count itself is compared");
    const measure = metric === "sql" ? { metric, value: queryOf(rule, model, place) } : { metric: "row_count" };
    const { must_be, fail_when } = thresholds;
    model.table.check(rule, { ...measure, ...(must_be ? { must_be } : { fail_when }), ...common });
  } catch (error) {
    model.table.unsupported(rule, { ...omission, reason: messageOf(error) });
  }
}

function offendersRule(
  rule: Entry,
  metric: string,
  isPercent: boolean,
  model: Model,
  place: ContractPlace | undefined,
  { draft }: Contract,
): [string, Fields] {
  const isDuplicates = metric === "duplicateValues";
  if (!isDuplicates && !Object.hasOwn(OFFENDERS, metric))
    unsupported(
      `there is no such metric; ${suggest(metric, [...Object.keys(OFFENDERS), "duplicateValues", "rowCount"])}`,
    );
  const listed = isDuplicates
    ? textsOf(argumentOf(rule, "properties")).map((name) => placeIn(model, name.split(".")))
    : [];
  const places =
    listed.length > 0
      ? listed
      : [
          place ??
            unsupported(isDuplicates ? 'it needs "properties" under "arguments"' : "it belongs under a property"),
        ];

  const failWhen = thresholdsOf(rule, isPercent ? "%" : "")?.fail_when;
  if (failWhen === undefined) draft.note(rule, `${metric} has no comparator, and is read as mustBe: 0`);
  else if (isDuplicates && isPercent)
    draft.note(rule, `${metric} is compared as a share of the rows, though the Data Contract CLI ignores its unit`);
  const allowsNone = failWhen === undefined || /^((!=|>) 0%?|>= 1)$/.test(failWhen);
  const [column, fields] = isDuplicates ? duplicatesRule(places) : [place!.column, OFFENDERS[metric]!(rule)];
  return [column, { ...fields, fail_when: allowsNone ? undefined : failWhen }];
}

function queryOf(rule: Entry, { table }: Model, place: ContractPlace | undefined): string {
  const query = textOf(given(rule, "query")) ?? unsupported('it needs a "query"');
  // There is only one database, so what would choose one is left out.
  return query
    .replaceAll(/["'`]?\$?\{(schema|dataset|project|catalog|database)\}["'`]?\./g, "")
    .replaceAll(/["'`]?\$?\{(model|table|object|field|column|property)\}["'`]?/g, (_, word: string) =>
      sqlName(
        /model|table|object/.test(word)
          ? table.name!
          : (place?.column ?? unsupported(`${quote(`{${word}}`)} has a meaning only under a property`)),
      ),
    )
    .trim();
}
