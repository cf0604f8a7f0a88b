// One run: any number of inputs, checked against one rule file, ending in one summary.
import { availableParallelism } from "node:os";
import type { Config, Table } from "../config/model.js";
import { BUILT_IN_VALIDATORS } from "../engine/built-ins.js";
import { instantOf, type Now } from "../engine/clock.js";
import { localized } from "../engine/messages.js";
import { RowcheckError } from "../errors.js";
import { MIB } from "../limits.js";
import type { InputFormat } from "../read/formats.js";
import type { Note } from "../read/rows.js";
import type { Finding, Summary } from "../results.js";
import { Scratch } from "../spill/scratch.js";
import { Spill } from "../spill/spool.js";
import { listSome } from "../values/text.js";
import { type Account, type Accounts, openAccounts } from "../verdict/accounts.js";
import { Conclusion } from "../verdict/conclusion.js";
import { judgeKeys } from "../verdict/keys.js";
import { Tally } from "../verdict/tally.js";
import { mayHoldSheets, stemOf, tableOf } from "./assign.js";
import type { Input } from "./content.js";
import { fileInput } from "./files.js";
import { takeIn } from "./intake.js";
import { KeptRows, rowsToKeep } from "./kept-rows.js";
import type { Observer } from "./observer.js";
import { Opener } from "./opener.js";
import { withPlugins } from "./plugins.js";
import { SensitiveNames } from "./sensitive-names.js";
import { Threads } from "./threads.js";
import { DEFAULT_TUNING, type Tuning } from "./tuning.js";

export interface RunOptions {
  /** Fixes the clock. The default is the time at which the run starts. */
  now?: Now;
  /** Picks among a `message`'s languages, such as "ar" or "pt-BR". */
  locale?: string;
  /** The paths of modules that export custom ops. They are files because each thread must load them. */
  plugins?: readonly string[];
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
  /** Hears of each guess about the input, of skipped rows, and of each threshold that a rule meets. */
  onNote?: (note: string) => void;
}

/** Past this, the main thread cannot feed more. */
const MOST_DEFAULT_THREADS = 8;
const DEFAULT_MEMORY = 256 * MIB;

export class Run {
  readonly tally: Tally;
  readonly threads: Threads;
  readonly spill: Spill;
  readonly accounts: Accounts;
  readonly observers: Observer[] = [];
  readonly keptRows: KeptRows;
  readonly #tables: Table[];
  readonly #options: RunOptions;
  readonly #tuning: Tuning;
  readonly #now: Now;
  readonly #conclusion: Conclusion;
  #validators = BUILT_IN_VALIDATORS;

