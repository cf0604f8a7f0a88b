// SQL's operations on moments, step for step as src/sql/dates.ts has them. A unit is so many months, days or
// milliseconds. Dates before the year 1, or far beyond 9999, are unsure.
import { addMonths, DAY_MS, dayNumber, dayOf, firstOfMonth, isOrdinaryDay, monthCountOf } from "./calendar";
import { denominatorAt, numeratorAt, setExact } from "./fractions";
import { detailAt, HAS_TIME, instantAt, momentOrder, setMoment, wallAt } from "./moments";
import { keepAnswersWhereKnown } from "./states";
import { answerOf, jointState, secondLane, setState, stateAt, thirdLane, UNSURE, VALUE } from "./vector";
import { toInstant, toWall } from "./zone";

/** 1970-01-01 was a Thursday. This makes every ordinary day positive, and a Monday a multiple of 7. */
const DAYS_FROM_MONDAY = 719162;

function dayAt(moments: usize, rows: usize, row: usize): i32 {
  return dayOf(wallAt(moments, rows, row));
}

/** Passes the state on, and tells whether there is a moment to work on. */
function admit(out: usize, moments: usize, rows: usize, row: usize): bool {
  let state = stateAt(moments, row);
  if (state == VALUE && !isOrdinaryDay(wallAt(moments, rows, row) / DAY_MS)) state = UNSURE;
  setState(out, row, state);
  return state == VALUE;
}

function setMidnight(out: usize, rows: usize, row: usize, day: i32, detail: i32): void {
  setMoment(out, rows, row, f64(day) * DAY_MS, toInstant(f64(day) * DAY_MS), detail);
}

/** With `cellSide` 1 or 2, that operand is a cell, of which only the day counts beside a date without a time. */
export function compareMoments(out: usize, a: usize, b: usize, rows: usize, holds: u32, cellSide: i32): void {
  if (cellSide == 0) {
    const x = secondLane(a, rows),
      y = secondLane(b, rows),
      xDetails = thirdLane(a, rows),
      yDetails = thirdLane(b, rows);
    for (let row: usize = 0; row < rows; row++) {
      const nanoseconds = (load<i32>(xDetails + 4 * row) & ~HAS_TIME) - (load<i32>(yDetails + 4 * row) & ~HAS_TIME);
      const order = load<f64>(x + 8 * row) - load<f64>(y + 8 * row) + f64(nanoseconds) * 1e-7;
      setState(out, row, answerOf(holds, order < 0, order > 0));
    }
    return keepAnswersWhereKnown(out, a, b, rows);
  }
  const other = cellSide == 1 ? b : a;
  for (let row: usize = 0; row < rows; row++) {
    let state = jointState(a, b, row);
    if (state == VALUE) {
      const isByDay = (detailAt(other, rows, row) & HAS_TIME) == 0;
      const order = isByDay ? f64(dayAt(a, rows, row) - dayAt(b, rows, row)) : momentOrder(a, row, b, row, rows);
      state = answerOf(holds, order < 0, order > 0);
    }
    setState(out, row, state);
  }
}

/** Moves each by its count of the unit, which must be whole. */
export function shiftMoments(
  out: usize,
  moments: usize,
  counts: usize,
  rows: usize,
  months: f64,
  days: f64,
  ms: f64,
): void {
  for (let row: usize = 0; row < rows; row++) {
    const isKnown = admit(out, moments, rows, row);
    setState(out, row, jointState(out, counts, row));
    if (stateAt(counts, row) != VALUE) continue;
    const count = f64(numeratorAt(counts, rows, row));
    const reach = abs(count) * (abs(months) * 31 + abs(days) + abs(ms) / DAY_MS);
    // Too long an interval is a fault even beside NULL.
    if (denominatorAt(counts, rows, row) != 1 || reach > 1000000) setState(out, row, UNSURE);
    if (!isKnown || stateAt(out, row) != VALUE) continue;
    const day = dayAt(moments, rows, row);
    if (!isOrdinaryDay(f64(day) - reach)) {
      setState(out, row, UNSURE);
      continue;
    }
    const moved = addMonths(day, i32(count * months)) + i32(count * days) - day;
    const detail = detailAt(moments, rows, row);
    if (count * ms == 0 && (detail & HAS_TIME) == 0) {
      setMidnight(out, rows, row, day + moved, 0);
      continue;
    }
    const from = instantAt(moments, rows, row);
    const instant = (moved == 0 ? from : toInstant(toWall(from) + f64(moved) * DAY_MS)) + count * ms;
    setMoment(out, rows, row, toWall(instant), instant, detail | HAS_TIME);
  }
}

/** In days. */
export function subtractMoments(out: usize, a: usize, b: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, jointState(a, b, row));
    if (stateAt(out, row) != VALUE) continue;
    setExact(out, rows, row, i64(toWall(instantAt(a, rows, row)) - toWall(instantAt(b, rows, row))), i64(DAY_MS));
  }
}

