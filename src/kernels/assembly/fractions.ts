// Arithmetic that is either exact or knows how far off it may be.
//
// A row's lanes are a numerator and a positive denominator. When those would not fit 63 bits, the row holds an estimate
// instead: a double in the first lane, and in the second a bound on its error, negated so that the sign bit tells the
// two kinds apart. An answer is given only if it is the same throughout that bound. The exact cases must give what
// src/values/fraction.ts does.
import { EXACT, READ } from "./decimal-flags";
import { wholeTenTo } from "./digits";
import { rising } from "./host";
import { demandFlags, joinStates } from "./states";
import { firstLane, jointState, NULL, secondLane, setState, stateAt, thirdLane, UNSURE, VALUE } from "./vector";

const MAX_WHOLE: f64 = 9.2e18;
/** A little more than three roundings. */
const ROUNDING: f64 = 4e-16;

export function estimateOf(numerator: i64, denominator: i64): f64 {
  return denominator > 0 ? f64(numerator) / f64(denominator) : reinterpret<f64>(numerator);
}

export function errorOf(numerator: i64, denominator: i64): f64 {
  return denominator > 0 ? abs(estimateOf(numerator, denominator)) * ROUNDING : -reinterpret<f64>(denominator);
}

/** With room to add two such products. */
export function fits(a: i64, b: i64): bool {
  return abs(f64(a) * f64(b)) < MAX_WHOLE / 2;
}

export function setExact(out: usize, rows: usize, row: usize, numerator: i64, denominator: i64): void {
  setState(out, row, VALUE);
  store<i64>(firstLane(out, rows) + 8 * row, numerator);
  store<i64>(secondLane(out, rows) + 8 * row, denominator);
}

function setEstimate(out: usize, rows: usize, row: usize, value: f64, error: f64): void {
  const bound = error * 1.000001 + abs(value) * ROUNDING + 1e-290;
  setExact(out, rows, row, reinterpret<i64>(value), reinterpret<i64>(-bound));
  if (!(abs(value) + bound < 1e150)) setState(out, row, UNSURE);
}

export function numeratorAt(vector: usize, rows: usize, row: usize): i64 {
  return load<i64>(firstLane(vector, rows) + 8 * row);
}

export function denominatorAt(vector: usize, rows: usize, row: usize): i64 {
  return load<i64>(secondLane(vector, rows) + 8 * row);
}

/** Whether every numerator and denominator fits 31 bits, so that no product of two can overflow. */
export function areSmall(vector: usize, rows: usize): bool {
  const numerators = firstLane(vector, rows),
    denominators = secondLane(vector, rows);
  const half = i64x2.splat(i64(1) << 30);
  let seen = i64x2.splat(0);
  for (let row: usize = 0; row < rows; row += 2) {
    const at = min(row, rows - 2) * 8;
    seen = v128.or(seen, v128.or(i64x2.add(v128.load(numerators + at), half), v128.load(denominators + at)));
  }
  return rows > 1 && !v128.any_true(i64x2.shr_u(seen, 31));
}

/** `states` say which of the decimals are NULL. */
export function toFractions(out: usize, decimals: usize, states: usize, rows: usize): void {
  const numerators = firstLane(out, rows),
    denominators = secondLane(out, rows),
    scales = thirdLane(decimals, rows);
  memory.copy(out, states, rows);
  demandFlags(out, decimals, rows, READ);
  memory.copy(numerators, secondLane(decimals, rows), 8 * rows);
  for (let row: usize = 0; row < rows; row++) {
    // Nearly every row is exact with a usual scale, or is not read, and takes no more than this.
    for (; row < rows; row++) {
      const scale = load<u32>(scales + 4 * row);
      if (u32(scale > 18) | u32((stateAt(decimals, row) & (READ | EXACT)) == READ)) break;
      store<i64>(denominators + 8 * row, wholeTenTo(scale));
    }
    if (row == rows || stateAt(out, row) != VALUE) continue;
    const units = load<i64>(numerators + 8 * row);
    const zeros = -load<i32>(scales + 4 * row);
    if (stateAt(decimals, row) & EXACT && u32(zeros) <= 18 && fits(units, wholeTenTo(zeros))) {
      setExact(out, rows, row, units * wholeTenTo(zeros), 1);
    } else {
      const value = load<f64>(firstLane(decimals, rows) + 8 * row);
      setEstimate(out, rows, row, value, abs(value) * 1e-15);
    }
  }
}

/** `sign` is -1 to subtract. */
export function addFractions(out: usize, a: usize, b: usize, rows: usize, sign: i32): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, jointState(a, b, row));
    if (stateAt(out, row) != VALUE) continue;
    const an = numeratorAt(a, rows, row),
      ad = denominatorAt(a, rows, row);
    const bn = numeratorAt(b, rows, row),
      bd = denominatorAt(b, rows, row);
    if (ad == bd && ad > 0 && abs(f64(an) + f64(sign) * f64(bn)) < MAX_WHOLE) {
      setExact(out, rows, row, an + i64(sign) * bn, ad);
    } else if ((ad | bd) > 0 && fits(an, bd) && fits(bn, ad) && fits(ad, bd)) {
      setExact(out, rows, row, an * bd + i64(sign) * bn * ad, ad * bd);
    } else {
      const sum = estimateOf(an, ad) + f64(sign) * estimateOf(bn, bd);
      setEstimate(out, rows, row, sum, errorOf(an, ad) + errorOf(bn, bd));
    }
  }
}

