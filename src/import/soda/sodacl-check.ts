// One SodaCL check.
import { type Entry, isTable } from "../../config/entry.js";
import { sqlAnd } from "../../values/sql-text.js";
import { looseName } from "../../values/text.js";
import type { Omission, TableDraft } from "../draft.js";
import { schemaCheck, unlessEmpty } from "../fields.js";
import { unsupported } from "../unsupported.js";
import {
  type CheckContext,
  draftCheck,
  draftFailedQuery,
  draftFailedRows,
  draftQuery,
  draftRule,
  note,
  selecting,
} from "./check-context.js";
import { NO_LISTS, readTrend } from "./history.js";
import { headAndBody, SodaKeys, textOf } from "./keys.js";
import { draftMetric, noteUnheeded, unitOf } from "./metrics.js";
import type { Scan } from "./scan.js";
import { draftType } from "./schema.js";
import { durationOf, namesIn, parseMetricLine, readZones } from "./sodacl-line.js";
import { readValidity, type Validity } from "./validity.js";
import { filledIn, fixedTime, type LookUp } from "./variables.js";
import { ANY_FAILS, beforeRounding, lenientAtLimit } from "./zones.js";

/** What surrounds a list of checks. */
export interface Section {
  scan: Scan;
  table: TableDraft;
  lookUp: LookUp;
  /** The dataset filter, with its variables not yet filled in. */
  filter?: string;
  /** From `configurations for`, by the column's loose name. */
  defaults?: ReadonlyMap<string, Validity>;
}

type CheckPlace = Omit<CheckContext, "zones">;

/** They are about Soda Cloud, and samples of failed rows. */
const NO_BEARING = [
  "identity",
  "attributes",
  "description",
  "samples_limit",
  "samples_columns",
  "collect_failed_rows",
  "failed_rows_query",
];
const REFERENCE = /^values in \(?(.+?)\)? must (not )?exist in ("[^"]*"|[^\s(]+) ?\(?(.+?)\)?$/;
const SAME_COUNT = /^row_count same as ("[^"]*"|\S+)(?: in (\S+))?$/;

export function translateCheck(check: Entry, section: Section): void {
  const { scan, table, lookUp } = section;
  const label: Omit<Omission, "reason"> = { op: "check" };
  scan.attempt(table, check, label, () => {
    const [written, writtenBody] = headAndBody(check.value);
    if (written === "attributes") return;
    label.op = label.id = written;
    if (isTable(writtenBody) && typeof writtenBody.name === "string") label.id = writtenBody.name;

    const [line, body, filter] = filledIn([written, writtenBody, section.filter], lookUp, check) as [
      string,
      unknown,
      string?,
    ];
    const keys = new SodaKeys(body);
    keys.ignore(...NO_BEARING);
    const place = {
      scan,
      table,
      origin: check,
      id: keys.text("name") ?? line,
      filter: sqlAnd(filter, keys.text("filter")),
    };
    const [reference, sameCount] = [REFERENCE.exec(line), SAME_COUNT.exec(line)];
    const [trend, measured] = readTrend(line, keys);
    if (trend) draftMeasurement({ ...place, trend }, measured, keys, section);
    else if (line === "schema") draftSchema(place, keys);
    else if (line === "failed rows") draftFailures(place, keys);
    else if (reference) draftReference(place, reference);
    else if (sameCount) draftSameCount(place, sameCount);
    else draftMeasurement(place, line, keys, section);
    keys.refuseUnread();
  });
}

