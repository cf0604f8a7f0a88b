// Compares the fractions and estimates of fractions.ts. An order is given only if it holds throughout both errors.
import { areSmall, denominatorAt, errorOf, estimateOf, fits, numeratorAt } from "./fractions";
import { keepAnswersWhereKnown } from "./states";
import { answerOf, FALSE, firstLane, jointState, secondLane, setState, stateAt, UNSURE, VALUE } from "./vector";

/** What `orderOf` gives where it cannot tell. */
export const UNORDERED = 2;

/** -1, 0 or 1; or UNORDERED. */
function orderOf(an: i64, ad: i64, bn: i64, bd: i64): i32 {
  if (ad == bd && ad > 0) return i32(an > bn) - i32(an < bn);
  if ((ad | bd) > 0 && fits(an, bd) && fits(bn, ad)) return i32(an * bd > bn * ad) - i32(an * bd < bn * ad);
  const difference = estimateOf(an, ad) - estimateOf(bn, bd);
  if (!(abs(difference) > 2 * (errorOf(an, ad) + errorOf(bn, bd)))) return UNORDERED;
  return difference < 0 ? -1 : 1;
}

export function orderAt(a: usize, aRow: usize, b: usize, bRow: usize, rows: usize): i32 {
  return orderOf(
    numeratorAt(a, rows, aRow),
    denominatorAt(a, rows, aRow),
    numeratorAt(b, rows, bRow),
    denominatorAt(b, rows, bRow),
  );
}

export function compareFractions(out: usize, a: usize, b: usize, rows: usize, holds: u32): void {
  if (areSmall(a, rows) && areSmall(b, rows)) {
    const an = firstLane(a, rows),
      ad = secondLane(a, rows),
      bn = firstLane(b, rows),
      bd = secondLane(b, rows);
    for (let row: usize = 0, at: usize = 0; row < rows; row++, at += 8) {
      const left = load<i64>(an + at) * load<i64>(bd + at),
        right = load<i64>(bn + at) * load<i64>(ad + at);
      setState(out, row, answerOf(holds, left < right, left > right));
    }
    return keepAnswersWhereKnown(out, a, b, rows);
  }
  for (let row: usize = 0; row < rows; row++) {
    let state = jointState(a, b, row);
    if (state == VALUE) {
      const order = orderAt(a, row, b, row, rows);
      state = order == UNORDERED ? UNSURE : answerOf(holds, order < 0, order > 0);
    }
    setState(out, row, state);
  }
}

/** Whether each is among the `count` numbers at `list`, which are in ascending order and take 16 bytes each. */
export function findFractions(out: usize, a: usize, rows: usize, list: usize, count: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    setState(out, row, stateAt(a, row));
    if (stateAt(a, row) != VALUE) continue;
    const numerator = numeratorAt(a, rows, row),
      denominator = denominatorAt(a, rows, row);
    let state = FALSE;
    for (let low: usize = 0, high = count; low < high;) {
      const middle = (low + high) >> 1;
      const order = orderOf(numerator, denominator, load<i64>(list + 16 * middle), load<i64>(list + 16 * middle, 8));
      if (order == 0 || order == UNORDERED) {
        state = order == 0 ? VALUE : UNSURE;
        break;
      }
      low = select(middle + 1, low, order > 0);
      high = select(high, middle, order > 0);
    }
    setState(out, row, state);
  }
}