/** `out` may be `a`. */
export function multiplyFractions(out: usize, a: usize, b: usize, rows: usize): void {
  if (areSmall(a, rows) && areSmall(b, rows)) {
    joinStates(out, a, b, rows);
    // The two lanes lie side by side.
    for (let at = firstLane(0, rows), end = secondLane(0, rows) + 8 * rows; at < end; at += 16) {
      v128.store(out + at, i64x2.mul(v128.load(a + at), v128.load(b + at)));
    }
    return;
  }
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, jointState(a, b, row));
    if (stateAt(out, row) != VALUE) continue;
    const an = numeratorAt(a, rows, row),
      ad = denominatorAt(a, rows, row);
    const bn = numeratorAt(b, rows, row),
      bd = denominatorAt(b, rows, row);
    if ((ad | bd) > 0 && fits(an, bn) && fits(ad, bd)) {
      setExact(out, rows, row, an * bn, ad * bd);
    } else {
      const x = estimateOf(an, ad),
        xError = errorOf(an, ad);
      const y = estimateOf(bn, bd),
        yError = errorOf(bn, bd);
      setEstimate(out, rows, row, x * y, abs(x) * yError + abs(y) * xError + xError * yError);
    }
  }
}

/** One divided by each, which for zero is NULL. */
export function invertFractions(out: usize, a: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, stateAt(a, row));
    if (stateAt(a, row) != VALUE) continue;
    const numerator = numeratorAt(a, rows, row),
      denominator = denominatorAt(a, rows, row);
    if (denominator < 0) {
      const value = estimateOf(numerator, denominator),
        error = errorOf(numerator, denominator);
      if (abs(value) <= 2 * error) setState(out, row, UNSURE);
      else setEstimate(out, rows, row, 1 / value, error / abs(value) / (abs(value) - error));
    } else if (numerator == 0) {
      setState(out, row, NULL);
    } else {
      setExact(out, rows, row, numerator < 0 ? -denominator : denominator, abs(numerator));
    }
  }
}

export function remainders(out: usize, a: usize, b: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, jointState(a, b, row));
    if (stateAt(out, row) != VALUE) continue;
    const an = numeratorAt(a, rows, row),
      ad = denominatorAt(a, rows, row);
    const bn = numeratorAt(b, rows, row),
      bd = denominatorAt(b, rows, row);
    const isExact = (ad | bd) == 1 || ((ad | bd) > 0 && fits(an, bd) && fits(bn, ad) && fits(ad, bd));
    if (!isExact) setState(out, row, UNSURE);
    else if (bn == 0) setState(out, row, NULL);
    else setExact(out, rows, row, (an * bd) % (bn * ad), ad * bd);
  }
}

/** In the order of ROUNDINGS in src/kernels/kernels.ts. */
enum Rounding {
  Floor,
  Ceiling,
  TowardsZero,
  HalfAwayFromZero,
}

function roundDouble(value: f64, rounding: Rounding): f64 {
  if (rounding == Rounding.Floor) return floor(value);
  if (rounding == Rounding.Ceiling) return ceil(value);
  return trunc(rounding == Rounding.TowardsZero ? value : value + copysign(0.5, value));
}

/** To whole numbers. */
export function roundFractions(out: usize, a: usize, rows: usize, rounding: Rounding): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, stateAt(a, row));
    if (stateAt(a, row) != VALUE) continue;
    const numerator = numeratorAt(a, rows, row),
      denominator = denominatorAt(a, rows, row);
    if (denominator < 0) {
      const value = estimateOf(numerator, denominator);
      const error = 2 * errorOf(numerator, denominator) + ROUNDING;
      const whole = roundDouble(value - error, rounding);
      if (abs(value) < 1e15 && whole == roundDouble(value + error, rounding)) setExact(out, rows, row, i64(whole), 1);
      else setState(out, row, UNSURE);
      continue;
    }
    let whole = numerator / denominator;
    const rest = numerator - whole * denominator;
    if (rounding == Rounding.Floor) whole -= i64(rest < 0);
    if (rounding == Rounding.Ceiling) whole += i64(rest > 0);
    if (rounding == Rounding.HalfAwayFromZero && abs(rest) >= denominator - abs(rest)) whole += rest < 0 ? -1 : 1;
    setExact(out, rows, row, whole, 1);
  }
}

export function absoluteValues(out: usize, a: usize, rows: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    const numerator = numeratorAt(a, rows, row),
      denominator = denominatorAt(a, rows, row);
    const size = denominator > 0 ? abs(numerator) : reinterpret<i64>(abs(reinterpret<f64>(numerator)));
    setExact(out, rows, row, size, denominator);
    setState(out, row, stateAt(a, row));
  }
}

/** A root, a logarithm or `exp`. Since it rises, its value lies between those at the two ends of the error. */
export function applyRising(out: usize, a: usize, rows: usize, which: i32): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, stateAt(a, row));
    if (stateAt(a, row) != VALUE) continue;
    const numerator = numeratorAt(a, rows, row),
      denominator = denominatorAt(a, rows, row);
    const value = estimateOf(numerator, denominator);
    const error = 4 * errorOf(numerator, denominator);
    const low = rising(which, value - error);
    const high = rising(which, value + error);
    setEstimate(out, rows, row, low, abs(high - low) + abs(high) * 4 * ROUNDING);
  }
}