function draftMeasurement(place: CheckPlace, line: string, keys: SodaKeys, { lookUp, defaults }: Section): void {
  const { metric, args, threshold } = parseMetricLine(line);
  if (metric.startsWith("distribution_")) unsupported("it needs a distribution reference file and a statistical test");
  const { trend } = place;
  if (trend?.isAnomaly) {
    if (threshold !== "") unsupported('the only threshold of an anomaly check is "< default"');
    note(place, "Soda's forecast is replaced by 3 deviations from the mean of the last 30 runs");
  } else if (trend && metric === "freshness") unsupported("freshness has no change check");
  const zones = trend?.isAnomaly ? {} : readZones(threshold, keys, metric === "freshness" ? durationOf : undefined);
  const context = { ...place, zones: zones ?? unsupported("it needs a threshold, or a warn or fail zone") };
  const [expression, query] = [keys.text(`${metric} expression`), keys.text(`${metric} query`)];
  if (expression !== undefined || query !== undefined)
    return draftQuery(context, query ?? selecting(expression!, context));

  if (metric === "freshness") {
    const [column, clock] = args;
    const check = { metric, column, end_of_day: true, as_of: fixedTime(lookUp, place.origin, clock) };
    return draftCheck(
      threshold ? { ...context, zones: { fail: lenientAtLimit(context.zones.fail!) } } : context,
      check,
      "seconds",
    );
  }
  const own = readValidity(keys);
  const configured = filledIn(defaults?.get(looseName(args[0] ?? "")), lookUp, place.origin) as Validity | undefined;
  if (unitOf(metric) === "percent" && !trend) context.zones = beforeRounding(context.zones);
  draftMetric(context, metric, { args, validity: { ...configured, ...own } });
  noteUnheeded(context, metric, own);
}

function draftFailures(place: CheckPlace, keys: SodaKeys): void {
  const context = { ...place, zones: readZones("", keys) ?? ANY_FAILS };
  const [condition, query] = [keys.text("fail condition"), keys.text("fail query")];
  if ((condition === undefined) === (query === undefined)) {
    keys.refuseUnread();
    unsupported('it needs either "fail condition" or "fail query"');
  }
  if (condition !== undefined) return draftFailedRows(context, condition);
  if (context.filter !== undefined) note(context, "as in Soda, no filter applies to a query");
  draftFailedQuery(context, query!);
}

function draftReference(place: CheckPlace, [, own, not, parent, theirs]: RegExpExecArray): void {
  const [[column = "", ...others], target] = [namesIn(own!), namesIn(theirs!)];
  draftRule({ ...place, zones: ANY_FAILS }, column, {
    op: "reference",
    with: unlessEmpty(others),
    table: place.scan.table(parent!, place.origin).name,
    target: target.length === 1 ? target[0] : target,
    forbid: not === undefined ? undefined : true,
  });
}

/** The same table in another data source is another input, which goes by both names. */
function draftSameCount(place: CheckPlace, [, name, source]: RegExpExecArray): void {
  const { scan, origin } = place;
  const named = scan.table(name!, origin);
  const other = named === place.table && source ? scan.addTable(`${source}.${named.name}`, origin) : named;
  draftCheck({ ...place, zones: ANY_FAILS }, { metric: "row_count_difference", table: other.name });
}

function draftSchema(place: CheckPlace, keys: SodaKeys): void {
  const levels = ["fail", "warn"].filter((level) => keys.get(level) !== undefined);
  if (levels.length === 0) unsupported('it needs "warn" or "fail"');
  for (const level of levels) {
    const zone = new SodaKeys(keys.get(level), `"${level}"`);
    const severity = level === "warn" ? "warning" : undefined;
    const pairsOf = (key: string): [string, string][] => {
      const map = zone.get(key) ?? {};
      if (!isTable(map)) unsupported(`"${key}" must give a value for each column`);
      return Object.entries(map).map(([column, value]) => [column, textOf(value, `"${key}" of ${column}`)]);
    };
    const [types, indexes] = [pairsOf("when wrong column type"), pairsOf("when wrong column index")];
    const required = [...(zone.list("when required column missing") ?? []), ...types.map(([column]) => column)];
    const forbidden = zone.list("when forbidden column present");
    const watchesChanges = zone.get("when schema changes") !== undefined;
    zone.refuseUnread();

    const { scan, table, origin, id } = place;
    const asked = {
      required: unlessEmpty([...new Set(required)]),
      // Soda matches from the start of a name only.
      forbidden: unlessEmpty(forbidden?.map((name) => `${name}*`.replaceAll(/[%*]+/g, "*"))),
      positions:
        indexes.length > 0
          ? Object.fromEntries(indexes.map(([column, index]) => [column, Number(index) + 1]))
          : undefined,
    };
    if (!watchesChanges || Object.values(asked).some(Boolean))
      table.check(origin, { ...schemaCheck(asked), severity, id });
    for (const [column, type] of types) draftType(place, { column, type, severity, mayBeAbsent: level === "warn" });
    if (watchesChanges) scan.attempt(table, origin, { op: "when schema changes", id }, () => unsupported(NO_LISTS));
  }
}
