// Follows a run and keeps a bounded digest of each rule's failures. It sees findings in their final order, so what it
// keeps does not depend on how the input was cut into blocks.
import type { BlockResult } from "../../../engine/block-result.js";
import { shownValue } from "../../../engine/messages.js";
import { EVERY_COLUMN } from "../../../model/config.js";
import type { Finding, Outcome, Summary } from "../../../results.js";
import { textCell } from "../../../values/cell.js";
import { ValueParser } from "../../../values/value-parser.js";
import type { Aggregate } from "../../../verdict/aggregate.js";
import type { LateBatch } from "../../../verdict/keys.js";
import { type InputState, templatesBehind } from "../../../verdict/run-state.js";
import type { TableState } from "../../../verdict/table-state.js";
import type { OpenTable } from "../../opener.js";
import type { Run } from "../../run.js";
import type { Observer } from "../observer.js";
import type { Digest, DigestEntry, Failures, Sample, Shares, TableDigest } from "./digest.js";
import { FrequentValues } from "./frequent-values.js";
import { Spread } from "./spread.js";
import { termsOf } from "./terms.js";

const MAX_VALUES = 5;
const MAX_SAMPLE_CELLS = 30;

class Trail {
  rows = 0;
  missingRows = 0;
  findings = 0;
  /** A `"*"` rule can fail in many cells of one row. */
  latestRow = 0;
  readonly samples: Sample[] = [];
  readonly values = new FrequentValues();
  readonly spread = new Spread();

  failuresAmong(tableRows: number): Failures {
    const { rows, findings, samples, values, spread } = this;
    const commonest = values.top(MAX_VALUES);
    return {
      rows: rows || undefined,
      findings,
      samples,
      commonest,
      isExact: values.isExact,
      spread: spread.over(tableRows),
    };
  }
}

interface Ledger {
  parser: ValueParser;
  /** By a rule's place, or by the op of a fault in the structure. */
  trails: Map<number | string, Trail>;
  /** By a rule's place: its rows, and the cells with a value among them. */
  scopes: Aggregate[];
}

/** For each rule: the rows that it applies to, and how many of their cells have a value. */
export const scopesOf = (tableState: TableState): Aggregate[] =>
  tableState.table.rules.map(({ column, when }) =>
    tableState.aggregateOf(
      column === EVERY_COLUMN
        ? { kind: "rows", columns: [], when }
        : { kind: "statistic", statistic: "count", options: {}, columns: [column], when },
    ),
  );

export class Digester implements Observer {
  readonly showsRows: boolean;
  readonly #run: Run;
  readonly #mostSamples: number;
  readonly #isDetailed: boolean;
  readonly #ledgers = new Map<TableState, Ledger>();
  /** By input: the rows of its table that come before it. */
  readonly #offsets = new Map<InputState, number>();
  #ofChecks: readonly Finding[] = [];

  /** Unless `isDetailed`, it keeps only the first findings, and asks nothing more of the engine. */
  constructor(run: Run, mostSamples: number, isDetailed: boolean) {
    this.showsRows = isDetailed && mostSamples > 0;
    this.#run = run;
    this.#mostSamples = mostSamples;
    this.#isDetailed = isDetailed;
    for (const tableState of run.tableStates.tables) {
      const scopes = isDetailed ? scopesOf(tableState) : [];
      this.#ledgers.set(tableState, { parser: new ValueParser(tableState.table.source), trails: new Map(), scopes });
    }
  }

  begin(_: OpenTable, position: InputState): void {
    this.#offsets.set(position, position.tableState.rows);
  }

  absorbHeader(findings: readonly Finding[], position: InputState): void {
    for (const finding of findings) this.#add(finding, undefined, position);
  }

