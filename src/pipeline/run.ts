// One run: any number of inputs, checked against one rule file, ending in one summary.
import { availableParallelism } from "node:os";
import { BUILT_IN_VALIDATORS } from "../engine/built-ins.js";
import { instantOf, type Now } from "../engine/clock.js";
import { localized } from "../engine/messages.js";
import { MIB } from "../limits.js";
import type { Config, Table } from "../model/config.js";
import type { InputFormat } from "../read/formats.js";
import type { Note } from "../read/rows.js";
import type { Finding, Summary } from "../results.js";
import { Scratch } from "../spill/scratch.js";
import { Spill } from "../spill/spool.js";
import { Conclusion } from "../verdict/conclusion.js";
import { judgeKeys } from "../verdict/keys.js";
import { RunState } from "../verdict/run-state.js";
import { forgoUnjudgedKeys, openTableStates, type TableState, type TableStates } from "../verdict/table-state.js";
import { refuseMismatch, refuseMissing, stemOf } from "./assign.js";
import { about, blame, type Input } from "./content.js";
import { takeIn } from "./intake.js";
import { withPlugins } from "./load/plugins.js";
import { KeptRows, rowsToKeep } from "./observers/kept-rows.js";
import type { Observer } from "./observers/observer.js";
import { SensitiveNames } from "./observers/sensitive-names.js";
import { Opener, type OpenerSettings, type TableOpener } from "./opener.js";
import { Threads } from "./parallel/threads.js";
import { readReferenceFile } from "./reference-file.js";
import { DEFAULT_TUNING, type Tuning } from "./tuning.js";

export interface RunOptions {
  /** Fixes the clock. The default is the time at which the run starts. */
  now?: Now;
  /** Picks among a `message`'s languages, such as "ar" or "pt-BR". */
  locale?: string;
  /** How many threads may check a large input, the main one included. */
  threads?: number;
  /** In bytes: how much keys and the like may take before they go to temporary files. */
  memory?: number;
  /** Stops at the first finding that fails the run. */
  failFast?: boolean;
  /** Skips the rules of tables that have no input, and references to them. */
  allowMissingTables?: boolean;
  /** Overrides the recognition of the format. */
  inputFormat?: InputFormat;
  /** The workbook sheet to read. */
  sheet?: string;
  /** The paths of modules that export custom ops. They are files because each thread must load them. */
  plugins?: readonly string[];
  /** Hears of each guess about the input, of skipped rows, and of each threshold that a rule meets. */
  onNote?: (note: string) => void;
}

/** Past this, the main thread cannot feed more. */
const MAX_DEFAULT_THREADS = 8;
const DEFAULT_MEMORY = 256 * MIB;

/** @internal */
export class Run {
  readonly runState: RunState;
  readonly threads: Threads;
  readonly spill: Spill;
  readonly tableStates: TableStates;
  readonly observers: Observer[] = [];
  readonly keptRows: KeptRows;
  readonly #tables: Table[];
  readonly #options: RunOptions;
  readonly #tuning: Tuning;
  readonly #now: Now;
  readonly #conclusion: Conclusion;