/** How many units of months or days have begun since a fixed origin. */
function unitsTo(day: i32, months: i32, days: i32): i32 {
  return months != 0 ? monthCountOf(day) / months : (day + DAYS_FROM_MONDAY) / days;
}

function startOfUnit(instant: f64, ms: f64): f64 {
  const wall = toWall(instant);
  return instant - (wall - floor(wall / ms) * ms);
}

/** The result has a time if the moment had one and `keepsTime`, or if the unit is less than a day. */
export function truncateMoments(
  out: usize,
  moments: usize,
  rows: usize,
  months: i32,
  days: i32,
  ms: f64,
  keepsTime: bool,
): void {
  for (let row: usize = 0; row < rows; row++) {
    if (!admit(out, moments, rows, row)) continue;
    if (ms != 0) {
      const instant = startOfUnit(instantAt(moments, rows, row), ms);
      setMoment(out, rows, row, toWall(instant), instant, HAS_TIME);
    } else {
      const count = unitsTo(dayAt(moments, rows, row), months, days);
      const day = months != 0 ? firstOfMonth(count * months) : count * days - DAYS_FROM_MONDAY;
      setMidnight(out, rows, row, day, keepsTime ? detailAt(moments, rows, row) & HAS_TIME : 0);
    }
  }
}

export function lastDays(out: usize, moments: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    if (admit(out, moments, rows, row))
      setMidnight(out, rows, row, firstOfMonth(monthCountOf(dayAt(moments, rows, row)) + 1) - 1, 0);
  }
}

export function toTimestamps(out: usize, moments: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    setMoment(
      out,
      rows,
      row,
      wallAt(moments, rows, row),
      instantAt(moments, rows, row),
      detailAt(moments, rows, row) | HAS_TIME,
    );
    setState(out, row, stateAt(moments, row));
  }
}

/** The boundaries of the unit that lie between two moments; but whole weeks. */
export function countUnitsBetween(
  out: usize,
  from: usize,
  to: usize,
  rows: usize,
  months: i32,
  days: i32,
  ms: f64,
): void {
  for (let row: usize = 0; row < rows; row++) {
    admit(out, from, rows, row);
    const state = stateAt(out, row);
    admit(out, to, rows, row);
    setState(out, row, max(state, stateAt(out, row)));
    if (stateAt(out, row) != VALUE) continue;
    const first = dayAt(from, rows, row),
      last = dayAt(to, rows, row);
    let count: f64;
    if (ms != 0)
      count = floor(
        (startOfUnit(instantAt(to, rows, row), ms) - startOfUnit(instantAt(from, rows, row), ms)) / ms + 0.5,
      );
    else count = f64(days != 0 ? (last - first) / days : unitsTo(last, months, 0) - unitsTo(first, months, 0));
    setExact(out, rows, row, i64(count), 1);
  }
}

/** In the order of DATE_PARTS in src/kernels/kernels.ts. */
const enum Part {
  Year,
  Quarter,
  Month,
  Week,
  Day,
  DayOfWeek,
  IsoDayOfWeek,
  DayOfYear,
  Hour,
  Minute,
  Second,
  Millisecond,
  Epoch,
}

function dayOfYear(day: i32): i32 {
  return day - dayNumber(monthCountOf(day) / 12, 1, 1) + 1;
}

function calendarPart(part: Part, day: i32): i32 {
  const sinceMonday = (day + DAYS_FROM_MONDAY) % 7;
  if (part == Part.DayOfWeek) return (sinceMonday + 1) % 7;
  if (part == Part.IsoDayOfWeek) return sinceMonday + 1;
  if (part == Part.DayOfYear) return dayOfYear(day);
  // A week belongs to the year of its Thursday.
  if (part == Part.Week) return (dayOfYear(day - sinceMonday + 3) + 6) / 7;
  const months = monthCountOf(day);
  if (part == Part.Day) return day - firstOfMonth(months) + 1;
  return part == Part.Year ? months / 12 : part == Part.Month ? (months % 12) + 1 : (months % 12) / 3 + 1;
}

export function extractParts(out: usize, moments: usize, rows: usize, part: Part): void {
  for (let row: usize = 0; row < rows; row++) {
    if (!admit(out, moments, rows, row)) continue;
    const day = dayAt(moments, rows, row);
    if (part == Part.Epoch) {
      setExact(out, rows, row, i64(instantAt(moments, rows, row)), 1000);
    } else if (part < Part.Hour) {
      setExact(out, rows, row, calendarPart(part, day), 1);
    } else {
      const ms = i32(toWall(instantAt(moments, rows, row)) - f64(day) * DAY_MS);
      const clock = part == Part.Hour ? ms / 3600000 : part == Part.Minute ? (ms / 60000) % 60 : (ms / 1000) % 60;
      setExact(out, rows, row, part == Part.Millisecond ? ms % 60000 : clock, 1);
      if (ms < 0) setState(out, row, UNSURE);
    }
  }
}
