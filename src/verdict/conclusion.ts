// The end of a run: the checks' findings, and the summary.
import { instantOf, type Now } from "../engine/clock.js";
import { wordsFor } from "../messages/wording.js";
import type { Scoring } from "../model/config.js";
import type { Note } from "../read/rows.js";
import { type Finding, type Outcome, type Summary, titleOf } from "../results.js";
import type { Scratch } from "../spill/scratch.js";
import { judgeCheck, judgeRule } from "./outcomes.js";
import type { RunState } from "./run-state.js";
import { Scorecard } from "./score.js";
import type { SqlEngine } from "./sql-engine.js";
import type { TableState } from "./table-state.js";

export class Conclusion {
  #sql: SqlEngine | undefined;

  constructor(
    readonly tableStates: readonly TableState[],
    readonly runState: RunState,
    readonly now: Now,
    readonly note: Note,
    readonly scoring?: Scoring,
  ) {}

  /** Refuses, before any data is read, queries that could never be run. */
  async prepare(memory: number, scratch: Scratch): Promise<void> {
    const queries = this.tableStates.flatMap(({ table }) => table.checks.filter(({ metric }) => metric === "sql"));
    if (queries.length === 0) return;
    const { SqlEngine } = await import("./sql-engine.js");
    this.#sql = await SqlEngine.start(memory, scratch);
    for (const { args } of queries) await this.#sql.vet(args.value as string);
  }

  async reach(): Promise<{ findings: Finding[]; summary: Summary }> {
    const { runState, tableStates } = this;
    const isWhole = !runState.hasStopped;
    const nowIn = (tableState: TableState): number => instantOf(this.now, tableState.table.source.timezone);
    if (isWhole) await this.#sql?.load(tableStates, nowIn(tableStates[0]!));

    const findings: Finding[] = [];
    const checks: Outcome[] = [];
    const scorecard = new Scorecard(this.scoring);
    for (const tableState of tableStates) {
      scorecard.addTable(tableState);
      if (isWhole && !tableState.hasInput && !tableState.table.optional)
        this.note(`${tableState.table.name} has no input, so its rules are skipped`);
      for (const counted of tableState.rules) {
        const { outcome, note } = await judgeRule(counted, tableState, isWhole);
        checks.push(outcome);
        scorecard.addRule(counted, tableState);
        if (note !== undefined) this.note(`${titleOf(outcome)}: ${note}`);
      }
      for (const counted of tableState.checks) {
        const given = { now: nowIn(tableState), query: (query: string) => this.#sql!.query(query) };
        counted.ruling = await judgeCheck(counted, tableState, !runState.hasStopped, given);
        const { outcome, failure, comparison } = counted.ruling;
        if (typeof comparison === "string")
          this.note(`${titleOf(outcome)} is not compared with earlier runs: ${comparison}`);
        checks.push(outcome);
        scorecard.addCheck(outcome, counted.check.dimension);
        if (failure === undefined) continue;
        const { id, column, op, value, status } = outcome;
        const severity = status === "fail" ? "error" : "warning";
        findings.push(
          runState.add({ tableState }, { op, id, severity }, { column, value, message: wordsFor(failure, { column }) }),
        );
      }
      for (const { id, column, op } of tableState.table.skipped)
        checks.push({ table: tableState.table.name, id, column, op, value: null, status: "skipped" });
    }

    const { rows, invalidRows: invalid_rows, blankRows: blank_rows, errors, warnings } = runState;
    const hasPassed = (): boolean => !runState.hasFailed && checks.every(({ status }) => status !== "fail");
    const scores = scorecard.total(hasPassed());
    const gate = scorecard.judge(scores.score, isWhole);
    if (gate !== undefined) checks.push(gate.outcome);
    if (gate?.note !== undefined) this.note(gate.note);
    const counts = { rows, invalid_rows, blank_rows, errors, warnings };
    return { findings, summary: { version: 1, passed: hasPassed(), ...counts, ...scores, checks } };
  }

  close(): void {
    this.#sql?.close();
    this.#sql = undefined;
  }
}
