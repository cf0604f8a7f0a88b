// Runs the queries of metric = "sql" in DuckDB, over copies of the rows as rowcheck read them.
import type { DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { keyOf } from "../engine/measures/copy.js";
import type { ColumnType } from "../engine/measures/measure.js";
import { messageOf, RowcheckError } from "../errors.js";
import { MAX_RECORD_BYTES, MIB } from "../limits.js";
import type { TableFailure } from "../messages/failure.js";
import type { Scratch } from "../spill/scratch.js";
import { type Decimal, decimalOf, parseDecimal } from "../values/number.js";
import { sqlName, sqlText } from "../values/sql-text.js";
import type { TableCopy } from "./table-copy.js";
import type { TableState } from "./table-state.js";

const SQL_TYPES: Record<ColumnType, string> = {
  text: "VARCHAR",
  integer: "HUGEINT",
  number: "DOUBLE",
  boolean: "BOOLEAN",
  date: "DATE",
  datetime: "TIMESTAMP",
};
/** DuckDB cannot read a file at all in less. */
const MIN_MEMORY = 256 * MIB;

const firstLine = (error: unknown): string =>
  messageOf(error)
    .split(/\n\s*\n|\nLINE/)[0]!
    .replaceAll("\n", " ");

/** These come before any row is read. Others, such as a failed cast, may quote a cell. */
const ABOUT_THE_QUERY = /^(Parser|Binder|Catalog|Permission) Error/;

export class SqlEngine {
  #hasSensitiveCells = false;

  /** Throws if DuckDB is not installed. */
  static async start(memory: number, scratch: Scratch): Promise<SqlEngine> {
    const duckdb = await import("@duckdb/node-api").catch(() => {
      throw new RowcheckError(
        'metric = "sql" needs DuckDB; run npm install @duckdb/node-api where rowcheck is installed',
      );
    });
    const instance = await duckdb.DuckDBInstance.create(":memory:", {
      // One thread, so that sums of doubles come out the same every time.
      threads: "1",
      memory_limit: `${Math.ceil(Math.max(memory, MIN_MEMORY) / MIB)}MiB`,
      temp_directory: scratch.newPath(),
      autoinstall_known_extensions: "false",
      autoload_known_extensions: "false",
      allow_persistent_secrets: "false",
    });
    return new SqlEngine(instance, await instance.connect());
  }

  private constructor(
    readonly instance: DuckDBInstance,
    readonly connection: DuckDBConnection,
  ) {}

  /** Throws unless the text is one SELECT. It is only parsed, so this can be done before any data is read. */
  async vet(query: string): Promise<void> {
    const [[parsed]] = (
      await this.connection.runAndReadAll("SELECT json_serialize_sql($1::VARCHAR)::VARCHAR", [query])
    ).getRows() as [[string]];
    const { error_message: problem, statements } = JSON.parse(parsed) as {
      error_message?: string;
      statements?: unknown[];
    };
    if (problem === undefined && statements?.length === 1) return;
    const reason = problem === undefined || problem.includes("Only SELECT") ? "it must be one SELECT" : problem;
    throw new RowcheckError(`the query ${JSON.stringify(query.slice(0, 200))} cannot be run: ${reason}`);
  }

  /** Loads the tables, fixes the clock, and then shuts the engine off from files and the network for good. */
  async load(tableStates: readonly TableState[], now: number): Promise<void> {
    this.#hasSensitiveCells = tableStates.some(({ table }) => table.source.sensitive !== undefined);
    const statements = tableStates.flatMap(({ aggregates, sqlNames }, place) => {
      const copy = aggregates.find((aggregate) => aggregate.copy)?.copy;
      if (copy?.path === undefined) return [];
      const views = [...sqlNames].map((each) => `CREATE VIEW IF NOT EXISTS ${sqlName(each)} AS FROM rowcheck_${place}`);
      return [`CREATE TABLE rowcheck_${place} AS ${selectionOf(copy)}`, ...views];
    });
    const instant = `TIMESTAMPTZ ${sqlText(new Date(now).toISOString())}`;
    const zone = tableStates[0]?.table.source.timezone ?? "UTC";
    const clock = [
      `SET TimeZone = ${sqlText(/^[+-]/.test(zone) ? "UTC" : zone)}`,
      ...["now", "get_current_timestamp", "transaction_timestamp"].map(
        (each) => `CREATE MACRO ${each}() AS ${instant}`,
      ),
      ...["today", "current_date"].map((each) => `CREATE MACRO "${each}"() AS (${instant})::DATE`),
    ];
    try {
      await this.connection.run(
        [...statements, ...clock, "SET enable_external_access = false", "SET lock_configuration = true"].join(";"),
      );
    } catch (error) {
      throw new RowcheckError(`DuckDB could not load the rows: ${this.#reasonOf(error)}; try a larger --memory`);
    }
  }

  /** A failure says why there is no value. */
  async query(query: string): Promise<Decimal | TableFailure> {
    const refuse = (reason: string): never => {
      throw new RowcheckError(`the query ${JSON.stringify(query.slice(0, 200))} ${reason}`);
    };
    const result = await this.connection
      .streamAndReadUntil(query, 2)
      .catch((error) => refuse(`failed: ${this.#reasonOf(error)}`));
    const rows = result.getRowsJson();
    if (rows.length > 1 || result.columnCount !== 1)
      refuse("must return one row of one column; wrap it in SELECT count(*) FROM (…)");
    const value = rows[0]?.[0] ?? null;
    if (value === null) return { code: "no_query_result" };
    if (typeof value === "number" || typeof value === "boolean") return decimalOf(Number(value));
    return (typeof value === "string" ? parseDecimal(value) : undefined) ?? refuse("must return a number");
  }

  #reasonOf(error: unknown): string {
    const reason = firstLine(error);
    if (!this.#hasSensitiveCells || ABOUT_THE_QUERY.test(reason)) return reason;
    return `${/^[\w ]+? Error/.exec(reason)?.[0] ?? "an error"} (the rest may quote a sensitive cell)`;
  }

  close(): void {
    this.connection.closeSync();
    this.instance.closeSync();
  }
}

function selectionOf({ path, columns }: TableCopy): string {
  const keys = [...columns.flatMap(([label]) => [keyOf(label), `${keyOf(label)}v`]), "none"];
  const selected = columns.map(([label, type]) => {
    const key = keyOf(label);
    // A column without a value has no type to go by, and as a number it can at least be summed and compared.
    const value = type === "text" ? key : `TRY_CAST(coalesce(${key}v, ${key}) AS ${SQL_TYPES[type ?? "integer"]})`;
    return `${value} AS ${sqlName(label)}`;
  });
  const reading = `format = 'newline_delimited', maximum_object_size = ${MAX_RECORD_BYTES}, columns = {${keys.map((key) => `${key}: 'VARCHAR'`).join()}}`;
  return `SELECT ${selected.join() || "none"} FROM read_json(${sqlText(path!)}, ${reading})`;
}
