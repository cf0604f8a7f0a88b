// Takes in the rows whose state is VALUE. A kernel makes a row UNSURE to leave it to the row evaluator.
import { dayOf } from "./calendar";
import { countCodePoints } from "./cells";
import { MAX_SCALE, SHORT } from "./decimal-flags";
import { lookUp } from "./dictionary";
import { detailAt, HAS_TIME, instantAt, wallAt } from "./moments";
import { endOf, startOf } from "./span";
import { findState } from "./states";
import { firstLane, secondLane, setState, stateAt, thirdLane, UNSURE, VALUE } from "./vector";

const HALF: u64 = 0xffffffff;
const BUCKET_BYTES: usize = 64;

function increase(at: usize, by: u64): void {
  store<u64>(at, load<u64>(at) + by);
}

/**
 * Adds exact decimals into a bucket for each scale, from -MAX_SCALE up. A bucket is 64-bit totals of 32-bit digits,
 * which billions of rows cannot overflow: whether it is used, two digits of the sum, and four of the sum of squares.
 */
export function addDecimals(states: usize, decimals: usize, rows: usize, buckets: usize, withSquares: bool): void {
  for (let row: usize = 0; row < rows; row++) {
    if (stateAt(states, row) != VALUE) continue;
    const units = load<i64>(secondLane(decimals, rows) + 8 * row);
    const bucket = buckets + BUCKET_BYTES * (load<i32>(thirdLane(decimals, rows) + 4 * row) + MAX_SCALE);
    store<u64>(bucket, 1);
    increase(bucket + 8, units & HALF);
    increase(bucket + 16, units >> 32);
    if (!withSquares) continue;
    const low = u64(abs(units)) & HALF,
      high = u64(abs(units)) >> 32;
    increase(bucket + 24, (low * low) & HALF);
    increase(bucket + 32, ((low * low) >> 32) + 2 * ((low * high) & HALF));
    if (high == 0) continue;
    increase(bucket + 40, 2 * ((low * high) >> 32) + ((high * high) & HALF));
    increase(bucket + 48, (high * high) >> 32);
  }
}

function isSameDecimal(decimals: usize, rows: usize, a: usize, b: usize): bool {
  if (stateAt(decimals, a) & stateAt(decimals, b) & SHORT) return true;
  const units = secondLane(decimals, rows),
    scales = thirdLane(decimals, rows);
  return load<i64>(units + 8 * a) == load<i64>(units + 8 * b) && load<i32>(scales + 4 * a) == load<i32>(scales + 4 * b);
}

/** Leaves to the row evaluator the first least and greatest of exact decimals, and any that doubles cannot tell from them. */
export function markExtremes(states: usize, decimals: usize, rows: usize): void {
  const values = firstLane(decimals, rows);
  let least = findState(states, 0, rows, VALUE);
  if (least == rows) return;
  let greatest = least;
  let low = load<f64>(values + 8 * least),
    high = low;
  for (let row = least + 1; row < rows; row++) {
    const value = load<f64>(values + 8 * row);
    if (stateAt(states, row) != VALUE || (value > low && value < high)) continue;
    if (value < low) {
      low = value;
      least = row;
    } else if (value > high) {
      high = value;
      greatest = row;
    } else if (!isSameDecimal(decimals, rows, row, value == low ? least : greatest)) {
      setState(states, row, UNSURE);
    }
  }
  setState(states, least, UNSURE);
  setState(states, greatest, UNSURE);
}

/** Copies the first lane's doubles side by side. Returns how many there are. */
export function gatherDoubles(out: usize, states: usize, vector: usize, rows: usize): usize {
  let count: usize = 0;
  for (let row: usize = 0; row < rows; row++) {
    store<f64>(out + 8 * count, load<f64>(firstLane(vector, rows) + 8 * row));
    count += usize(stateAt(states, row) == VALUE);
  }
  return count;
}

/** Writes three doubles: the sum of the lengths, the least and the greatest. */
export function measureLengths(out: usize, states: usize, cell: usize, stride: usize, rows: usize): void {
  let sum: u32 = 0,
    least = u32.MAX_VALUE,
    greatest: u32 = 0;
  for (let row: usize = 0; row < rows; row++, cell += stride) {
    if (stateAt(states, row) != VALUE) continue;
    const length = countCodePoints(startOf(cell), endOf(cell));
    sum += length;
    least = min(least, length);
    greatest = max(greatest, length);
  }
  store<f64>(out, f64(sum));
  store<f64>(out, f64(least), 8);
  store<f64>(out, f64(greatest), 16);
}

/** A date without a time counts as `dayLength` later than its start. */
export function latestInstant(states: usize, moments: usize, rows: usize, dayLength: f64): f64 {
  let latest: f64 = -Infinity;
  for (let row: usize = 0; row < rows; row++) {
    const instant = instantAt(moments, rows, row) + (detailAt(moments, rows, row) & HAS_TIME ? 0 : dayLength);
    if (stateAt(states, row) == VALUE && instant > latest) latest = instant;
  }
  return latest;
}

/** Lists as doubles the days that `seen`, a cache of 4,096 words, does not hold. Returns how many there are. */
export function gatherNewDays(out: usize, states: usize, moments: usize, rows: usize, seen: usize): usize {
  let count: usize = 0;
  for (let row: usize = 0; row < rows; row++) {
    if (stateAt(states, row) != VALUE) continue;
    const day = dayOf(wallAt(moments, rows, row));
    const entry = seen + 4 * (day & 4095);
    // The bias keeps every day from looking like an empty entry.
    if (load<i32>(entry) == day + (1 << 30)) continue;
    store<i32>(entry, day + (1 << 30));
    store<f64>(out + 8 * count++, f64(day));
  }
  return count;
}

/** Counts each cell under its number in the dictionary. One that is not there is unsure. */
export function countListed(counts: usize, states: usize, cell: usize, stride: usize, rows: usize, table: usize): void {
  for (let row: usize = 0; row < rows; row++, cell += stride) {
    if (stateAt(states, row) != VALUE) continue;
    const place = lookUp(table, startOf(cell), endOf(cell));
    if (place < 0) setState(states, row, UNSURE);
    else store<u32>(counts + 4 * place, load<u32>(counts + 4 * place) + 1);
  }
}
