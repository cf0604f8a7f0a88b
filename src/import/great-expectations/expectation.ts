// What every expectation is translated with: its column, its condition, its bounds and `mostly`.
import { sqlAnd, sqlName, sqlText } from "../../values/sql-text.js";
import type { Draft, TableDraft } from "../draft.js";
import type { Translated } from "../expectations/add.js";
import { type ExpectationArguments, mustBe } from "../expectations/arguments.js";
import { constantBound, type ExpectedRange, numberBound, type RangeEnd, restInPercent } from "../expectations/range.js";
import type { Fields } from "../fields.js";
import { conditionOf } from "./condition.js";
import { Clock } from "./parameters.js";

export type Translators = Record<string, (expectation: Expectation) => Translated>;

export function boundOf(key: string, value: unknown, isStrict = false): RangeEnd | undefined {
  if (value === undefined || value === null) return undefined;
  const sql = value instanceof Clock ? value.sql : typeof value === "string" ? sqlText(value) : undefined;
  return { ...(constantBound(value) ?? { sql: sql ?? mustBe(key, value, "a number, a date or text") }), isStrict };
}

export class Expectation {
  /** `row_condition`, in SQL. */
  readonly when: string | undefined;

  constructor(
    readonly args: ExpectationArguments,
    readonly table: TableDraft,
    readonly draft: Draft,
    readonly impliedColumn: string | undefined,
  ) {
    this.when = conditionOf(args.get("row_condition"), args.optionalText("condition_parser"));
  }

  get column(): string {
    return this.args.text("column", this.impliedColumn);
  }

  /** The column in SQL. */
  get cell(): string {
    return sqlName(this.column);
  }

  get range(): ExpectedRange {
    const end = (side: string): RangeEnd | undefined =>
      boundOf(`${side}_value`, this.args.get(`${side}_value`), this.args.flag(`strict_${side}`));
    return { min: end("min"), max: end("max") };
  }

  /** The percentage of bad rows that `mostly` allows. */
  get tolerance(): number {
    const mostly = this.args.number("mostly", 1);
    if (mostly < 0 || mostly > 1) mustBe("mostly", mostly, "from 0 to 1");
    return restInPercent({ min: numberBound(mostly) }).max!.limit as number;
  }

  /** For a FROM: the rows that pass the condition, and `more`. */
  from(more?: string): string {
    const where = sqlAnd(this.when, more);
    return `${sqlName(this.table.name ?? "data")}${where === undefined ? "" : ` WHERE ${where}`}`;
  }

  /** A rule for the cells that have a value. */
  valueRule(rule: Fields): Fields {
    const among = this.tolerance > 0 ? `${this.cell} IS NOT NULL` : undefined;
    return { ...this.rowRule(this.column, rule, among), skip_missing: true };
  }

  /** A rule for the rows that satisfy `among`, which are also what `mostly` is a share of. */
  rowRule(column: string, rule: Fields, among?: string): Fields {
    const { tolerance } = this;
    const fail_when = tolerance > 0 ? `> ${tolerance}%` : undefined;
    return { column, ...rule, skip_missing: false, when: sqlAnd(this.when, among), fail_when };
  }

  /** The same as `valueRule` for what only DuckDB can judge, which names no rows. */
  valueQuery(holds: string): Fields {
    const judged = `SELECT ${holds} AS holds FROM ${this.from(`${this.cell} IS NOT NULL`)}`;
    return {
      metric: "sql",
      value: `SELECT coalesce(100 * count_if(holds IS NOT TRUE) / nullif(count(*), 0), 0) FROM (${judged})`,
      must_be: `<= ${this.tolerance}`,
    };
  }
}
