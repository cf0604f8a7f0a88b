// Rounds a decimal to the nearest double, as JavaScript's Number does.
//
// The number is carried as the sum of two doubles, which together hold some 106 bits. That settles the rounding unless
// it lies almost exactly between two doubles.
import { MAX_POWER, tenTo } from "./digits";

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
export let isNearest = true;

/** `units / 10^scale`, for units from 0 to 9.21e18. */
export function nearestDouble(units: i64, scale: i32): f64 {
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
