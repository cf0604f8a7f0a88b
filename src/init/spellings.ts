// Chooses the settings that all of a table's columns must share: number marks, a date format and missing values.
import type { NumberMarks } from "../values/number.js";
import { COMMON_MARKS } from "../values/value-parser.js";
import { type ColumnProfile, type DateFit, type NumberFit, SURE_MARKERS } from "./column-profile.js";

export interface Spellings {
  marks: NumberMarks;
  /** Set if as many columns would be numbers with the other decimal mark, and would then have other values. */
  areMarksInDoubt: boolean;
  missing: string[];
  /** The formats that some column has beyond doubt. */
  provenFormats: Set<string | undefined>;
  /** Set if all dates that are not ISO 8601 share it. */
  dateFormat?: string;
}

export const numbersOf = ({ numbers }: ColumnProfile, marks: NumberMarks): NumberFit | undefined =>
  numbers.find(({ trial }) => trial.marks === marks);

const isMonthFirst = ({ trial }: DateFit): boolean => trial.format?.startsWith("M") === true;
export const isOrderInDoubt = ({ dates }: ColumnProfile): boolean =>
  dates.some(isMonthFirst) && !dates.every(isMonthFirst);

/** Where its own cells leave the order of day and month open, a column follows its neighbours. */
export const datesOf = ({ dates }: ColumnProfile, proven: Spellings["provenFormats"]): DateFit | undefined =>
  dates.find(({ trial }) => proven.has(trial.format)) ?? dates[0];

/** `decimal` is the reader's guess. Settles the columns' markers. */
export function chooseSpellings(columns: readonly ColumnProfile[], decimal = "."): Spellings {
  const { marks, areMarksInDoubt } = chooseMarks(columns, decimal);
  const isTyped = (column: ColumnProfile): boolean =>
    Boolean(numbersOf(column, marks) ?? column.dates[0] ?? column.ruleFor("shape") ?? column.ruleFor("boolean"));
  const markers = columns.flatMap((column) =>
    [...column.markers.values()]
      .map(({ cell }) => cell.text)
      .filter((text) => isTyped(column) || SURE_MARKERS.includes(text)),
  );
  const missing = [...new Set(markers)].sort();
  for (const column of columns) column.settle(missing);

  const dated = columns.filter(({ dates }) => dates.length > 0);
  const provenFormats = new Set(
    dated.flatMap((column) => (isOrderInDoubt(column) ? [] : column.dates[0]!.trial.format)),
  );
  const formats = new Set(dated.flatMap((column) => datesOf(column, provenFormats)!.trial.format ?? []));
  return {
    marks,
    areMarksInDoubt,
    missing,
    provenFormats,
    dateFormat: formats.size === 1 ? [...formats][0] : undefined,
  };
}

/** The marks under which most columns are numbers; in a tie, the plainest with the guessed decimal mark. */
function chooseMarks(all: readonly ColumnProfile[], decimal: string): Pick<Spellings, "marks" | "areMarksInDoubt"> {
  // 192.168.100.200 is no number with its thousands grouped.
  const columns = all.filter((column) => column.ruleFor("shape") === undefined);
  const counts = COMMON_MARKS.map((marks) => columns.filter((column) => numbersOf(column, marks)).length);
  const best = COMMON_MARKS.filter((_, index) => counts[index] === Math.max(...counts));
  const marks = best.find((each) => each.decimal === decimal) ?? best[0]!;
  const differs = (other: NumberMarks): boolean =>
    columns.some((column) => numbersOf(column, other)?.max !== numbersOf(column, marks)?.max);
  return { marks, areMarksInDoubt: (marks.thousands !== undefined || marks.decimal === ",") && best.some(differs) };
}
