// What every dbt test is translated with, and the shapes that most of them have.
import { parsePredicate } from "../../config/predicate/index.js";
import { columnsIn } from "../../sql/tree.js";
import { sqlAnd, sqlGroup, sqlName } from "../../values/sql-text.js";
import { type ExpectationArguments, isScalar, mustBe, type Scalar } from "../expectations/arguments.js";
import { type CellTest, isAmong } from "../expectations/cell-tests.js";
import { constantBound, type ExpectedRange, type RangeEnd } from "../expectations/range.js";
import { type Fields, unlessEmpty } from "../fields.js";
import type { Meaning } from "./judgement.js";
import { Relation } from "./macros.js";

export type TestTranslators = Record<string, (test: DbtTest) => Meaning>;

/** dbt pastes what stands for a column into SQL, so it may be an expression, which has no `name`. */
export interface Operand {
  sql: string;
  name?: string;
}

export function operandOf(written: string, isName = false): Operand {
  if (!isName && !/^["`][^"`]+["`]$/.test(written) && /\w\(|^\(|\|\||::|[+*]| [-/] |^'|^-?[\d.]+$/.test(written))
    return { sql: sqlGroup(written) };
  const name = isName ? written : written.replace(/^(["`])(.+)\1$/, "$2");
  return { sql: sqlName(name), name };
}

export const sqlOf = (operands: readonly Operand[]): string => operands.map(({ sql }) => sql).join(", ");
export const clause = (words: string, sql: string | undefined): string => (sql ? ` ${words} ${sql}` : "");

/** What a piece of SQL spells, if it is a constant. */
function literalOf(value: Scalar): Scalar | undefined {
  if (typeof value !== "string") return value;
  if (/^(true|false)$/i.test(value)) return /^t/i.test(value);
  if (/^'([^']|'')*'$/.test(value)) return value.slice(1, -1).replaceAll("''", "'");
  const limit = constantBound(value)?.limit;
  return typeof limit === "string" ? value : limit;
}

const UNITS = ["day", "second", "minute", "hour", "week", "month", "quarter", "year"] as const;

export class DbtTest {
  readonly #where: string | undefined;

  constructor(
    readonly args: ExpectationArguments,
    readonly table: string,
    readonly impliedColumn: Operand | undefined,
  ) {
    this.#where = args.optionalText("where");
  }

  get hasColumn(): boolean {
    return this.impliedColumn !== undefined || this.args.has("column_name");
  }

  get column(): Operand {
    return this.args.has("column_name") || !this.impliedColumn ? this.operand("column_name") : this.impliedColumn;
  }

  /** The column in SQL. */
  get cell(): string {
    return this.column.sql;
  }

  operand(key: string): Operand {
    return operandOf(this.args.text(key));
  }

  /** Where dbt wants names in a list, it can quote them. */
  operands(key: string): Operand[] {
    const areNames = this.args.flag("quote_columns");
    return this.args.texts(key).map((written) => operandOf(written, areNames));
  }

  /** For a GROUP BY; empty if there is none. */
  groupsBy(key: string): string {
    return this.args
      .optionalTexts(key)
      .map((written) => (written.includes(",") ? written : operandOf(written).sql))
      .join(", ");
  }

  /** The two packages call it differently. */
  get groups(): string {
    return this.groupsBy("group_by") || this.groupsBy("group_by_columns");
  }

  relation(key: string): Relation {
    const value = this.args.get(key);
    return value instanceof Relation ? value : mustBe(key, value, "a call of ref or source");
  }

  unit(key: string, fallback?: string): string {
    const unit = this.args.text(key, fallback).toLowerCase().replace(/s$/, "");
    return UNITS.find((each) => each === unit) ?? mustBe(key, unit, `one of ${UNITS.join(", ")}`);
  }

  range(isStrict: boolean): ExpectedRange {
    const end = (key: string): RangeEnd | undefined => {
      const value = this.args.get(key);
      if (value === undefined) return undefined;
      if (!isScalar(value)) mustBe(key, value, "a number or SQL");
      return { ...(constantBound(literalOf(value)) ?? { sql: sqlGroup(String(value)) }), isStrict };
    };
    return { min: end("min_value"), max: end("max_value") };
  }

  /** The items of a list are SQL unless they are quoted. Absent if any of them is no constant. */
  constants(key: string, quoteKey: string): Scalar[] | undefined {
    const items = this.args.scalars(key);
    const values = this.args.flag(quoteKey, true) ? items : items.map(literalOf);
    return values.every(isScalar) ? values : undefined;
  }

  among(key: string, quoteKey: string, isWanted = true): CellTest {
    const values = this.constants(key, quoteKey);
    if (values !== undefined) return isAmong(this.cell, values, isWanted);
    return { holds: `${this.cell} ${isWanted ? "IN" : "NOT IN"} (${this.args.texts(key).join(", ")})` };
  }

  /** The condition on the rows that are tested. */
  when(more?: string): string | undefined {
    return sqlAnd(this.#where, this.args.optionalText("row_condition"), more);
  }

  /** For a FROM: those rows. */
  from(more?: string): string {
    return sqlName(this.table) + clause("WHERE", this.when(more));
  }

  /** The table, less what `where` leaves out. */
  get model(): string {
    return this.#where === undefined
      ? sqlName(this.table)
      : `(SELECT * FROM ${sqlName(this.table)} WHERE ${sqlGroup(this.#where)})`;
  }

  /** Counts the rows in which `holds` is false. */
  eachRow(holds: string, more?: string): Meaning {
    const rows = `SELECT * FROM ${this.from(sqlAnd(more, `NOT ${sqlGroup(holds)}`))}`;
    let column: string | undefined;
    try {
      column = columnsIn(parsePredicate(holds).tree).find(Boolean);
    } catch {
      return { rows };
    }
    if (column === undefined)
      return { rows, counted: { metric: "row_count", when: this.when(`NOT ${sqlGroup(holds)}`) } };
    return { rows, counted: { column, op: "expression", value: holds, skip_missing: false, when: this.when(more) } };
  }

  /** Counts the cells that fail. A null does only if the test `seesNull`. */
  eachCell({ holds, rule }: CellTest, seesNull = false): Meaning {
    const { name: column } = this.column;
    if (column === undefined || rule === undefined) return this.eachRow(holds);
    const rows = `SELECT * FROM ${this.from(`NOT ${sqlGroup(holds)}`)}`;
    return { rows, counted: { column, ...rule, skip_missing: !seesNull, when: this.when() } };
  }

  /** Counts the different values that fail. */
  eachValue(test: CellTest, seesNull = false): Meaning {
    const { counted } = this.eachCell(test, seesNull);
    const isOwn = counted !== undefined && counted.column === this.column.name;
    return {
      rows: `SELECT ${this.cell} AS value_field, count(*) AS n_records FROM ${this.from(`NOT ${sqlGroup(test.holds)}`)} GROUP BY 1`,
      counted: isOwn ? { ...counted, count: "values" } : undefined,
    };
  }

  /** Counts the groups, or the one table, of which an aggregate's `holds` is false. `check` says the same without groups. */
  eachGroup(holds: string, check?: Fields): Meaning {
    const { groups } = this;
    const isNative = check !== undefined && groups === "" && !("column" in check && check.column === undefined);
    return {
      rows: `SELECT count(*) FROM ${this.from()}${clause("GROUP BY", groups)} HAVING NOT ${sqlGroup(holds)}`,
      passing: isNative ? [{ ...check, when: this.when(check.when as string | undefined) }] : undefined,
    };
  }

  /** Counts the keys that several rows have. Rows whose key has a null in `"any"` or `"all"` parts are left out. */
  repeated(key: Operand[], skips?: "any" | "all"): Meaning {
    const kept = skips && key.map(({ sql }) => `${sql} IS NOT NULL`).join(skips === "any" ? " AND " : " OR ");
    const [column, ...others] = key.map(({ name }) => name);
    const rule = {
      column,
      op: "unique",
      with: unlessEmpty(others),
      count: "values",
      skip_missing: skips !== undefined,
      skip_partial: skips === "any" || undefined,
      when: this.when(),
    };
    return {
      rows: `SELECT count(*) AS n_records FROM ${this.from(kept)} GROUP BY ${sqlOf(key)} HAVING count(*) > 1`,
      counted: key.every(({ name }) => name !== undefined) ? rule : undefined,
    };
  }
}
