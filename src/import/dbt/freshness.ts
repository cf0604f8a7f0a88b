// The freshness of a source's table.
import { type Entry, isTable } from "../../config/entry.js";
import { sqlGroup, sqlName } from "../../values/sql-text.js";
import { mustBe } from "../expectations/arguments.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";
import { type Project, type Resource, settingOf } from "./project.js";
import { clause, operandOf } from "./test.js";

const PERIODS = { day: ["d", 86_400], hour: ["h", 3600], minute: ["min", 60] } as const;
/** Cells are read as times anyway. */
const CAST = /^(?:cast\(\s*("[^"]+"|\w+)\s+as\s+|("[^"]+"|\w+)::)(?:timestamp|datetime)\w*\)?$/i;

export function addFreshness({ entry, source, table }: Resource, project: Project): void {
  const [own, inherited] = [settingOf([entry], "freshness"), settingOf([source], "freshness")];
  // A table's settings override its source's one by one, and null turns them off.
  const settings = Object.assign({}, ...[inherited.value, own.value].filter(isTable)) as Fields;
  const origin = own.isAbsent ? inherited : own;
  if (origin.orNone().keys().length === 0 && (origin.value === null || inherited.isAbsent)) return;

  const field = (owners: (Entry | undefined)[]): Fields =>
    Object.fromEntries(["loaded_at_field", "loaded_at_query"].map((key) => [key, settingOf(owners, key).value]));
  const loaded = Object.values(field([entry])).some((value) => value !== undefined) ? field([entry]) : field([source]);
  const args = project.argumentsOf({ ...settings, ...loaded }, table);

  project.add(table, origin, { op: "freshness" }, () => {
    const [warning, error] = ["warn_after", "error_after"].map((key) => {
      const value = args.get(key) ?? {};
      const limit = project.argumentsOf(isTable(value) ? value : mustBe(key, value, "a count and a period"));
      if (!limit.has("count") && !limit.has("period")) return undefined;
      limit.text("period");
      const [count, [unit, seconds]] = [
        limit.number("count"),
        PERIODS[limit.choice("period", ["day", "hour", "minute"])],
      ];
      return { written: `> ${count}${unit}`, inSeconds: `> ${count * seconds}` };
    });
    const [when, query, written] = ["filter", "loaded_at_query", "loaded_at_field"].map((key) =>
      args.optionalText(key),
    );
    args.refuseUnread();
    if ((warning ?? error) === undefined) return [];
    if ((query ?? written) === undefined)
      unsupported('without "loaded_at_field" dbt asks the warehouse when the table changed; name a column there');

    const { name: column, sql } = operandOf(written?.replace(CAST, "$1$2") ?? "");
    if (query === undefined && column !== undefined)
      return { metric: "freshness", column, when, warn_when: warning?.written, fail_when: error?.written };
    const latest = query ?? `SELECT max(${sql}) FROM ${sqlName(table.name!)}${clause("WHERE", when)}`;
    const value = `SELECT epoch(now()) - epoch(CAST(${sqlGroup(latest)} AS TIMESTAMPTZ))`;
    return { metric: "sql", value, warn_when: warning?.inSeconds, fail_when: error?.inSeconds };
  });
}
