// Soda's data contracts, version 4.
import { type Entry, isTable } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { sqlAnd } from "../../values/sql-text.js";
import type { Draft, Omission } from "../draft.js";
import { type ImportContext, inEnvironment } from "../importer.js";
import { unsupported } from "../unsupported.js";
import { note } from "./check-context.js";
import { KINDS, type SodaContract } from "./contract-v4-kinds.js";
import { readZones, setting } from "./contract-v4-threshold.js";
import { columnsOf, type ContractColumn, listOf, vetKeys } from "./contract.js";
import { headAndBody, orRefuse, SodaKeys } from "./keys.js";
import { noteUnheeded } from "./metrics.js";
import { Scan } from "./scan.js";
import { inheriting, readValidity } from "./validity.js";
import { filledIn, type LookUp } from "./variables.js";
import { ANY_FAILS } from "./zones.js";

const TOP_KEYS = ["dataset", "columns", "checks", "filter", "variables", "check_attributes", "soda_agent"];

export function translate(top: Entry, draft: Draft, { vars }: ImportContext): void {
  const lookUp: LookUp = (written) => {
    const name = written.replace(/^(var|env|soda)\./, "");
    if (written.startsWith("env.")) return inEnvironment(name);
    if (written.startsWith("soda.")) return vars.get(name);
    return vars.get(name) ?? top.get("variables").get(name).get("default").value;
  };
  const [scan, dataset] = [new Scan(draft), top.get("dataset")];
  // Only the last part of the path names the table, so variables in the others need not be set.
  const name = orRefuse(
    dataset,
    () => filledIn((dataset.value as string).split("/").at(-1), lookUp, dataset) as string,
  );
  if (name === undefined) return;
  const table = scan.addTable(name.split("/").at(-1)!, dataset);
  vetKeys(top, TOP_KEYS, table, scan);

  const contract = { scan, table, lookUp, filter: top.get("filter").value, columns: columnsOf(top, table, scan) };
  for (const column of contract.columns)
    for (const check of listOf(column.entry.get("checks"))) translateCheck(check, contract, column);
  for (const check of listOf(top.get("checks"))) translateCheck(check, contract);
  scan.finish();
}

function translateCheck(origin: Entry, contract: SodaContract, column?: ContractColumn): void {
  const { scan, table, lookUp } = contract;
  const label: Omit<Omission, "reason"> = { op: "check", column: column?.name };
  scan.attempt(table, origin, label, () => {
    const [written, body] = headAndBody(origin.value);
    label.op = written;
    if (isTable(body) && typeof body.name === "string") label.id = body.name;
    const [, type = written, suffix] = /^(missing|invalid|duplicate)_(count|percent)$/.exec(written) ?? [];
    const [draft, usual] =
      KINDS.get(type) ?? unsupported(`there is no such check; ${suggest(type, [...KINDS.keys()])}`);
    if (suffix) note({ scan, origin }, `Soda 4 has no ${written}; it is taken as ${type} with "metric: ${suffix}"`);

    const fill = (value: unknown): SodaKeys => new SodaKeys(filledIn(value, lookUp, origin));
    const keys = fill(body);
    keys.ignore("qualifier", "attributes", "description", "store_failed_rows");
    const threshold = new SodaKeys(keys.get("threshold"), '"threshold"');
    const filter = sqlAnd(fill({ filter: contract.filter }).text("filter"), keys.text("filter"));
    const place = { scan, table, origin, id: keys.text("name") ?? written, filter };
    const metric = setting("metric", place, keys, threshold) ?? suffix ?? "count";
    if (metric !== "count" && (metric !== "percent" || usual !== ANY_FAILS || type === "schema"))
      unsupported(`its metric cannot be ${metric}`);

    const args = keys.list("columns", "column") ?? (column ? [column.name] : []);
    const defaults = column ?? contract.columns.find(({ name }) => args.length === 1 && name === args[0]);
    const own = readValidity(keys);
    const validity = inheriting(readValidity(fill({ ...(defaults?.entry.value as object), checks: null })), own);
    const context = { ...place, zones: readZones(place, keys, threshold, usual) };
    draft({ context, keys, threshold, unit: metric, measured: { args, validity }, contract });
    if (!/^(missing|invalid|duplicate|aggregate)$/.test(type)) noteUnheeded(context, type, own);
    keys.refuseUnread();
    threshold.refuseUnread();
  });
}
