// Opens inputs: from bytes to a table, a header, and the results of its rows.
import { TableChecker } from "../engine/batch/table-checker.js";
import type { BlockResult, Wants } from "../engine/block-result.js";
import { instantOf, type Now } from "../engine/clock.js";
import type { Measure } from "../engine/measures/measure.js";
import type { Plan } from "../engine/plan.js";
import type { Table } from "../model/config.js";
import type { Validator } from "../model/validator.js";
import type { ByteStream } from "../read/byte-stream.js";
import type { InputFormat } from "../read/formats.js";
import { openText, type ReadSettings, type TextForm } from "../read/open.js";
import type { Recorder } from "../read/recorder.js";
import type { Header, Note, RowSource } from "../read/rows.js";
import type { TableFile } from "../read/table-file.js";
import type { Scratch } from "../spill/scratch.js";
import { sheetsOf, tableOf } from "./assign.js";
import { type Input, openContent } from "./content.js";
import { byRowGroups, type Divisible, type FirstRow, textByBytes } from "./divisible.js";
import { checkerFor, type Job, planOf } from "./parallel/block-checker.js";
import { schedule } from "./parallel/schedule.js";
import type { Threads } from "./parallel/threads.js";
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
  results?: AsyncGenerator<BlockResult, unknown>;
  /** Another way to the same results, where the input allows it. */
  divisible?: Divisible;
}

export interface TableOpener {
  /** Each table's results must be read before the next is asked for. */
  open(input: Input, tables: readonly Table[], note: Note): AsyncGenerator<OpenTable, void>;
}

export interface OpenerSettings {
  now: Now;
  inputFormat?: InputFormat;
  sheet?: string;
  /** Whether the rows themselves must be kept beside their results. */
  keepsRows: boolean;
  measuresOf(table: Table): Measure[];
  packedRowsOf(table: Table): Wants["packedRows"];
  validators: ReadonlyMap<string, Validator>;
  scratch: Scratch;
  threads: Threads;
  tuning: Tuning;
}

export class Opener implements TableOpener {
  constructor(readonly settings: OpenerSettings) {}

  async *open(input: Input, tables: readonly Table[], note: Note): AsyncGenerator<OpenTable, void> {
    const { inputFormat, sheet: wanted, scratch, threads, tuning } = this.settings;
    const content = await openContent(input, inputFormat, scratch);
    try {
      if (content.tableFile === undefined) {
        if ((input.size ?? 0) >= tuning.threadsFromBytes) void threads.start();
        yield await this.#openText(content.stream, content.isCompressed ? {} : input, tableOf(input, tables), note);
        return;
      }
      const { tableFile } = content;
      const sheets =
        tableFile.sheets.length > 0
          ? sheetsOf(input, tableFile.sheets, wanted, tables, note)
          : [[undefined, tableOf(input, tables)] as const];
      for (const [sheet, table] of sheets) yield await this.#openTableFile(tableFile, sheet, table, note);
    } finally {
      if (content.tableFile) content.tableFile.close();
      else if (input.path !== undefined && !content.isCompressed) await content.stream.close();
    }
  }

  /** `source` is the table's, with whatever has been guessed about an input. */
  planOf(table: Table, source = table.source): Plan {
    return planOf({ ...this.#taskOf(table), table: { ...table, source } }, this.settings.validators);
  }

  #taskOf(table: Table): Pick<Job, "table" | "now" | "measures"> {
    return {
      table,
      now: instantOf(this.settings.now, table.source.timezone),
      measures: this.settings.measuresOf(table),
    };
  }

  #expect(plan: Plan, note: Note): ReadSettings {
    const { inputFormat: format, keepsRows: keepsBytes } = this.settings;
    return { source: plan.source, format, names: plan.names, words: wordsOf(plan), note, keepsBytes };
  }

  /** `file` has a path and a size if the bytes are that file's own. */
  async #openText(
    bytes: ByteStream,
    { path, size }: Pick<Input, "path" | "size">,
    table: Table,
    note: Note,
  ): Promise<OpenTable> {
    const { keepsRows, packedRowsOf, threads, tuning, validators } = this.settings;
    const task = this.#taskOf(table);
    const declared = planOf(task, validators);
    const text = await openText(bytes, this.#expect(declared, note));
    if (text === undefined) return { table, plan: declared };

    const { form, header, linesBefore, original, source, stream } = text;
    const job: Job = {
      ...task,
      table: { ...table, source },
      wants: { records: keepsRows && form.format !== "json", packedRows: packedRowsOf(table) },
      form,
      header: header?.names,
      fastFromBytes: tuning.fastFromBytes,
    };
    // Of all that is guessed about an input, only its decimal mark bears on the plan.
    const plan = source.decimal === table.source.decimal ? declared : planOf(job, validators);
    const check = (stretch: ByteStream, endsInput = true, firstRow?: FirstRow): AsyncGenerator<BlockResult, number> => {
      const own = { ...job, firstRow };
      return schedule({ form, stream: stretch, endsInput }, checkerFor(own, plan), tuning, { threads, job: own });
    };
    // Where an array's items begin is a weaker guess than where lines do, and a wrong one costs a merge dearly.
    const isAsStored = form.format !== "json" && path !== undefined && size !== undefined && stream === bytes;
    const divisible = isAsStored ? textByBytes({ path, size, start: stream.skipped, form }, check) : undefined;
    return { table, plan, header, linesBefore, form, original, results: check(stream), divisible };
  }

  async #openTableFile(tableFile: TableFile, sheet: string | undefined, table: Table, note: Note): Promise<OpenTable> {
    const plan = this.planOf(table);
    const expected = this.#expect(plan, note);
    const whole = await tableFile.open(sheet, expected);
    if (whole === undefined) return { table, plan };

    const wants: Wants = { cells: this.settings.keepsRows, packedRows: this.settings.packedRowsOf(table) };
    const check = (rows: RowSource, firstRow?: FirstRow): AsyncGenerator<BlockResult, number> =>
      schedule(rows, new TableChecker(plan, rows.header.names, wants, firstRow), this.settings.tuning);
    const { groups } = tableFile;
    const divisible =
      groups &&
      byRowGroups(groups.count, async function* (from, to, firstRow) {
        yield* check((await groups.slice(from, to).open(sheet, expected))!, firstRow);
      });
    return {
      table,
      plan,
      header: whole.header,
      linesBefore: whole.hasLines ? 0 : undefined,
      results: check(whole),
      divisible,
    };
  }
}

/** Texts that the rule file leads one to expect in the data. */
function wordsOf({ names, rules }: Plan): string[] {
  const listed = rules.flatMap(({ op, args }) => (op === "options" ? (args.value as unknown[]) : []));
  return [...names, ...listed.filter((entry) => typeof entry === "string")].filter((word) => /[^ -~]/.test(word));
}
