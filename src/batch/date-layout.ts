// Puts a format of Luxon tokens in the terms of assembly/dates.ts, which has the same numbers.
import { NO_BYTE } from "../kernels/kernels.js";

const STEP = { literal: 1, digits: 2, name: 3, fraction: 4, offset: 5 };
const FIELD = {
  year: 0,
  shortYear: 1,
  month: 2,
  day: 3,
  hour: 4,
  hourOfHalf: 5,
  minute: 6,
  second: 7,
  millisecond: 8,
  half: 9,
  weekday: 10,
};
const FALLBACK = { none: 0, days: 1, all: 2 };

type DateField = keyof typeof FIELD | "offset";

interface Token {
  field?: DateField;
  /** Four bytes for each of its steps. */
  steps: number[];
  /** Whether it takes digits, and whether always as many. */
  width?: "fixed" | "varying";
  literal?: string;
}

const digits = (field: keyof typeof FIELD, fewest: number, most = fewest, step = STEP.digits): Token => ({
  field,
  steps: [step, FIELD[field], fewest, most],
  width: fewest === most ? "fixed" : "varying",
});
const name = (field: keyof typeof FIELD, letters: number): Token => ({
  field,
  steps: [STEP.name, FIELD[field], letters, 0],
});
const offset = (hasColon: boolean): Token => ({
  field: "offset",
  steps: [STEP.offset, Number(hasColon), 0, 0],
  width: "varying",
});

const TOKENS: Record<string, Token> = {
  y: digits("year", 4),
  yy: digits("shortYear", 2),
  yyyy: digits("year", 4),
  M: digits("month", 1, 2),
  MM: digits("month", 2),
  MMM: name("month", 3),
  MMMM: name("month", 16),
  d: digits("day", 1, 2),
  dd: digits("day", 2),
  EEE: name("weekday", 3),
  EEEE: name("weekday", 16),
  H: digits("hour", 1, 2),
  HH: digits("hour", 2),
  h: digits("hourOfHalf", 1, 2),
  hh: digits("hourOfHalf", 2),
  a: name("half", 2),
  m: digits("minute", 1, 2),
  mm: digits("minute", 2),
  s: digits("second", 1, 2),
  ss: digits("second", 2),
  S: digits("millisecond", 1, 3),
  SSS: digits("millisecond", 3),
  u: digits("millisecond", 1, 8, STEP.fraction),
  Z: offset(true),
  ZZ: offset(true),
  ZZZ: offset(false),
};

/** The months, the halves of the day and the weekdays. */
export const DATE_NAMES = `january february march april may june july august september october november december am pm
  monday tuesday wednesday thursday friday saturday sunday`.split(/\s+/);

function tokenOf(written: string): Token | undefined {
  if (/^[A-Za-z]/.test(written)) return Object.hasOwn(TOKENS, written) ? TOKENS[written] : undefined;
  const literal = written.replaceAll("'", "");
  if (literal === "" || /\d/.test(literal)) return undefined;
  return { literal, steps: [...Buffer.from(literal)].flatMap((byte) => [STEP.literal, byte, 0, 0]) };
}

/** Luxon has its own ways with a field that is repeated, or that is given without the larger ones. */
function hasUsualFields(tokens: readonly Token[]): boolean {
  const fields = tokens.flatMap(({ field }) => field ?? []);
  const count = (...wanted: DateField[]): number => fields.filter((field) => wanted.includes(field)).length;
  const counts = [
    count("year", "shortYear"),
    count("month"),
    count("day"),
    count("hour", "hourOfHalf"),
    count("minute"),
    count("second"),
    count("millisecond"),
  ];
  const areInOrder = counts[1] === 1 && counts.every((each, place) => each <= (counts[place - 1] ?? 1));
  return (
    areInOrder && count("half") === count("hourOfHalf") && count("weekday") <= count("day") && count("offset") <= 1
  );
}

/** Which ISO dates can be told at once not to have the format's shape. */
function fallbackFor([first, second, ...rest]: readonly Token[]): number {
  const literals = [first, second, ...rest].map((token) => token?.literal ?? "").join("");
  const startsShort = (first!.field === "day" || first!.field === "month") && second!.literal !== undefined;
  if (startsShort || /[^-+:. TZUC]/i.test(literals)) return FALLBACK.all;
  return /[^-]/.test(literals) ? FALLBACK.days : FALLBACK.none;
}

/** For a format that the kernel does not know: its one step is a byte that no cell has. */
const UNKNOWN = [0, FALLBACK.none, 0, STEP.literal, NO_BYTE, 0, 0, 0];

/** With `fallsBack`, dates of another shape may be in ISO 8601. */
export function layoutOf(format: string, fallsBack: boolean): number[] {
  const tokens = Array.from(format.matchAll(/'[^']*'|([A-Za-z])\1*|[^]/gu), ([written]) => tokenOf(written));
  if (!tokens.every((token) => token !== undefined) || !hasUsualFields(tokens)) return UNKNOWN;
  // Cells are trimmed before Luxon sees them. And where digits run together, only fixed widths split them one way.
  const isPadded = [tokens[0], tokens.at(-1)].some((token) => token?.literal !== token?.literal?.trim());
  const isAmbiguous = tokens.some(({ width }, place) => {
    const next = tokens[place + 1];
    return width && next?.width && next.field !== "offset" && (width === "varying" || next.width === "varying");
  });
  if (isPadded || isAmbiguous) return UNKNOWN;
  const hasTime = tokens.some(({ field }) => field === "hour" || field === "hourOfHalf");
  const hasDay = tokens.some(({ field }) => field === "day");
  return [
    Number(hasTime),
    fallsBack ? fallbackFor(tokens) : FALLBACK.none,
    Number(hasDay),
    ...tokens.flatMap(({ steps }) => steps),
    0,
  ];
}
