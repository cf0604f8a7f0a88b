// Spells Parquet's dates and times in ISO 8601. `digits` says what a tick is: 3 for a millisecond, 9 for a nanosecond.
import { civilDate, DAYS_IN_400_YEARS } from "../../values/calendar.js";

const DAY_SECONDS = 86_400;
const JULIAN_DAY_OF_1970 = 2_440_588;
const TICKS_A_SECOND = Array.from({ length: 10 }, (_, digits) => 10 ** digits);
const TICKS_A_DAY = TICKS_A_SECOND.map((ticks) => BigInt(ticks * DAY_SECONDS));

const two = (number: number): string => (number < 10 ? `0${number}` : String(number));

export function dateText(dayNumber: number): string {
  // Whole calendar cycles are set aside, since Parquet reaches further than Date does.
  const cycles = Math.floor(dayNumber / DAYS_IN_400_YEARS);
  const date = civilDate(dayNumber - cycles * DAYS_IN_400_YEARS);
  const year = date.year + cycles * 400;
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${String(Math.abs(year)).padStart(sign ? 6 : 4, "0")}-${two(date.month)}-${two(date.day)}`;
}

function fractionText(ticks: number, digits: number): string {
  const fraction = ticks % TICKS_A_SECOND[digits]!;
  return fraction === 0 ? "" : `.${String(fraction).padStart(digits, "0").replace(/0+$/, "")}`;
}

/** A time outside the day is spelt as it is, for the rules to refuse. */
export function timeText(ticks: bigint, digits: number): string {
  if (ticks < 0n) return `-${timeText(-ticks, digits)}`;
  const count = Number(ticks);
  const seconds = Math.floor(count / TICKS_A_SECOND[digits]!);
  const minutes = Math.floor(seconds / 60);
  return `${two(Math.floor(minutes / 60))}:${two(minutes % 60)}:${two(seconds % 60)}${fractionText(count, digits)}`;
}

export function timestampText(ticks: bigint, digits: number): string {
  const day = TICKS_A_DAY[digits]!;
  const time = ((ticks % day) + day) % day;
  return `${dateText(Number((ticks - time) / day))}T${timeText(time, digits)}`;
}

export function int96Text(bytes: Buffer, from: number): string {
  const days = BigInt(bytes.readInt32LE(from + 8) - JULIAN_DAY_OF_1970);
  return timestampText(days * TICKS_A_DAY[9]! + bytes.readBigInt64LE(from), 9);
}

export function intervalText(bytes: Buffer, from: number): string {
  const milliseconds = bytes.readUInt32LE(from + 8);
  const seconds = `${Math.floor(milliseconds / 1000)}${fractionText(milliseconds, 3)}`;
  return `P${bytes.readUInt32LE(from)}M${bytes.readUInt32LE(from + 4)}DT${seconds}S`;
}
