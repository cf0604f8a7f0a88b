// Converts between the engine's results and those of format 2.
import { type BlockResult, emptyResult, type Sequence } from "../engine/block-result.js";
import type { Measure } from "../engine/measures/measure.js";
import type { Failure } from "../messages/failure.js";
import { type PartitionedKeys, partitionKeys } from "../spill/key-partitions.js";
import { measureName, type StoredResult } from "./format-2.js";

export function nameOfMeasure(measure: Measure): string {
  const named = (kind: string, settings?: object): string =>
    measureName(kind, measure.columns, measure.when?.written, { ...settings });
  switch (measure.kind) {
    case "statistic":
      return named(measure.statistic, measure.options);
    case "keys": {
      const { skipsMissing, skipsPartial, trims, byNumber, failuresOf } = measure;
      return named("keys", { skipsMissing, skipsPartial, trims, byNumber, failuresOf });
    }
    case "copy":
      return named("copy", { types: measure.types });
    default:
      return named(measure.kind);
  }
}

/** `measures` are those of the result. Hashes mean nothing to another process, so keys are stored without their bounds. */
export function storeResult(result: BlockResult, measures: readonly Measure[]): StoredResult {
  const { rows, lines, blankRows, findings, sequences, partials, unseen, packedRows, refusal } = result;
  return {
    rows,
    lines,
    blankRows,
    templates: findings.templates.map(({ index, ...template }) => ({ rule: index, ...template })),
    findings: { templates: findings.kinds, rows: findings.rows, lines: findings.lines, values: findings.values },
    sequences,
    measures: partials.map(({ rows, count, unreadable, data }, place) => ({
      rows,
      count,
      unreadable,
      state: measures[place]!.kind === "keys" ? (data as PartitionedKeys).words : data,
    })),
    unseen,
    failingRows: packedRows,
    refusal: refusal,
  };
}

/** `places` has, for each measure that the run takes, its place among those stored. */
export function restoreResult(stored: StoredResult, places: readonly number[]): BlockResult {
  const { rows, lines, blankRows, templates, findings, sequences, measures, unseen, failingRows, refusal } = stored;
  return {
    ...emptyResult(),
    rows,
    lines,
    blankRows,
    findings: {
      templates: templates.map(({ rule, column, failure, ...template }) => ({
        index: rule,
        column,
        failure: failure as Failure,
        ...template,
      })),
      kinds: findings.templates,
      rows: findings.rows,
      lines: findings.lines,
      values: findings.values,
    },
    sequences: sequences as Sequence[],
    partials: places.map((place) => {
      const { rows, count, unreadable, state } = measures[place]!;
      return { rows, count, unreadable: unreadable, data: state instanceof Uint32Array ? partitionKeys(state) : state };
    }),
    unseen,
    packedRows: failingRows,
    refusal: refusal as Failure | undefined,
  };
}
