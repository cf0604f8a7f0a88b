// Rounds a decimal to the nearest double, as JavaScript's Number does.
//
// The number is carried as the sum of two doubles, which together hold some 106 bits. That settles the rounding unless
// it lies almost exactly between two doubles.
import { MAX_POWER, tenTo } from "./digits";
import { firstLane, secondLane, setState, thirdLane, UNSURE, VALUE } from "./vector";

/** Splits a double into two halves whose products are exact (Dekker). */
const SPLITTER: f64 = 134217729;

/** What rounding took from `a * b`. */
function productError(a: f64, b: f64): f64 {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** Whether the latest result is surely the nearest double, and not its neighbour. */
let isNearest = true;

/** `units / 10^scale`, for units from 0 to 9.21e18. */
function nearestDouble(units: i64, scale: i32): f64 {
  let high = f64(units);
  isNearest = true;
  if (scale == 0) return high;
  // One operation on exact operands rounds correctly.
  if (units >> 53 == 0 && abs(scale) <= MAX_POWER) return scale > 0 ? high / tenTo(scale) : high * tenTo(-scale);

  let low = f64(units - i64(high));
  while (scale != 0) {
    const step = min(abs(scale), MAX_POWER);
    const power = tenTo(step);
    if (scale > 0) {
      const quotient = high / power;
      low = (high - quotient * power - productError(quotient, power) + low) / power;
      high = quotient;
      scale -= step;
    } else {
      low = productError(high, power) + low * power;
      high *= power;
      scale += step;
    }
  }
  const doubt = high * 1e-27;
  isNearest = high + (low - doubt) == high + (low + doubt);
  return high + low;
}

/** For the rows whose state is VALUE, which must be exact: makes each double the nearest, or else the row unsure. */
export function refineDoubles(states: usize, decimals: usize, rows: usize): void {
  for (let first: usize = 0; first < rows; first += 16) {
    // The shift brings the flag SHORT to the top of each byte.
    const isShort = i8x16.bitmask(i8x16.shl(v128.load(decimals + first), 5));
    const isWanted = i8x16.bitmask(i8x16.eq(v128.load(states + first), i8x16.splat(VALUE)));
    for (let rest = isWanted & ~isShort; rest != 0 && first + ctz(rest) < rows; rest &= rest - 1) {
      const row = first + ctz(rest);
      const at = firstLane(decimals, rows) + 8 * row;
      const units = abs(load<i64>(secondLane(decimals, rows) + 8 * row));
      store<f64>(at, copysign(nearestDouble(units, load<i32>(thirdLane(decimals, rows) + 4 * row)), load<f64>(at)));
      if (!isNearest) setState(states, row, UNSURE);
    }
  }
}
