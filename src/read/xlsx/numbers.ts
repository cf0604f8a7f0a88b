// Turns a stored number into the cell that its format makes of it.
import { DAY_MS, dayNumber, HOUR_MS, isoDay, MINUTE_MS } from "../../values/calendar.js";
import { type Cell, textCell } from "../../values/cell.js";
import { parseDecimal } from "../../values/number.js";
import type { NumberFormat } from "./styles.js";

/** Excel keeps this many digits. Any further ones in the file are the noise of binary fractions. */
const PRECISION = 15;
const AS_SHOWN = /^(?:0|-?[1-9]\d*(?:\.\d*[1-9])?)$/;

const EPOCH_1900 = dayNumber(1899, 12, 30);
const EPOCH_1904 = dayNumber(1904, 1, 1);
const LAST_DAY = dayNumber(9999, 12, 31);
/** Excel counts a 29 February 1900, which never was. */
const FALSE_LEAP_DAY = 60;

/** Nothing if `stored` is no number. */
export function numberCell(stored: string, format: NumberFormat, is1904: boolean): Cell | undefined {
  if (format.kind === "number" && stored.length <= PRECISION && AS_SHOWN.test(stored)) return numeral(stored, format);
  const value = parseDecimal(stored)?.value;
  // Programs other than Excel store what a division by zero gave them.
  if (value === undefined || !Number.isFinite(value))
    return /^[+-]?(nan|inf(inity)?)$/i.test(stored) ? textCell(stored) : undefined;
  const timed = format.kind === "number" ? undefined : timedCell(value, format, is1904);
  if (timed !== undefined) return timed;
  const digits = value.toPrecision(PRECISION);
  return numeral(Number.isFinite(Number(digits)) ? String(Number(digits)) : digits, format);
}

const numeral = (text: string, { width }: NumberFormat): Cell => ({
  text: width !== undefined && /^\d+$/.test(text) ? text.padStart(width, "0") : text,
  type: "numeral",
});

/** Nothing where Excel shows only `####`. */
function timedCell(serial: number, format: NumberFormat, is1904: boolean): Cell | undefined {
  const total = rounded(Math.abs(serial) * DAY_MS, format);
  if (!Number.isSafeInteger(total)) return undefined;
  if (format.kind === "duration") return textCell((serial < 0 && total > 0 ? "-" : "") + clock(total));
  if (serial < 0) return undefined;
  if (format.kind === "time") return textCell(clock(total % DAY_MS));
  const day = dayText(Math.floor(total / DAY_MS), is1904);
  return day === undefined ? undefined : dateCell(day, total % DAY_MS, format);
}

function dayText(days: number, is1904: boolean): string | undefined {
  if (is1904 || days > FALSE_LEAP_DAY) {
    const day = days + (is1904 ? EPOCH_1904 : EPOCH_1900);
    return day > LAST_DAY ? undefined : isoDay(day);
  }
  // The two days that Excel makes up are spelt as it shows them, so that date rules fail.
  return days === 0 ? "1900-01-00" : days === FALSE_LEAP_DAY ? "1900-02-29" : isoDay(EPOCH_1900 + days + 1);
}

/** Strict workbooks store dates and times in ISO 8601. They are spelt here as their serial numbers would be. */
export function isoCell(stored: string, format: NumberFormat): Cell {
  const [, day = "", hours, minutes, seconds] =
    /^(\d{4}-\d\d-\d\d)?T?(?:([01]\d|2[0-3]):([0-5]\d):([0-5]\d(?:\.\d+)?))?$/.exec(stored) ?? [];
  if (day === "" && hours === undefined) return { text: stored, type: "date" };
  const exact =
    hours === undefined ? 0 : Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS + Number(seconds) * 1000;
  const time = rounded(exact, format);
  if (day === "" || format.kind === "time") return textCell(clock(time % DAY_MS));
  if (time < DAY_MS) return dateCell(day, time, format);
  const midnight = Date.parse(day);
  const isReal = isoDay(midnight / DAY_MS) === day;
  return isReal ? dateCell(isoDay(midnight / DAY_MS + 1), 0, format) : { text: stored, type: "date" };
}

const rounded = (milliseconds: number, { hasFraction }: NumberFormat): number =>
  hasFraction ? Math.round(milliseconds) : Math.round(milliseconds / 1000) * 1000;

const dateCell = (day: string, time: number, { kind }: NumberFormat): Cell => ({
  text: time === 0 && kind !== "datetime" ? day : `${day} ${clock(time)}`,
  type: "date",
});

function clock(milliseconds: number): string {
  const pad = (count: number, width = 2): string => String(Math.floor(count)).padStart(width, "0");
  const fraction = milliseconds % 1000 === 0 ? "" : `.${pad(milliseconds % 1000, 3)}`;
  return `${pad(milliseconds / HOUR_MS)}:${pad((milliseconds / MINUTE_MS) % 60)}:${pad((milliseconds / 1000) % 60)}${fraction}`;
}
