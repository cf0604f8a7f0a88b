// Drafts a rule file from one input.
import { LINE_LENGTH, tomlKey, tomlPair, tomlValue } from "../config/toml-writer.js";
import { RowcheckError } from "../errors.js";
import { blame, type Input } from "../pipeline/content.js";
import type { Note } from "../read/rows.js";
import { plural } from "../values/text.js";
import { type ColumnDraft, draftColumn } from "./column-rules.js";
import { type InputSettings, type ProfiledTable, readTable } from "./read-table.js";
import { chooseSpellings, type Spellings } from "./spellings.js";
import { MAX_DRAFTED_COLUMNS } from "./table-profile.js";

/** Commented TOML. No text of the input's ever stands in a comment. */
export async function draftRules(input: Input, settings: InputSettings, note: Note): Promise<string> {
  try {
    return writeDraft(await readTable(input, settings, note), settings);
  } catch (error) {
    throw blame(input.file, error);
  }
}

function writeDraft({ profile, pinned }: ProfiledTable, { inputFormat }: InputSettings): string {
  profile.finish();
  const { rows, faults, hasUnlistedColumns } = profile;
  const columns = [...profile.columns.values()];
  if (columns.length === 0)
    throw new RowcheckError(
      "no column can be given rules; give a table with a header, NDJSON, or a JSON array of objects",
    );
  const spellings = chooseSpellings(columns, pinned.decimal);

  const heading = [
    `Drafted by rowcheck init from ${plural(rows, "row")}. The rules say what those rows are like, not what is right:`,
    "tighten the limits, which have headroom, and remove what is only chance.",
    faults > 0 && `The input has ${plural(faults, "fault")} of form, left out here, that a check will report.`,
    inputFormat && `It was read with --input-format ${inputFormat}; give that when checking too.`,
    hasUnlistedColumns &&
      `Columns past the first ${MAX_DRAFTED_COLUMNS}, or with a blank, very long or "*" name, have no rules.`,
  ];
  const entries = columns.map((column) => columnLines(column.name, draftColumn(column, profile, spellings)));
  const sections = [
    heading.filter((line) => typeof line === "string").map(comment),
    sourceLines(pinned, spellings),
    ["[validations]", entries.map((lines) => lines.join("\n")).join("\n\n")],
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

const comment = (text: string): string => `# ${text}`;

function sourceLines(
  pinned: ProfiledTable["pinned"],
  { marks, areMarksInDoubt, missing, dateFormat }: Spellings,
): string[] {
  // Between semicolons, the reader would guess the decimal mark.
  const pinsDecimal = marks.decimal !== "." || areMarksInDoubt || pinned.delimiter === ";";
  const source = {
    ...pinned,
    decimal: pinsDecimal ? marks.decimal : undefined,
    thousands: marks.thousands,
    date_format: dateFormat,
    missing: missing.length > 0 ? missing : undefined,
  };
  const remarks: Record<string, string | false> = {
    decimal: areMarksInDoubt && "A guess: the numbers can also be read with the other decimal mark.",
    missing: 'These are taken to mean "no value", in every column.',
  };
  const lines = Object.entries(source)
    .filter(([, value]) => value !== undefined)
    .flatMap(([key, value]) => [...(remarks[key] ? [comment(remarks[key])] : []), tomlPair(key, value)]);
  return lines.length > 0 ? ["[source]", ...lines] : [];
}

function columnLines(name: string, { rules, proposals = [], remarks = [] }: ColumnDraft): string[] {
  const line = `${tomlKey(name)} = ${tomlValue(rules)}`;
  const list = [
    `${tomlKey(name)} = [`,
    ...rules.map((rule) => `  ${tomlValue(rule)},`),
    ...proposals.map(({ rule, reason }) => `  # ${tomlValue(rule)}, # ${reason}`),
    "]",
  ];
  return [...remarks.map(comment), ...(proposals.length === 0 && line.length <= LINE_LENGTH ? [line] : list)];
}
