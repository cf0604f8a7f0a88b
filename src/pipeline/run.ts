// One run: any number of inputs, checked against one rule file, ending in one summary.
import { availableParallelism } from "node:os";
import type { Config, Table } from "../config/model.js";
import { bind } from "../engine/binding.js";
import { instantOf, type Now } from "../engine/clock.js";
import type { Plan } from "../engine/plan.js";
import { structural } from "../engine/row-checker.js";
import { RowcheckError } from "../errors.js";
import type { InputFormat } from "../read/formats.js";
import { type Expectation, openText } from "../read/open.js";
import type { Header, Note } from "../read/rows.js";
import type { Finding, Summary } from "../results.js";
import { plural } from "../values/text.js";
import { planOf } from "./block-checker.js";
import { type Input, openContent } from "./content.js";
import { Scratch } from "./scratch.js";
import type { Book } from "../read/book.js";
import { TableChecker } from "../engine/table-checker.js";
import { suggest } from "../config/nearest.js";
import { Schedule } from "./schedule.js";
import { type Position, Tally } from "./tally.js";
import { Threads } from "./threads.js";
import { DEFAULT_TUNING, type Tuning } from "./tuning.js";

export interface RunOptions {
  /** Fixes the clock. The default is the time at which the run starts. */
  now?: Now;
  /** How many threads may check a large input, the main one included. */
  threads?: number;
  /** Stops at the first finding that fails the run. */
  failFast?: boolean;
  /** Overrides the recognition of the format. */
  inputFormat?: InputFormat;
  /** Hears of each guess about the input, and of skipped rows. */
  onNote?: (note: string) => void;
}

/** Past this, the main thread cannot feed more. */
const MOST_DEFAULT_THREADS = 8;

export class Run {
  readonly tally: Tally;
  readonly threads: Threads;
  readonly #config: Config;
  readonly #options: RunOptions;
  readonly #tuning: Tuning;
  readonly #now: Now;
  readonly #scratch = new Scratch();

  constructor(config: Config, options: RunOptions, tuning = DEFAULT_TUNING) {
    const {
      threads = Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
      failFast = false,
      now = Date.now(),
    } = options;
    instantOf(now);
    this.tally = new Tally(config.tables, failFast);
    this.threads = new Threads(Math.max(0, threads - 1));
    this.#config = config;
    this.#options = options;
    this.#tuning = tuning;
    this.#now = now;
  }

  /** Yields the findings in order, in batches that may be empty, and returns the summary. */
  async *check(inputs: Iterable<Input>): AsyncGenerator<Finding[], Summary> {
    try {
      for (const input of inputs) {
        if (this.tally.hasStopped) break;
        yield* this.#checkNamed(input);
      }
      return this.tally.summary();
    } finally {
      this.threads.stop();
      this.#scratch.remove();
    }
  }

  /** Puts the input's name before whatever is said about it. */
  async *#checkNamed(input: Input): AsyncGenerator<Finding[]> {
    const prefix = input.file === undefined ? "" : `${input.file}: `;
    const note: Note = (message) => this.#options.onNote?.(prefix + message);
    const blankBefore = this.tally.blankRows;
    try {
      yield* this.#checkInput(input, this.#config.tables[0]!, note);
    } catch (error) {
      throw error instanceof RowcheckError ? new RowcheckError(prefix + error.message, { cause: error }) : error;
    }
    const blank = this.tally.blankRows - blankBefore;
    if (blank > 0) note(`skipped ${plural(blank, "empty row")}; blank_rows = "keep" under [source] checks them`);
  }

  async *#checkInput(input: Input, table: Table, note: Note): AsyncGenerator<Finding[], void> {
    const { tally } = this;
    const { file, size = 0 } = input;
    if (size >= this.#tuning.threadsFromBytes) void this.threads.start();
    const now = instantOf(this.#now, table.source.timezone);
    const plan = planOf({ table, now });
    const expected = {
      source: table.source,
      format: this.#options.inputFormat,
      names: plan.names,
      words: wordsOf(plan),
      note,
    };
    const content = await openContent(input, expected.format, this.#scratch);
    if (content.book) {
      yield* this.#checkBook(content.book, plan, expected, { table, file, rows: 0, lines: undefined });
      return;
    }
    const text = await openText(content.stream, expected);
    const position: Position = { table, file, rows: 0, lines: text?.linesBefore };
    if (text === undefined) {
      yield [
        tally.add(position, structural("empty_input"), { value: null, message: "is empty: it has not even a header" }),
      ];
      return;
    }

    yield this.#checkHeader(plan, text.header, position);
    if (tally.hasStopped) return;
    const { form, header, stream, source } = text;
    const job = {
      table: { ...table, source },
      now,
      form,
      header: header?.names ?? [],
      fastFromBytes: this.#tuning.fastFromBytes,
    };
    for await (const result of new Schedule(job, stream, this.threads, this.#tuning).results()) {
      yield tally.absorb(position, result);
      if (tally.hasStopped) return;
      if (result.refusal !== undefined) throw new RowcheckError(`at row ${position.rows + 1}, ${result.refusal}`);
    }
  }

  async *#checkBook(
    book: Book,
    plan: Plan,
    expected: Expectation,
    position: Position,
  ): AsyncGenerator<Finding[], void> {
    const { tally } = this;
    try {
      const sheet = book.sheets.length === 0 ? undefined : (expected.source.sheet ?? book.sheets[0]);
      if (sheet !== undefined && !book.sheets.includes(sheet)) {
        throw new RowcheckError(`there is no sheet "${sheet}"; ${suggest(sheet, book.sheets)}`);
      }
      const rows = await book.open(sheet, expected);
      if (rows === undefined) {
        yield [
          tally.add(position, structural("empty_input"), {
            value: null,
            message: "is empty: it has not even a header",
          }),
        ];
        return;
      }
      position.lines = rows.hasLines ? 0 : undefined;
      yield this.#checkHeader(plan, rows.header, position);
      if (tally.hasStopped) return;
      const checker = new TableChecker(plan, rows.header.names);
      for await (const pause of rows.feed(checker)) {
        void pause;
        yield tally.absorb(position, checker.takeResult(0));
        if (tally.hasStopped) return;
      }
      yield tally.absorb(position, checker.takeResult(0));
    } finally {
      book.close();
    }
  }

  #checkHeader(plan: Plan, header: Header | undefined, position: Position): Finding[] {
    const { problems, lost } = bind(plan, header?.names ?? [], header ? "table" : "record");
    const kept = plan.columns.filter(({ slot }) => !lost.has(slot)).flatMap(({ rules }) => rules);
    const runnable = [...kept, ...plan.sharedRules].filter(({ reads }) => !reads.some((slot) => lost.has(slot)));
    this.tally.markAsRun(
      position.table,
      runnable.map(({ index }) => index),
    );
    return problems.flatMap(({ op, column, message }) =>
      this.tally.hasStopped
        ? []
        : this.tally.add(position, structural(op), { line: header?.line, column, value: null, message }),
    );
  }
}

/** Texts that the rule file leads one to expect in the data. */
function wordsOf({ names, rules }: Plan): string[] {
  const listed = rules.flatMap(({ op, args }) => (op === "options" ? (args.value as unknown[]) : []));
  return [...names, ...listed.filter((entry) => typeof entry === "string")].filter((word) => /[^ -~]/.test(word));
}
