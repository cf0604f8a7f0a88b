// From a column's profile to its rules. Limits are rounded outwards, so that none gives away a cell or names today.
import type { Fields } from "../import/fields.js";
import { civilDate } from "../values/calendar.js";
import { plural } from "../values/text.js";
import type { ColumnProfile, DateFit, NumberFit } from "./column-profile.js";
import { areCodes, degreesOf, isCategoryName, isIdentifierName, isPersonalName, isYearName } from "./names.js";
import { datesOf, isOrderInDoubt, numbersOf, type Spellings } from "./spellings.js";
import type { TableProfile } from "./table-profile.js";

export interface ColumnDraft {
  rules: Fields[];
  /** Rules that the profile cannot vouch for, each with the reason. */
  proposals?: { rule: Fields; reason: string }[];
  remarks?: string[];
}

/** With fewer rows than this, a pattern may well be chance. */
const TELLING_ROWS = 20;
/** Whole numbers from here on are mostly phone numbers, accounts and clock readings. */
const MIN_SERIAL = 1e6;

export function draftColumn(column: ColumnProfile, { rows, isJson }: TableProfile, spellings: Spellings): ColumnDraft {
  const optional = { op: "optional" };
  if (column.hasUnseenCells)
    return { rules: [optional], remarks: ["Some records have an object here, or spell the key otherwise."] };
  if (column.count === 0) return { rules: [optional], remarks: ["No row has a value."] };

  const isFilled = column.count === rows;
  const { rules, remarks = [] } = draftValues(column, spellings, isJson);
  const key = isFilled ? draftKey(column, spellings) : { rules: [] };
  return {
    rules: [isFilled ? { op: "required" } : optional, ...rules, ...key.rules],
    proposals: key.proposals,
    remarks: [...(isFilled ? [] : [`No value in ${rows - column.count} of ${plural(rows, "row")}.`]), ...remarks],
  };
}

function draftValues(column: ColumnProfile, spellings: Spellings, isJson: boolean): ColumnDraft {
  const numbers = numbersOf(column, spellings.marks);
  const dates = datesOf(column, spellings.provenFormats);
  const [boolean, shape, digits] = [column.ruleFor("boolean"), column.ruleFor("shape"), column.ruleFor("digits")];
  if (boolean && (!numbers || (column.count >= TELLING_ROWS && numbers.min < numbers.max))) return { rules: [boolean] };
  if (dates && (!numbers || areBareDates(column, dates))) return draftDates(column, dates, spellings);
  // 123.4567 has the shape of a phone number, and +1234567 that of an international one.
  if (shape && (!numbers || shape.value === "ipv4 address" || isPersonalName(column.name))) return { rules: [shape] };
  if (digits && column.hasLeadingZeros)
    return { rules: [digits], remarks: ["Some values begin with a zero, so these are not taken as numbers."] };
  return numbers ? draftNumbers(column, numbers) : draftText(column, isJson);
}

/** Whether eight digits are more likely yyyyMMdd than a number. */
const areBareDates = ({ name }: ColumnProfile, { firstDay, lastDay }: DateFit): boolean =>
  !isIdentifierName(name) && civilDate(firstDay).year >= 1900 && civilDate(lastDay).year < 2100;

const decadeBefore = (year: number): number => Math.floor(year / 10) * 10 - 10;

function draftDates(column: ColumnProfile, { trial, firstDay }: DateFit, spellings: Spellings): ColumnDraft {
  const format = spellings.dateFormat === undefined ? trial.format : undefined;
  const year = decadeBefore(civilDate(firstDay).year);
  const [taken, other] = trial.format?.startsWith("M") ? ["month", "day"] : ["day", "month"];
  const basis = spellings.provenFormats.has(trial.format) ? "as in another column" : "which is a guess";
  return {
    rules: [
      { op: "field_type", value: "date", format },
      ...(year >= 1000 ? [{ op: "min_value", value: `${year}-01-01`, format }] : []),
    ],
    remarks: isOrderInDoubt(column)
      ? [`These dates are ambiguous: the ${other} could come first. The ${taken} is taken first, ${basis}.`]
      : [],
  };
}