  absorb(result: BlockResult, findings: readonly Finding[], position: InputState): void {
    const templates = templatesBehind(result);
    findings.forEach((finding, place) => this.#add(finding, templates[place]!.index, position));
  }

  absorbLate({ findings, runRows, templates }: LateBatch): void {
    findings.forEach((finding, place) =>
      this.#add(finding, templates[place]!.index, this.#run.runState.positionOf(runRows[place]!)),
    );
  }

  end(findings: readonly Finding[]): void {
    this.#ofChecks = findings;
  }

  #add(finding: Finding, rule: number | undefined, position: InputState): void {
    const { trails, parser } = this.#ledgers.get(position.tableState)!;
    const { row, op, value } = finding;
    let trail = trails.get(rule ?? op);
    if (trail === undefined) trails.set(rule ?? op, (trail = new Trail()));
    trail.findings++;
    if (trail.samples.length < this.#mostSamples) trail.samples.push(this.#sampleOf(finding, position));
    if (row === undefined) return;

    const text = String(value ?? "");
    if (this.#isDetailed && rule !== undefined) trail.values.add(text);
    const tableRow = this.#offsets.get(position)! + row;
    if (tableRow === trail.latestRow) return;
    trail.latestRow = tableRow;
    trail.rows++;
    trail.spread.add(tableRow);
    if (parser.isMissing(textCell(text))) trail.missingRows++;
  }

  #sampleOf(finding: Finding, { rowsBefore }: InputState): Sample {
    const row = this.showsRows && finding.row !== undefined && this.#run.keptRows.get(rowsBefore + finding.row);
    if (!row) return { finding };
    const cells = row.slice(0, MAX_SAMPLE_CELLS).map(([label, cell]) => [label, shownValue(cell) ?? ""] as const);
    return { finding, cells: new Map(cells) };
  }

  /** Once the run has ended. */
  digest(summary: Summary): Digest {
    const unclaimed = [...this.#ofChecks];
    const tables = [...this.#ledgers.keys()].map((tableState) => this.#tableOf(tableState, summary, unclaimed));
    // The score's threshold belongs to no table, which shows only where tables have names.
    const loose = summary.checks.filter(({ table }) => !tables.some(({ name }) => name === table));
    const entries = loose.map((outcome): DigestEntry => ({ ...outcome, kind: "check", terms: [] }));
    if (entries.length > 0) tables.push({ files: [], rows: summary.rows, entries });
    return { summary, hasStopped: this.#run.runState.hasStopped, tables };
  }

  #tableOf(tableState: TableState, summary: Summary, unclaimed: Finding[]): TableDigest {
    const { name, rules, checks } = tableState.table;
    const { trails, scopes } = this.#ledgers.get(tableState)!;
    const { hasStopped, positions } = this.#run.runState;
    const entries: DigestEntry[] = [];
    for (const [op, trail] of trails) {
      if (typeof op === "number") continue;
      const failures = trail.failuresAmong(tableState.rows);
      entries.push({ kind: "structure", op, value: trail.findings, status: "fail", terms: [], failures });
    }

    // The summary lists a table's rules first, then its checks.
    for (const [place, outcome] of summary.checks.filter(({ table }) => table === name).entries()) {
      const rule = rules[place] ?? checks[place - rules.length];
      const terms = rule ? termsOf(rule) : [];
      if (place >= rules.length) {
        entries.push({ ...outcome, kind: "check", terms, failures: claim(outcome, unclaimed) });
        continue;
      }
      const [trail, scope] = [trails.get(place), scopes[place]];
      // A stop leaves the counts of a whole block in the scope.
      const shares = scope && !hasStopped && outcome.status !== "skipped" ? sharesOf(scope, trail) : undefined;
      entries.push({ ...outcome, kind: "rule", terms, shares, failures: trail?.failuresAmong(tableState.rows) });
    }
    const files = positions.flatMap((position) =>
      position.tableState === tableState ? (position.file ?? "standard input") : [],
    );
    return { name, files, rows: tableState.rows, entries };
  }
}

function sharesOf({ rows, count, measure }: Aggregate, trail: Trail | undefined): Shares {
  const allMissing = measure.kind === "rows" ? 0 : rows - count;
  const failingMissing = Math.min(trail?.missingRows ?? 0, allMissing);
  const invalid = (trail?.rows ?? 0) - failingMissing;
  return {
    valid: Math.max(0, rows - allMissing - invalid),
    missing: allMissing - failingMissing,
    failingMissing,
    invalid,
  };
}

/** Takes a check's finding, if it made one, off the list. */
function claim({ table, id, column, op, status }: Outcome, findings: Finding[]): Failures | undefined {
  if (status === "pass" || status === "skipped") return undefined;
  const place = findings.findIndex(
    (each) => each.table === table && each.id === id && each.column === column && each.op === op,
  );
  return place < 0 ? undefined : failuresOf(findings.splice(place, 1)[0]!);
}

const failuresOf = (finding: Finding): Failures => ({
  ...new Trail().failuresAmong(0),
  findings: 1,
  samples: [{ finding }],
});
