// `increasing` and `decreasing`: compares each cell with the one before it, as validators/shared/order.ts does.
import { orderAt, UNORDERED } from "./fraction-order";
import { momentOrder } from "./moments";
import { keepIf } from "./states";
import { answerOf, FALSE, setState, stateAt, UNSURE, VALUE } from "./vector";

/**
 * On entry a row's state is VALUE where the rule applies to a cell with a value, and FALSE where it does not apply.
 * Afterwards it is VALUE only where the cell surely takes its turn in the order. The first of those stays unproved, as
 * does one that follows a row that is unsure. `numbers` are fractions; they or `moments` may be 0.
 */
export function keepOrdered(
  mask: usize,
  states: usize,
  numbers: usize,
  moments: usize,
  rows: usize,
  holds: u32,
  prefersDates: bool,
): void {
  let previous = rows;
  for (let row: usize = 0; row < rows; row++) {
    if (stateAt(states, row) == FALSE) continue;
    const isNumber = numbers != 0 && stateAt(numbers, row) == VALUE;
    const isDate = moments != 0 && stateAt(moments, row) == VALUE;
    if (stateAt(states, row) != VALUE || !(isNumber || isDate)) {
      setState(states, row, UNSURE);
      keepIf(mask, row, false);
      previous = rows;
      continue;
    }
    let order = UNORDERED;
    if (previous < rows) {
      const areNumbers = isNumber && stateAt(numbers, previous) == VALUE;
      if (isDate && stateAt(moments, previous) == VALUE && (prefersDates || !areNumbers)) {
        const difference = momentOrder(moments, row, moments, previous, rows);
        order = i32(difference > 0) - i32(difference < 0);
      } else if (areNumbers) {
        order = orderAt(numbers, row, numbers, previous, rows);
      }
    }
    keepIf(mask, row, order != UNORDERED && answerOf(holds, order < 0, order > 0) == VALUE);
    previous = row;
  }
}
