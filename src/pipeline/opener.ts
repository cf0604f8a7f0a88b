// Opens inputs: from bytes to a table, a header, and the results of its rows.
import type { Table } from "../config/model.js";
import type { BlockResult, Wants } from "../engine/block-result.js";
import { instantOf, type Now } from "../engine/clock.js";
import type { Measure } from "../engine/measures/measure.js";
import type { Plan } from "../engine/plan.js";
import { TableChecker } from "../engine/table-checker.js";
import type { Book } from "../read/book.js";
import type { ByteStream } from "../read/byte-stream.js";
import type { InputFormat } from "../read/formats.js";
import { type Expectation, openText, type TextForm } from "../read/open.js";
import type { Recorder } from "../read/recorder.js";
import type { Header, Note, RowSource } from "../read/rows.js";
import type { Scratch } from "../spill/scratch.js";
import type { Validator } from "../validator.js";
import { sheetsOf, tableOf } from "./assign.js";
import { planOf } from "./block-checker.js";
import { type Input, openContent } from "./content.js";
import { Schedule } from "./schedule.js";
import type { Threads } from "./threads.js";
import type { Tuning } from "./tuning.js";

/** One table's rows in one input. */
export interface OpenTable {
  table: Table;
  plan: Plan;
  /** Absent where each record brings its own keys. */
  header?: Header;
  /** Absent where the format has no lines. */
  linesBefore?: number;
  /** For text. */
  form?: TextForm;
  /** For text, if `keepsRows`. Other formats then have their cells in the results. */
  original?: Recorder;
  /** Absent if the input is empty. */
  results?: AsyncIterable<BlockResult>;
}

export interface OpenerSettings {
  now: Now;
  validators: ReadonlyMap<string, Validator>;
  inputFormat?: InputFormat;
  sheet?: string;
  /** Whether the rows themselves must be kept beside their results. */
  keepsRows: boolean;
  measuresOf(table: Table): Measure[];
  packedRowsOf(table: Table): Wants["packedRows"];
  scratch: Scratch;
  threads: Threads;
  tuning: Tuning;
}

export class Opener {
  constructor(readonly settings: OpenerSettings) {}

  /** Each table's results must be read before the next is asked for. */
  async *open(input: Input, tables: readonly Table[], note: Note): AsyncGenerator<OpenTable> {
    const { inputFormat, sheet: wanted, scratch, threads, tuning } = this.settings;
    const content = await openContent(input, inputFormat, scratch);
    if (content.book === undefined) {
      if ((input.size ?? 0) >= tuning.threadsFromBytes) void threads.start();
      yield await this.#openText(content.stream, tableOf(input, tables), note);
      return;
    }
    const { book } = content;
    try {
      if (book.sheets.length === 0) yield await this.#openBook(book, undefined, tableOf(input, tables), note);
      else
        for (const [sheet, table] of sheetsOf(input, book.sheets, wanted, tables, note))
          yield await this.#openBook(book, sheet, table, note);
    } finally {
      book.close();
    }
  }

  #prepare(table: Table, note: Note): { now: number; measures: Measure[]; plan: Plan; expected: Expectation } {
    const { inputFormat: format, keepsRows: keepsBytes } = this.settings;
    const now = instantOf(this.settings.now, table.source.timezone);
    const measures = this.settings.measuresOf(table);
    const plan = planOf({ table, now, measures }, this.settings.validators);
    return {
      now,
      measures,
      plan,
      expected: { source: table.source, format, names: plan.names, words: wordsOf(plan), note, keepsBytes },
    };
  }

  async #openText(bytes: ByteStream, table: Table, note: Note): Promise<OpenTable> {
    const { keepsRows, threads, tuning } = this.settings;
    const { now, measures, plan, expected } = this.#prepare(table, note);
    const text = await openText(bytes, expected);
    if (text === undefined) return { table, plan };
    const { form, header, linesBefore, original, source, stream } = text;
    const wants: Wants = { records: keepsRows, packedRows: this.settings.packedRowsOf(table) };
    const job = {
      table: { ...table, source },
      now,
      measures,
      wants,
      form,
      header: header?.names,
      fastFromBytes: tuning.fastFromBytes,
    };
    // Planned again if the numbers turned out to be spelt another way.
    const fitted = source.decimal === table.source.decimal ? plan : planOf(job, this.settings.validators);
    return {
      table,
      plan: fitted,
      header,
      linesBefore,
      form,
      original,
      results: new Schedule(job, fitted, stream, threads, tuning).results(),
    };
  }

  async #openBook(book: Book, sheet: string | undefined, table: Table, note: Note): Promise<OpenTable> {
    const { plan, expected } = this.#prepare(table, note);
    const rows = await book.open(sheet, expected);
    if (rows === undefined) return { table, plan };
    const wants: Wants = { cells: this.settings.keepsRows, packedRows: this.settings.packedRowsOf(table) };
    const checker = new TableChecker(plan, rows.header.names, wants);
    return {
      table,
      plan,
      header: rows.header,
      linesBefore: rows.hasLines ? 0 : undefined,
      results: resultsOf(rows, checker),
    };
  }
}

async function* resultsOf(rows: RowSource, checker: TableChecker): AsyncGenerator<BlockResult> {
  for await (const _pause of rows.feed(checker)) yield checker.takeResult(0);
  yield checker.takeResult(0);
}

/** Texts that the rule file leads one to expect in the data. */
function wordsOf({ names, rules }: Plan): string[] {
  const listed = rules.flatMap(({ op, args }) => (op === "options" ? (args.value as unknown[]) : []));
  return [...names, ...listed.filter((entry) => typeof entry === "string")].filter((word) => /[^ -~]/.test(word));
}
