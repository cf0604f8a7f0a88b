// Works out what must be gathered from each table for its rules and checks, and for those of other tables.
import type { ColumnType, Measure } from "../engine/measures/measure.js";
import { METRICS, statisticOf } from "../metrics/metrics.js";
import { type Check, type Config, labelOf, type Rule, type Table } from "../model/config.js";
import { sensitivityOf } from "../model/sensitive.js";
import type { KeyDemand, Validator } from "../model/validator.js";
import type { Spill } from "../spill/spool.js";
import { Aggregate } from "./aggregate.js";
import type { Ruling } from "./outcomes.js";

export interface RuleState {
  rule: Rule;
  hasRun: boolean;
  failingRows: number;
  /** The latest row counted, since a `"*"` rule can fail in many of its cells. */
  latestRow: number;
  /** The different values among the failing rows, if its thresholds count those. */
  failingValues?: number;
  /** The rows that pass `when`, if a threshold is a share of them. */
  scope?: Aggregate;
  failures?: Aggregate;
  key?: { demand: KeyDemand; own: Aggregate; parent?: { tableState: TableState; aggregate: Aggregate } };
}

export interface CheckState {
  check: Check;
  aggregate: Aggregate;
  /** The tables that its query, or its `table`, names. */
  queried: TableState[];
  /** Set if it reads a sensitive column. */
  isSensitive: boolean;
  /** For a check with a trend, given a history: the values of earlier runs, oldest first. */
  past?: number[];
  /** Set once the run is concluded. */
  ruling?: Ruling;
}

/** Everything counted about one table. */
export class TableState {
  rows = 0;
  hasInput = false;
  /** Set if an input was empty, or had the wrong columns. */
  hasBadHeader = false;
  /** Those that are malformed, or in the wrong encoding. */
  damagedRows = 0;
  rules: RuleState[] = [];
  checks: CheckState[] = [];
  aggregates: Aggregate[] = [];
  /** What SQL calls the table. */
  readonly sqlNames: Set<string>;
  readonly isSensitive: (name: string) => boolean;
  readonly #aggregatesByName = new Map<string, Aggregate>();

  constructor(
    readonly table: Table,
    readonly spill: Spill,
  ) {
    this.sqlNames = new Set([table.name ?? "data"]);
    this.isSensitive = sensitivityOf(table.source);
  }

  /** Equal measures share one total. */
  aggregateOf(measure: Measure): Aggregate {
    const id = JSON.stringify(measure);
    const known = this.#aggregatesByName.get(id);
    if (known !== undefined) return known;
    const aggregate = new Aggregate(measure, this.spill);
    this.#aggregatesByName.set(id, aggregate);
    this.aggregates.push(aggregate);
    return aggregate;
  }
}

export interface TableStates {
  tables: TableState[];
  /** The files that `reference` rules name, by path. They are read for their keys alone. */
  files: Map<string, TableState>;
}