  constructor(config: Config, options: RunOptions, tuning = DEFAULT_TUNING) {
    const {
      threads = Math.min(availableParallelism(), MAX_DEFAULT_THREADS),
      memory = DEFAULT_MEMORY,
      now = Date.now(),
    } = options;
    instantOf(now);
    config = localized(config, options.locale);
    this.spill = new Spill(memory, new Scratch());
    this.keptRows = new KeptRows(this.spill);
    this.tableStates = openTableStates(config, BUILT_IN_VALIDATORS, this.spill);
    this.runState = new RunState(this.tableStates.tables, options.failFast === true, this.spill);
    this.threads = new Threads(Math.max(0, threads - 1), options.plugins);
    this.observers.push(new SensitiveNames(this.tableStates.tables, (note) => options.onNote?.(note)));
    this.#conclusion = new Conclusion(
      this.tableStates.tables,
      this.runState,
      now,
      (note) => options.onNote?.(note),
      config.score,
    );
    this.#tables = config.tables;
    this.#options = options;
    this.#tuning = tuning;
    this.#now = now;
  }

  /**
   * Yields the findings in order, in batches that may be empty, and returns the summary.
   * `divert` may put something between the run and the bytes of its inputs.
   */
  async *check(inputs: readonly Input[], divert?: (opener: Opener) => TableOpener): AsyncGenerator<Finding[], Summary> {
    const { runState, observers, tableStates } = this;
    if (observers.some(({ showsRows }) => showsRows)) observers.unshift(this.keptRows);
    try {
      const given = refuseMismatch(inputs, this.#tables, this.#options.allowMissingTables === true);
      // Results that were made elsewhere carry every measure.
      if (given && !divert) forgoUnjudgedKeys(tableStates, given);
      await this.#conclusion.prepare(this.#options.memory ?? DEFAULT_MEMORY, this.spill.scratch);
      // Threads take a while to start, which the reading of reference files can hide.
      if (!divert && tableStates.files.size > 0 && inputs.some(({ size = 0 }) => size >= this.#tuning.threadsFromBytes))
        void this.threads.start();
      const plain = await this.opener({
        inputFormat: undefined,
        sheet: undefined,
        keepsRows: false,
        packedRowsOf: () => undefined,
      });
      for (const [path, tableState] of tableStates.files)
        await readReferenceFile(path, tableState, plain, this.#noteOn(path));
      const own = await this.opener();
      const opener = divert?.(own) ?? own;
      for (const input of inputs) if (!runState.hasStopped) yield* this.#checkInput(input, opener);
      this.threads.stop();

      if (!runState.hasStopped) {
        if (!this.#options.allowMissingTables)
          refuseMissing(tableStates.tables.flatMap(({ hasInput, table }) => (hasInput ? [] : table)));
        for await (const batch of judgeKeys(tableStates.tables, runState, this.spill)) {
          for (const observer of observers) await observer.absorbLate?.(batch);
          yield batch.findings;
        }
      }
      const { findings, summary } = await this.#conclusion.reach();
      for (const observer of observers) await observer.end?.(findings);
      yield findings;
      return summary;
    } finally {
      this.close();
    }
  }

  /** Opens inputs as this run's rules and observers need them. */
  async opener(overrides?: Partial<OpenerSettings>): Promise<Opener> {
    const { observers } = this;
    const { inputFormat, sheet } = this.#options;
    return new Opener({
      now: this.#now,
      inputFormat,
      sheet,
      keepsRows: observers.some(({ keepsRows }) => keepsRows),
      measuresOf: (table) => this.#stateOf(table).aggregates.map(({ measure }) => measure),
      packedRowsOf: (table) => (observers.includes(this.keptRows) ? rowsToKeep(this.#stateOf(table)) : undefined),
      validators: await withPlugins(this.#options.plugins),
      scratch: this.spill.scratch,
      threads: this.threads,
      tuning: this.#tuning,
      ...overrides,
    });
  }

  /** `check` does this by itself. */
  close(): void {
    this.threads.stop();
    this.#conclusion.close();
    this.spill.close();
    this.spill.scratch.remove();
  }

  #stateOf(table: Table): TableState {
    return [...this.tableStates.tables, ...this.tableStates.files.values()].find(
      (tableState) => tableState.table === table,
    )!;
  }

  #noteOn(file: string | undefined): Note {
    return (message) => this.#options.onNote?.(about(file, message));
  }

  async *#checkInput(input: Input, opener: TableOpener): AsyncGenerator<Finding[]> {
    const { runState, observers } = this;
    const note = this.#noteOn(input.file);
    try {
      for await (const opened of opener.open(input, this.#tables, note)) {
        const tableState = this.#stateOf(opened.table);
        const sqlName = opened.table.name ?? input.table ?? (input.file && stemOf(input.file));
        if (sqlName) tableState.sqlNames.add(sqlName);
        yield* takeIn(opened, runState.begin(tableState, input.file, opened.linesBefore), runState, observers, note);
        if (runState.hasStopped) return;
      }
    } catch (error) {
      throw blame(input.file, error);
    }
  }
}