  constructor(config: Config, options: RunOptions, tuning = DEFAULT_TUNING) {
    const {
      threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
      memory = DEFAULT_MEMORY,
      now = Date.now(),
    } = options;
    instantOf(now);
    config = localized(config, options.locale);
    this.spill = new Spill(memory, new Scratch());
    this.keptRows = new KeptRows(this.spill);
    this.accounts = openAccounts(config, BUILT_IN_VALIDATORS, this.spill);
    this.tally = new Tally(this.accounts.tables, options.failFast === true, this.spill);
    this.threads = new Threads(Math.max(0, threads - 1), options.plugins);
    this.#conclusion = new Conclusion(
      this.accounts.tables,
      this.tally,
      now,
      (note) => options.onNote?.(note),
      config.score,
    );
    this.observers.push(new SensitiveNames(this.accounts.tables, (note) => options.onNote?.(note)));
    this.#tables = config.tables;
    this.#options = options;
    this.#tuning = tuning;
    this.#now = now;
  }

  /** Yields the findings in order, in batches that may be empty, and returns the summary. */
  async *check(inputs: readonly Input[]): AsyncGenerator<Finding[], Summary> {
    const { tally, observers, accounts } = this;
    if (observers.some(({ showsRows }) => showsRows)) observers.unshift(this.keptRows);
    try {
      this.#refuseMismatch(inputs);
      this.#validators = await withPlugins(this.#options.plugins);
      await this.#conclusion.prepare(this.#options.memory ?? DEFAULT_MEMORY, this.spill.scratch);
      for (const [path, account] of accounts.files) await this.#readReferenceFile(path, account);
      for (const input of inputs) if (!tally.hasStopped) yield* this.#checkInput(input);
      this.threads.stop();

      if (!tally.hasStopped) {
        this.#refuseMissingTables(accounts.tables.filter(({ hasInput }) => hasInput).map(({ table }) => table));
        for await (const batch of judgeKeys(accounts.tables, tally, this.spill)) {
          for (const observer of observers) await observer.absorbLate?.(batch);
          yield batch.findings;
        }
      }
      const { findings, summary } = await this.#conclusion.reach();
      for (const observer of observers) await observer.end?.(findings);
      yield findings;
      return summary;
    } finally {
      this.#close();
    }
  }

  #close(): void {
    this.threads.stop();
    this.#conclusion.close();
    this.spill.close();
    this.spill.scratch.remove();
  }

  /** Matches inputs to tables before anything is read, as far as that can be done. */
  #refuseMismatch(inputs: readonly Input[]): void {
    const plain = this.#tables.length === 1 ? inputs : inputs.filter((input) => !mayHoldSheets(input));
    const given = plain.map((input) => tableOf(input, this.#tables));
    if (plain.length === inputs.length) this.#refuseMissingTables(given);
  }

  #refuseMissingTables(given: readonly Table[]): void {
    const missing = this.#tables.filter((table) => !table.optional && !given.includes(table));
    if (missing.length === 0 || this.#options.allowMissingTables) return;
    const names = listSome(missing.map(({ name }) => name ?? "the table"));
    throw new RowcheckError(`there is no input for ${names}; give each as NAME=FILE, or use --allow-missing-tables`);
  }

  #opener(
    accounts: readonly Account[],
    reading: Pick<RunOptions, "inputFormat" | "sheet">,
    observers: readonly Observer[],
  ): Opener {
    const accountOf = (table: Table): Account => accounts.find((account) => account.table === table)!;
    const { inputFormat, sheet } = reading;
    return new Opener({
      now: this.#now,
      validators: this.#validators,
      inputFormat,
      sheet,
      keepsRows: observers.some(({ keepsRows }) => keepsRows),
      measuresOf: (table) => accountOf(table).totals.map(({ measure }) => measure),
      packedRowsOf: (table) => (observers.includes(this.keptRows) ? rowsToKeep(accountOf(table)) : undefined),
      scratch: this.spill.scratch,
      threads: this.threads,
      tuning: this.#tuning,
    });
  }

  #checkInput(input: Input): AsyncGenerator<Finding[]> {
    const { tally, observers, accounts } = this;
    const opener = this.#opener(accounts.tables, this.#options, observers);
    return this.#named(input, async function* (note) {
      for await (const opened of opener.open(
        input,
        accounts.tables.map(({ table }) => table),
        note,
      )) {
        const account = accounts.tables.find(({ table }) => table === opened.table)!;
        const sqlName = opened.table.name ?? input.table ?? (input.file && stemOf(input.file));
        if (sqlName) account.sqlNames.add(sqlName);
        yield* takeIn(opened, tally.begin(account, input.file, opened.linesBefore), tally, observers, note);
        if (tally.hasStopped) return;
      }
    });
  }

  /** Its keys count only if all of it could be read. */
  async #readReferenceFile(path: string, account: Account): Promise<void> {
    const input = fileInput(path);
    const opener = this.#opener([account], {}, []);
    const tally = new Tally([], true, this.spill);
    const reading = this.#named(input, async function* (note) {
      for await (const opened of opener.open(input, [account.table], note)) {
        yield* takeIn(opened, tally.begin(account, path, opened.linesBefore), tally, [], note);
      }
    });
    for await (const [fault] of reading) {
      if (fault === undefined) continue;
      const place = fault.line === undefined ? path : `${path}:${fault.line}`;
      throw new RowcheckError(
        `${place}: ${fault.column ?? (fault.row ? "the row" : "it")} ${fault.message}; mend this reference file`,
      );
    }
  }

  /** Puts the input's name before whatever is said about it. */
  async *#named({ file }: Input, read: (note: Note) => AsyncGenerator<Finding[]>): AsyncGenerator<Finding[]> {
    const named = (message: string): string =>
      file === undefined || message.startsWith(file) ? message : `${file}: ${message}`;
    try {
      yield* read((message) => this.#options.onNote?.(named(message)));
    } catch (error) {
      throw error instanceof RowcheckError ? new RowcheckError(named(error.message), { cause: error }) : error;
    }
  }
}