/** The first of 1, 2, 5, 10, 20, 50… that is at least twice the size. Nothing for a size that few would write out. */
function withHeadroom(size: number): number | undefined {
  if (!(size > 1e-6 && size < 1e14)) return undefined;
  const power = Math.floor(Math.log10(size));
  return [2, 5, 10, 20, 50].map((lead) => Number(`${lead}e${power}`)).find((limit) => limit >= 2 * size);
}

function draftNumbers(column: ColumnProfile, { min, max, isInteger }: NumberFit): ColumnDraft {
  const { name } = column;
  const type = { op: "field_type", value: isInteger ? "integer" : "number" };
  const options = isInteger && isCategoryName(name) && optionsOf(column);
  if (options) return { rules: [options] };
  if (isIdentifierName(name) || isPersonalName(name) || (isInteger && min >= MIN_SERIAL)) return { rules: [type] };

  const degrees = degreesOf(name);
  if (degrees !== undefined && min > -degrees && max < degrees)
    return { rules: [type, ...limitsOf(-degrees, degrees)] };
  const isYear = isInteger && isYearName(name) && min >= 1000 && max < 3000;
  // A negative number too small for a double reads as -0.
  const isSigned = min < 0 || Object.is(min, -0);
  const depth = withHeadroom(-min);
  const low = isYear ? decadeBefore(min) : isSigned ? depth && -depth : 0;
  const high = isYear || isCounter(column, isInteger) ? undefined : withHeadroom(max);
  return { rules: [type, ...limitsOf(low, high)] };
}

const limitsOf = (low: number | undefined, high: number | undefined): Fields[] =>
  Object.entries({ min_value: low, max_value: high }).flatMap(([op, value]) =>
    value === undefined ? [] : { op, value },
  );

const isCounter = ({ key, count }: ColumnProfile, isInteger: boolean): boolean =>
  isInteger && count >= TELLING_ROWS && key !== undefined && key.state !== "repeated";

/** Values that seldom repeat are unlikely to be all there are. */
const isSmallSet = ({ values, count }: ColumnProfile): boolean => values !== undefined && count >= 2 * values.size;

function optionsOf(column: ColumnProfile): Fields | undefined {
  const values = [...(column.values ?? [])].sort();
  return isSmallSet(column) && areCodes(column.name, values) ? { op: "options", value: values } : undefined;
}

/** Only in JSON is it worth saying that a cell is text. */
function draftText(column: ColumnProfile, isJson: boolean): ColumnDraft {
  const options = optionsOf(column);
  if (options) return { rules: [options] };
  const length = { op: "max_field_length", value: withHeadroom(Math.max(column.longest, 10)) };
  // Punctuation alone belongs to every script.
  const scripts = column.rules.filter(({ role }) => role === "script");
  const script = scripts.length <= 3 ? scripts[0]?.rule : undefined;
  const mayBeCodes = isSmallSet(column) && !isPersonalName(column.name);
  return {
    rules: [isJson ? column.ruleFor("text") : undefined, script, length].filter((rule) => rule !== undefined),
    remarks: mayBeCodes
      ? [
          `Only ${plural(column.values!.size, "value")}, not copied in case of names. Codes belong in an "options" rule.`,
        ]
      : [],
  };
}

function draftKey(column: ColumnProfile, { marks }: Spellings): ColumnDraft {
  const { key, count, name, isFirst } = column;
  const isNamed = isIdentifierName(name) || column.ruleFor("shape")?.value === "uuid";
  const isMeasure = numbersOf(column, marks)?.isInteger === false || isPersonalName(name);
  if (key === undefined || key.state === "repeated" || count < 2 || (isMeasure && !isNamed)) return { rules: [] };
  const rule = { op: "unique" };
  const propose = (reason: string): ColumnDraft => ({ rules: [], proposals: [{ rule, reason }] });
  if (key.state === "unsure") return propose("no repeat was found, but there were too many values to compare them all");
  if (isNamed && (isFirst || count >= TELLING_ROWS)) return { rules: [rule] };
  return isNamed || count >= TELLING_ROWS ? propose("no value repeats, perhaps by chance") : { rules: [] };
}
