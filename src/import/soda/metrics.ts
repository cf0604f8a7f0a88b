// The metrics that Soda's languages share, by their names in SodaCL.
import { suggest } from "../../config/nearest.js";
import { type Fields, unlessEmpty } from "../fields.js";
import { unsupported } from "../unsupported.js";
import { type CheckContext, draftCheck, draftQuery, draftRule, narrowed, note } from "./check-context.js";
import { SodaKeys } from "./keys.js";
import { hasSubquery, metricQuery } from "./metric-query.js";
import { hasSymbols, Sorting, type Validity } from "./validity.js";
import { complemented, forbidsAll, type SodaUnit, wantsMany } from "./zones.js";

export interface Measured {
  /** The columns, and then any further argument. */
  args: string[];
  validity: Validity;
}

type SodaMetric = (context: CheckContext, measured: Measured, unit: SodaUnit) => void;

const onlyColumn = ({ args }: Measured): string => (args.length === 1 ? args[0]! : unsupported("it takes one column"));
export const sortingOf = (measured: Measured): Sorting => new Sorting(onlyColumn(measured), measured.validity);

const missing: SodaMetric = (context, measured, unit) => {
  const [column, sorting] = [onlyColumn(measured), sortingOf(measured)];
  if ((context.trend ?? wantsMany(context.zones)) && !sorting.definesMissing)
    draftCheck(context, { metric: `missing_${unit}`, column }, unit);
  else draftRule(context, column, sorting.presentRule(), unit);
};

const invalid: SodaMetric = (context, measured, unit) => {
  const [column, sorting] = [onlyColumn(measured), sortingOf(measured)];
  const { valid_reference_data: reference, include_null } = measured.validity;
  if (sorting.definesValid || include_null === true)
    draftRule(context, column, sorting.validRule(include_null === true), unit);
  else if (reference === undefined) {
    note(context, `nothing says what is valid in ${column}, so no cell is invalid; add a key such as "valid values"`);
    draftRule(context, column, { op: "expression", value: "TRUE" }, unit);
  }
  if (reference === undefined) return;

  const allowsNone = [context.zones.warn, context.zones.fail].every(
    (zone) => zone === undefined || forbidsAll(zone, unit),
  );
  if (!allowsNone && (sorting.definesValid || (sorting.definesMissing && unit === "percent")))
    unsupported("reference data and other keys cannot share a threshold; give the reference a check of its own");
  const keys = new SodaKeys(reference, "the reference data");
  const [dataset, target] = [keys.list("dataset")?.at(-1), keys.text("column")];
  keys.ignore("samples_limit");
  keys.refuseUnread();
  if (dataset === undefined || target === undefined) unsupported("the reference data needs a dataset and a column");
  const { name: table } = context.scan.table(dataset.split("/").slice(-2).join("."), context.origin);
  const present = narrowed(context, sorting.definesMissing ? sorting.isPresentSql : undefined);
  draftRule(present, column, { op: "reference", table, target }, unit);
};

export function uniqueRule([column, ...others]: string[]): [column: string, rule: Fields] {
  if (column === undefined) unsupported("it needs a column");
  return [column, { op: "unique", with: unlessEmpty(others) }];
}

const duplicate: SodaMetric = (context, { args }, unit) => {
  const [column, rule] = uniqueRule(args);
  draftRule(context, column, { ...rule, skip_partial: args.length > 1 || undefined, count: "values" }, unit);
};

const aggregate =
  (metric: string, more?: Fields): SodaMetric =>
  (context, measured) =>
    draftCheck(context, { metric, column: onlyColumn(measured), ...more, if_empty: "skip" });

const ofValidValues =
  (metric: string): SodaMetric =>
  (context, measured, unit) => {
    const sorting = sortingOf(measured);
    const valid = narrowed(context, sorting.definesMissing || sorting.definesValid ? sorting.isValidSql : undefined);
    aggregate(metric, { ignore_symbols: hasSymbols(measured.validity) || undefined })(valid, measured, unit);
  };

const percentile: SodaMetric = (context, { args: [column, share], validity }, unit) => {
  if (share === undefined) unsupported("it takes a column and a share, as in percentile(size, 0.95)");
  aggregate("percentile", { value: share, method: "discrete" })(context, { args: [column!], validity }, unit);
};

/** Those that heed the missing and validity keys. */
const SORTING_METRICS: Record<string, SodaMetric> = {
  missing_count: missing,
  missing_percent: missing,
  invalid_count: invalid,
  invalid_percent: invalid,
  valid_count: (context, measured) =>
    draftCheck(narrowed(context, sortingOf(measured).isValidSql), { metric: "row_count" }),
  valid_percent: (context, measured, unit) =>
    draftRule(
      { ...context, zones: complemented(context.zones) },
      onlyColumn(measured),
      sortingOf(measured).presentRule(true),
      unit,
    ),
  ...Object.fromEntries(["avg", "sum", "min", "max"].map((name) => [name, ofValidValues(name)])),
};

const METRICS = new Map<string, SodaMetric>(
  Object.entries({
    ...SORTING_METRICS,
    row_count: (context: CheckContext) => draftCheck(context, { metric: "row_count" }),
    duplicate_count: duplicate,
    duplicate_percent: duplicate,
    min_length: aggregate("min_length"),
    max_length: aggregate("max_length"),
    avg_length: aggregate("avg_length"),
    stddev: aggregate("stddev"),
    stddev_samp: aggregate("stddev"),
    stddev_pop: aggregate("stddev", { population: true }),
    variance: aggregate("variance"),
    var_samp: aggregate("variance"),
    var_pop: aggregate("variance", { population: true }),
    percentile,
  }),
);

export const unitOf = (metric: string): SodaUnit => (metric.endsWith("_percent") ? "percent" : "count");

export function draftMetric(context: CheckContext, name: string, measured: Measured): void {
  const metric = METRICS.get(name) ?? unsupported(`there is no such metric; ${suggest(name, [...METRICS.keys()])}`);
  // These are otherwise rules, and only a check's value can be compared with earlier runs.
  const isCountOfRule =
    /^(invalid_|duplicate_|valid_percent)/.test(name) ||
    (name.startsWith("missing_") && sortingOf(measured).definesMissing);
  const query =
    hasSubquery(context.filter) || (context.trend && isCountOfRule) ? metricQuery(context, name, measured) : undefined;
  if (query === undefined) metric(context, measured, unitOf(name));
  else draftQuery(context, query);
}

/** `own` are the missing and validity keys that stand under the check itself. */
export function noteUnheeded(context: CheckContext, name: string, own: Validity): void {
  const [key] = Object.keys(own);
  if (key !== undefined && !Object.hasOwn(SORTING_METRICS, name))
    note(context, `as in Soda, ${name} does not heed ${key}`);
}