export function openTableStates(config: Config, validators: ReadonlyMap<string, Validator>, spill: Spill): TableStates {
  const tables = config.tables.map((table) => new TableState(table, spill));
  const files = new Map<string, TableState>();

  function parentOf({ path, table: name }: NonNullable<KeyDemand["parent"]>, own: TableState): TableState {
    if (path === undefined) return tables.find(({ table }) => name !== undefined && table.name === name) ?? own;
    if (!files.has(path)) files.set(path, new TableState({ source: {}, rules: [], checks: [], skipped: [] }, spill));
    return files.get(path)!;
  }

  function openRule(rule: Rule, index: number, tableState: TableState): RuleState {
    const { column, when, warn_when, fail_when, skip_missing: skipsMissing = true } = rule;
    const opened: RuleState = { rule, hasRun: false, failingRows: 0, latestRow: 0 };
    if (when && [warn_when?.unit, fail_when?.unit].includes("percent"))
      opened.scope = tableState.aggregateOf({ kind: "rows", columns: [], when });

    const demand = validators.get(rule.op)?.key?.(rule.args as never);
    if (demand === undefined) {
      if (rule.count === "values")
        opened.failures = tableState.aggregateOf({ kind: "keys", columns: [], skipsMissing: false, failuresOf: index });
      return opened;
    }
    opened.key = {
      demand,
      own: tableState.aggregateOf({
        kind: "keys",
        columns: [column, ...demand.others],
        when,
        skipsMissing,
        skipsPartial: demand.skipsPartial,
        trims: demand.trims,
        byNumber: demand.byNumber,
      }),
    };
    if (demand.parent !== undefined) {
      const parent = parentOf(demand.parent, tableState);
      opened.key.parent = {
        tableState: parent,
        aggregate: parent.aggregateOf({
          kind: "keys",
          columns: demand.parent.columns,
          when: demand.parent.when,
          skipsMissing,
          byNumber: demand.byNumber,
        }),
      };
    }
    return opened;
  }

  function openCheck(check: Check, tableState: TableState): CheckState {
    const { metric, columns, when, args } = check;
    const { needs } = METRICS.get(metric)!;
    const queried = needs === "tables" ? tables.filter(({ table }) => isNamedIn(args.value as string, table.name)) : [];
    for (const each of queried) each.aggregateOf({ kind: "copy", columns: [], types: declaredTypes(each.table) });
    const needed = statisticOf(METRICS.get(metric)!, args);
    const measure: Measure =
      needs === "keys"
        ? { kind: "keys", columns, when, skipsMissing: true }
        : needed
          ? { kind: "statistic", ...needed, columns, when }
          : { kind: needs === "names" ? needs : "rows", columns, when };
    if (args.table !== undefined) queried.push(tables.find(({ table }) => table.name === args.table)!);
    const isSensitive =
      columns.some(tableState.isSensitive) ||
      (needs === "tables" && queried.some((each) => namesSensitive(args.value as string, each)));
    return { check, queried, isSensitive, aggregate: tableState.aggregateOf(measure) };
  }

  for (const tableState of tables) {
    tableState.rules = tableState.table.rules.map((rule, index) => openRule(rule, index, tableState));
    tableState.checks = tableState.table.checks.map((check) => openCheck(check, tableState));
  }
  return { tables, files };
}

function namesSensitive(query: string, { table: { source }, isSensitive }: TableState): boolean {
  const labels = (source.columns ?? []).map(labelOf).filter(isSensitive);
  return [...(source.sensitive ?? []), ...labels].some((name) => isNamedIn(query, name));
}

/** Spares gathering the keys of references that cannot be judged, once it is known which tables have an input. */
export function forgoUnjudgedKeys({ tables, files }: TableStates, given: readonly Table[]): void {
  const present = new Set([...tables.filter(({ table }) => given.includes(table)), ...files.values()]);
  const needed = new Set<Aggregate | undefined>();
  for (const { rules, checks } of present) {
    for (const { aggregate } of checks) needed.add(aggregate);
    for (const { failures, key } of rules) {
      needed.add(failures);
      if (key && (key.parent === undefined || present.has(key.parent.tableState)))
        needed.add(key.own).add(key.parent?.aggregate);
    }
  }
  for (const tableState of tables)
    tableState.aggregates = tableState.aggregates.filter((aggregate) => !aggregate.keys || needed.has(aggregate));
}

function isNamedIn(query: string, name: string | undefined): boolean {
  const words = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N}_]+/gu, " ")
      .trim()} `;
  return name === undefined || words(query).includes(words(name));
}

const COLUMN_TYPES: Record<string, ColumnType> = {
  str: "text",
  string: "text",
  int: "integer",
  num: "number",
  bool: "boolean",
};

function declaredTypes({ rules }: Table): [string, ColumnType, string?][] {
  return rules
    .filter(({ op, when }) => op === "field_type" && when === undefined)
    .map(({ column, args }) => [
      column,
      COLUMN_TYPES[args.value as string] ?? (args.value as ColumnType),
      args.format as string | undefined,
    ]);
}
