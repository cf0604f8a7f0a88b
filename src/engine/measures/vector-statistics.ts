// Each statistic of src/metrics/statistics.ts, gathered from vectors.
import type { BatchVectors } from "../../batch/batch-vectors.js";
import type { ColumnVectors } from "../../batch/column-vectors.js";
import { Dictionary } from "../../batch/dictionary.js";
import { DECIMAL, READ_OR_UNSURE } from "../../batch/vector.js";
import type { Vector } from "../../kernels/kernels.js";
import {
  type States,
  type Statistic,
  type StatisticName,
  type StatisticOptions,
  STATISTICS,
  writeExact,
} from "../../metrics/statistics.js";
import { DAY_MS } from "../../values/calendar.js";
import { addDecimals, shifted, ZERO } from "../../values/fraction.js";

export interface VectorAccumulator<State> {
  /** Takes in the rows whose state is VALUE, but for those that it makes UNSURE. */
  add(states: Vector): void;
  /** Hands over the state, and starts afresh. */
  take(): State;
}

type StartOnVectors<State> = (
  column: ColumnVectors,
  vectors: BatchVectors,
  options: StatisticOptions,
) => VectorAccumulator<State>;

// As assembly/statistics.ts has them.
const MAX_SCALE = 100;
const BUCKET_BYTES = 64;
const SEEN_DAYS_BYTES = 4 * 4096;

/** The column's decimals. Rows that are not exact there become unsure. */
function exactDecimals(states: Vector, column: ColumnVectors, { kernels, batch }: BatchVectors): Vector {
  const decimals = column.decimals();
  kernels.demandFlags(states, decimals, batch.rows, DECIMAL.exact);
  return decimals;
}

/** The same, with the nearest double for each. */
function nearestDecimals(states: Vector, column: ColumnVectors, vectors: BatchVectors): Vector {
  const decimals = exactDecimals(states, column, vectors);
  vectors.kernels.refineDoubles(states, decimals, vectors.batch.rows);
  return decimals;
}

function sums(
  column: ColumnVectors,
  vectors: BatchVectors,
  withSquares: boolean,
): VectorAccumulator<States["moments"]> {
  const { workspace, kernels, batch } = vectors;
  const buckets = workspace.allocate((2 * MAX_SCALE + 1) * BUCKET_BYTES);
  /** The number whose 32-bit digits have these totals, the lowest first. */
  const joined = (totals: bigint[]): bigint => totals.reduceRight((number, total) => (number << 32n) + total, 0n);
  return {
    add: (states) =>
      kernels.addDecimals(states, exactDecimals(states, column, vectors), batch.rows, buckets, withSquares),
    take() {
      let [sum, squares] = [ZERO, ZERO];
      for (let scale = -MAX_SCALE, at = buckets; scale <= MAX_SCALE; scale++, at += BUCKET_BYTES) {
        if (workspace.bytes[at] === 0) continue;
        const totals = [1, 2, 3, 4, 5, 6].map((place) => workspace.bytes.readBigInt64LE(at + 8 * place));
        sum = addDecimals(sum, shifted(joined(totals.slice(0, 2)), -scale));
        squares = addDecimals(squares, shifted(joined(totals.slice(2)), -2 * scale));
        workspace.bytes.fill(0, at, at + BUCKET_BYTES);
      }
      return { sum: writeExact(sum), squares: writeExact(squares) };
    },
  };
}

/** For a statistic whose kernel gives the state of one batch. */
function byBatches<State>(statistic: Statistic<State>, stateOf: (states: Vector) => State): VectorAccumulator<State> {
  let state = statistic.empty;
  return {
    add: (states) => void (state = statistic.merge(state, stateOf(states))),
    take() {
      const taken = state;
      state = statistic.empty;
      return taken;
    },
  };
}

export const VECTOR_STATISTICS: { [Name in StatisticName]: StartOnVectors<States[Name]> } = {
  count: () => ({ add() {}, take: () => null }),
  sum: (column, vectors) => sums(column, vectors, false),
  moments: (column, vectors) => sums(column, vectors, true),

  // The few candidates go to the row evaluator, which keeps their spelling.
  extremes: (column, vectors) => ({
    add: (states) => vectors.kernels.markExtremes(states, nearestDecimals(states, column, vectors), vectors.batch.rows),
    take: () => ({}),
  }),

  values(column, vectors) {
    const { workspace, kernels, batch } = vectors;
    const out = workspace.allocate(8 * (batch.capacity + 1));
    let values = new Float64Array(batch.capacity);
    let length = 0;
    return {
      add(states) {
        const count = kernels.gatherDoubles(out, states, nearestDecimals(states, column, vectors), batch.rows);
        if (length + count > values.length)
          values = STATISTICS.values.merge(values, new Float64Array(values.length)) as typeof values;
        values.set(workspace.doubles.subarray(out / 8, out / 8 + count), length);
        length += count;
      },
      take() {
        const taken = values.slice(0, length);
        length = 0;
        return taken;
      },
    };
  },

  lengths(column, { workspace, kernels, batch }) {
    const out = workspace.allocate(24);
    return byBatches(STATISTICS.lengths, (states) => {
      kernels.measureLengths(out, states, column.spans, column.stride, batch.rows);
      const [sum, min, max] = workspace.doubles.subarray(out / 8, out / 8 + 3);
      return min! > max! ? { sum: 0 } : { sum: sum!, min, max };
    });
  },

  latest(column, vectors, { format, endsDay }) {
    const moments = column.moments(format);
    return byBatches(STATISTICS.latest, (states) => {
      vectors.combine(states, states, moments(true), READ_OR_UNSURE);
      const instant = vectors.kernels.latestInstant(states, moments(true), vectors.batch.rows, endsDay ? DAY_MS : 0);
      return instant === -Infinity ? {} : { instant };
    });
  },

  days(column, vectors, { format }) {
    const { workspace, kernels, batch } = vectors;
    const moments = column.moments(format);
    const [out, seen] = [workspace.allocate(8 * batch.capacity), workspace.allocate(SEEN_DAYS_BYTES)];
    const days = new Set<number>();
    return {
      add(states) {
        vectors.combine(states, states, moments(false), READ_OR_UNSURE);
        const count = kernels.gatherNewDays(out, states, moments(false), batch.rows, seen);
        for (let place = 0; place < count; place++) days.add(workspace.doubles[out / 8 + place]!);
      },
      take() {
        const taken = [...days];
        days.clear();
        workspace.bytes.fill(0, seen, seen + SEEN_DAYS_BYTES);
        return taken;
      },
    };
  },

  frequencies(column, { workspace, kernels, batch }, { texts = [] }) {
    const table = Dictionary.of(
      workspace,
      texts.map((text) => text.normalize()),
    ).address;
    const counts = workspace.allocate(4 * texts.length);
    return {
      add: (states) => kernels.countListed(counts, states, column.spans, column.stride, batch.rows, table),
      take() {
        const taken = [...workspace.words.subarray(counts / 4, counts / 4 + texts.length)];
        workspace.words.fill(0, counts / 4, counts / 4 + texts.length);
        return taken;
      },
    };
  },
};
