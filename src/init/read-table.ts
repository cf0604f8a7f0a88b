// Reads one input with no rules to go by, and says which guesses about its form a rule file should pin.
import { RowcheckError } from "../errors.js";
import type { Table } from "../model/config.js";
import { sheetsOf } from "../pipeline/assign.js";
import { type Input, openContent } from "../pipeline/content.js";
import { withDialect } from "../pipeline/load/dialect.js";
import { schedule, type TextStretch } from "../pipeline/parallel/schedule.js";
import { DEFAULT_TUNING } from "../pipeline/tuning.js";
import { UTF8 } from "../read/encoding.js";
import type { InputFormat } from "../read/formats.js";
import { type OpenText, openText, type ReadSettings } from "../read/open.js";
import { refusalAfter } from "../read/refusals.js";
import type { Header, Note, RowSource } from "../read/rows.js";
import { Scratch } from "../spill/scratch.js";
import { TableProfile } from "./table-profile.js";

export interface InputSettings {
  inputFormat?: InputFormat;
  delimiter?: string;
  encoding?: string;
  sheet?: string;
}

export interface ProfiledTable {
  profile: TableProfile;
  /** The readers guess by the columns that a rule file names, so a draft must not leave these to be guessed again. */
  pinned: Table["source"];
}

const EMPTY = "there is nothing to draft rules from; give an input with a header or a record";
const NO_RULES: Table = { source: {}, rules: [], checks: [], skipped: [] };

export async function readTable(input: Input, settings: InputSettings, note: Note): Promise<ProfiledTable> {
  const { tables } = withDialect({ rowcheck: 1, tables: [NO_RULES] }, settings);
  const expected: ReadSettings = {
    source: tables[0]!.source,
    format: settings.inputFormat,
    names: [],
    words: [],
    note,
  };
  const scratch = new Scratch();
  const content = await openContent(input, settings.inputFormat, scratch);
  const { tableFile } = content;
  try {
    if (tableFile === undefined) return await readText(await openText(content.stream, expected), note);
    const sheet =
      tableFile.sheets.length > 0 ? sheetsOf(input, tableFile.sheets, settings.sheet, tables, note)[0]![0] : undefined;
    const rows = await tableFile.open(sheet, expected);
    if (rows === undefined) throw new RowcheckError(EMPTY);
    const profile = new TableProfile(rows.header.names, note);
    await fill(profile, rows);
    return {
      profile,
      pinned: { sheet: tableFile.sheets.length > 1 ? sheet : undefined, header_line: lateLine(rows.header) },
    };
  } finally {
    tableFile?.close();
    scratch.remove();
  }
}

/** A profile looks at every cell as text, so the kernels would save nothing. */
const WITHOUT_KERNELS = { ...DEFAULT_TUNING, fastFromBytes: Infinity };

async function fill(profile: TableProfile, table: TextStretch | RowSource): Promise<void> {
  for await (const { refusal } of schedule(table, profile, WITHOUT_KERNELS)) {
    if (refusal !== undefined) throw refusalAfter(profile.records, refusal);
  }
}

const lateLine = (header: Header | undefined): number | undefined =>
  (header?.line ?? 1) > 1 ? header!.line : undefined;

async function readText(text: OpenText | undefined, note: Note): Promise<ProfiledTable> {
  if (text === undefined) throw new RowcheckError(EMPTY);
  const { form, header, stream, source, encoding } = text;
  const trims = form.format === "csv" && form.skipsSpaces;
  const profile = new TableProfile(header?.names, note, trims);
  profile.linesBefore = text.linesBefore;
  await fill(profile, { form, stream, endsInput: true });
  const headerLine = lateLine(header);
  const pinned = {
    encoding: encoding === UTF8 ? source.encoding : encoding,
    delimiter: form.format === "csv" ? form.delimiter : undefined,
    header_line: headerLine,
    // Title lines had a say in this guess, and will have none once they are skipped.
    trim: trims || (form.format === "csv" && headerLine !== undefined) ? trims : undefined,
    decimal: source.decimal,
  };
  return { profile, pinned };
}
