// Compiles conditions to kernel calls.
import type { BatchVectors } from "../../batch/batch-vectors.js";
import { CELL_TYPES } from "../../batch/span-batch.js";
import { AND, FALSE, firstLane, NULL, OR, secondLane, stateTable, TRUE, VALUE } from "../../batch/vector.js";
import type { Vector } from "../../kernels/kernels.js";
import { DAY_MS } from "../../values/calendar.js";
import { ABSENT } from "../../values/cell.js";
import type { BoundBatch } from "./bound-batch.js";
import type { ColumnTest, Condition } from "./condition.js";
import { numberFinder } from "./sql/constants.js";

/** Zeroes the mask's byte for each row of the current batch in which the condition is not proved. */
export type Pass = (mask: Vector) => void;

const MAX_LENGTH = 2 ** 31 - 1;

const keeping = (...states: number[]): number =>
  stateTable((proved, state) => proved === TRUE && states.includes(state));

export function compilePass(condition: Condition, bound: BoundBatch): Pass {
  const { vectors, batch } = bound;
  if ("column" in condition) return columnPass(condition, vectors);
  if (condition.kind === "answer") {
    const table = keeping(...condition.answers.map((answer) => (answer === null ? NULL : Number(answer))));
    const answers = bound.answersOf(condition.predicate);
    return (mask) => vectors.combine(mask, mask, answers(), table);
  }
  const passes = condition.of.map((part) => compilePass(part, bound));
  if (condition.kind === "all") {
    return (mask) => {
      for (let at = 0; at < passes.length; at++) passes[at]!(mask);
    };
  }
  function tryEach(mask: Vector): void {
    const proved = vectors.fill(vectors.temporary(), FALSE);
    const trial = vectors.temporary();
    for (const pass of passes) {
      pass(vectors.fill(trial, TRUE));
      if (vectors.find(vectors.combine(proved, proved, trial, OR), FALSE) === batch.rows) return;
    }
    vectors.combine(mask, mask, proved, AND);
  }
  return (mask) => vectors.scoped(tryEach, mask);
}

function columnPass(test: ColumnTest, vectors: BatchVectors): Pass {
  const { batch, kernels } = vectors;
  const { column } = test;
  switch (test.kind) {
    case "present":
    case "missing": {
      const table = keeping(test.kind === "present" ? VALUE : NULL);
      return (mask) => vectors.combine(mask, mask, column.presence(), table);
    }
    case "types": {
      const types = test.types.reduce((bits, type) => bits | (1 << CELL_TYPES.indexOf(type)), 0);
      return (mask) => {
        if (column.index !== ABSENT) kernels.keepTypes(column.tags, column.tagStride, batch.rows, mask, types);
        else if (!test.types.includes("absent")) vectors.fill(mask, FALSE);
      };
    }
    case "length": {
      const [min, max] = [Math.min(test.min, MAX_LENGTH), Math.min(test.max, MAX_LENGTH)];
      const isAlwaysNeeded = min > 0 || column.fallback.length > max;
      return (mask) => {
        if (isAlwaysNeeded || batch.longest > max)
          kernels.keepLengths(column.spans, column.stride, batch.rows, mask, min, max);
      };
    }
    case "languages": {
      const pass = vectors.languagePass(test.states);
      return (mask) => pass.run(column.spans, column.stride, mask);
    }
    case "listed": {
      const table = vectors.setOf(test.texts);
      return (mask) => kernels.keepListed(column.spans, column.stride, batch.rows, mask, table, test.isListed);
    }
    case "number": {
      const { min, max, whole } = test;
      return (mask) =>
        kernels.keepNumbers(column.decimals(), batch.rows, mask, min, max, whole, column.tags, column.tagStride);
    }
    case "listedNumber": {
      const findIn = numberFinder(test.numbers, vectors);
      const table = keeping(Number(test.isListed));
      const keep = (mask: Vector): void => {
        const found = vectors.temporary();
        findIn(found, column.fractions(vectors.temporary()));
        vectors.combine(mask, mask, found, table);
      };
      return (mask) => vectors.scoped(keep, mask);
    }
    case "date": {
      const { unit, min, max } = test;
      const moments = column.moments(test.format);
      if (unit === "instant")
        return (mask) => kernels.keepBetween(secondLane(moments(true), batch.rows), batch.rows, mask, min, max);
      const [earliest, latest] = [min * DAY_MS, (max + 1) * DAY_MS - 1];
      return (mask) => kernels.keepBetween(firstLane(moments(false), batch.rows), batch.rows, mask, earliest, latest);
    }
    case "dateAround": {
      const { ends, open, unit } = test.range;
      const [a, b] = ends;
      const byDay = unit === "day";
      const [moments, origins] = [column.moments(test.format), test.origin.moments(test.format)];
      const farMs = open === undefined ? b.ms : open === "past" ? -Infinity : Infinity;
      return (mask) =>
        kernels.keepMomentsAround(
          moments(!byDay),
          origins(!byDay),
          batch.rows,
          mask,
          byDay,
          a.months,
          a.days,
          a.ms,
          b.months,
          b.days,
          farMs,
        );
    }
  }
}
