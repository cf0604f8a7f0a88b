// Converts between instants and the wall clock of the table's zone, step for step as src/values/zone.ts does.
//
// JavaScript is asked once about each day. An entry of the cache is the day (plus a bias, so that none is zero), the
// offsets at its start and its end, and the instant at which the one gives way to the other.
import { DAY_MS, dayOf } from "./calendar";
import { describeDay } from "./host";

const ENTRY_BYTES: usize = 24;
const CACHED_DAYS = 1 << 15;
const BIAS = 1 << 30;

/** 0 for UTC. */
let cache: usize = 0;

/** `address` has room for the cache. */
export function useZone(address: usize): void {
  cache = address;
}

export function isUtc(): bool {
  return cache == 0;
}

function offsetAt(instant: f64): f64 {
  const day = dayOf(instant);
  const entry = cache + ENTRY_BYTES * (day & (CACHED_DAYS - 1));
  if (load<i32>(entry) != day + BIAS) {
    store<i32>(entry, day + BIAS);
    describeDay(day, entry);
  }
  return f64(instant < load<f64>(entry, 16) ? load<i32>(entry, 4) : load<i32>(entry, 8));
}

export function toWall(instant: f64): f64 {
  return isUtc() ? instant : instant + offsetAt(instant);
}

/** A time that occurs twice is the earlier one; a time that the clocks skipped moves forward. */
export function toInstant(wall: f64): f64 {
  if (isUtc()) return wall;
  const before = offsetAt(wall - DAY_MS);
  const after = offsetAt(wall + DAY_MS);
  const isAfterChange = before != after && offsetAt(wall - before) != before && offsetAt(wall - after) == after;
  return wall - (isAfterChange ? after : before);
}
