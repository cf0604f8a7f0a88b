// A vector of moments. Its lanes are milliseconds on the wall clock, the instant, and the nanoseconds below the
// millisecond together with the flag HAS_TIME.
import { addMonths, DAY_MS, dayOf, isOrdinaryDay } from "./calendar";
import { keepIf } from "./states";
import { firstLane, secondLane, setState, stateAt, thirdLane, VALUE } from "./vector";
import { toInstant, toWall } from "./zone";

export const HAS_TIME: i32 = 1 << 30;

export function wallAt(moments: usize, rows: usize, row: usize): f64 {
  return load<f64>(firstLane(moments, rows) + 8 * row);
}

export function instantAt(moments: usize, rows: usize, row: usize): f64 {
  return load<f64>(secondLane(moments, rows) + 8 * row);
}

export function detailAt(moments: usize, rows: usize, row: usize): i32 {
  return load<i32>(thirdLane(moments, rows) + 4 * row);
}

export function setMoment(out: usize, rows: usize, row: usize, wall: f64, instant: f64, detail: i32): void {
  setState(out, row, VALUE);
  store<f64>(firstLane(out, rows) + 8 * row, wall);
  store<f64>(secondLane(out, rows) + 8 * row, instant);
  store<i32>(thirdLane(out, rows) + 4 * row, detail);
}

/** Negative, zero or positive. */
export function momentOrder(a: usize, aRow: usize, b: usize, bRow: usize, rows: usize): f64 {
  const nanoseconds = (detailAt(a, rows, aRow) & ~HAS_TIME) - (detailAt(b, rows, bRow) & ~HAS_TIME);
  // Instants are whole milliseconds, so the nanoseconds count only in a tie.
  return instantAt(a, rows, aRow) - instantAt(b, rows, bRow) + f64(nanoseconds) * 1e-7;
}

/** Works out the instants that parsing has left as NaN. Most rules go by days, and never need them. */
export function placeMoments(moments: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    if (stateAt(moments, row) != VALUE || !isNaN(instantAt(moments, rows, row))) continue;
    store<f64>(secondLane(moments, rows) + 8 * row, toInstant(wallAt(moments, rows, row)));
  }
}

/** A day that is the offset away from `origin`, or one near that which lies on the same side of `day`. */
function dayAfter(origin: f64, months: i32, days: f64, day: f64): f64 {
  // No run of months differs from as many average ones by a week.
  const rough = origin + f64(months) * 30.436875 + days;
  if (months == 0 || abs(day - rough) > 7) return rough;
  return isOrdinaryDay(origin + f64(31 * min(months, 0))) ? f64(addMonths(i32(origin), months)) + days : NaN;
}

function instantAfter(origins: usize, rows: usize, row: usize, months: i32, days: f64, ms: f64): f64 {
  const origin = dayOf(wallAt(origins, rows, row));
  if (!isOrdinaryDay(f64(origin + 31 * min(months, 0)))) return NaN;
  const moved = f64(addMonths(origin, months) - origin) + days;
  const instant = instantAt(origins, rows, row);
  return (moved == 0 ? instant : toInstant(toWall(instant) + moved * DAY_MS)) + ms;
}

/** Moments between two offsets, in either order, from those of `origins`. An open end has infinite `ms`. */
export function keepMomentsAround(
  moments: usize,
  origins: usize,
  rows: usize,
  mask: usize,
  byDay: bool,
  monthsA: i32,
  daysA: f64,
  msA: f64,
  monthsB: i32,
  daysB: f64,
  msB: f64,
): void {
  for (let row: usize = 0; row < rows; row++) {
    if (stateAt(moments, row) != VALUE || stateAt(origins, row) != VALUE) {
      keepIf(mask, row, false);
      continue;
    }
    const at = byDay ? floor(wallAt(moments, rows, row) / DAY_MS) : instantAt(moments, rows, row);
    const origin = floor(wallAt(origins, rows, row) / DAY_MS);
    const a = byDay ? dayAfter(origin, monthsA, daysA, at) : instantAfter(origins, rows, row, monthsA, daysA, msA);
    const b = byDay
      ? dayAfter(origin, monthsB, daysB, at) + msB
      : instantAfter(origins, rows, row, monthsB, daysB, msB);
    keepIf(mask, row, (at >= a && at <= b) || (at >= b && at <= a));
  }
}
