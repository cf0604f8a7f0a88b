// Judges unique and reference rules, once all rows are in.
import type { FindingTemplate } from "../engine/block-result.js";
import { lateFailure, shownValue } from "../engine/messages.js";
import type { Failure } from "../messages/failure.js";
import { wordsFor } from "../messages/wording.js";
import type { Finding } from "../results.js";
import { findOrphans, findRepeats, type OnFault } from "../spill/key-search.js";
import { type LateFinding, LateFindings } from "../spill/late-findings.js";
import type { Spill } from "../spill/spool.js";
import type { Cell } from "../values/cell.js";
import type { RunState } from "./run-state.js";
import type { RuleState, TableState } from "./table-state.js";

const BATCH = 4096;

export interface LateBatch {
  findings: Finding[];
  /** For each finding, its row through all inputs. */
  runRows: number[];
  /** Likewise the row that it repeats, or 0. */
  firstRunRows: number[];
  /** Likewise its rule's place in its table, and its failure. */
  templates: Pick<FindingTemplate, "index" | "failure">[];
}

interface KeyRule {
  counted: RuleState;
  index: number;
}

/** Yields their findings in row order. */
export async function* judgeKeys(
  tableStates: readonly TableState[],
  runState: RunState,
  spill: Spill,
): AsyncGenerator<LateBatch> {
  const late = new LateFindings(spill);
  const causes: KeyRule[] = tableStates.flatMap(({ rules }) => rules.map((counted, index) => ({ counted, index })));
  for (const [place, { counted }] of causes.entries()) {
    await search(counted, (...fault) => late.add(place, ...fault));
  }

  const isNewlyInvalid = absenceTest(runState.invalid ?? []);
  const rank = (runRow: number, cause: number): number =>
    (runState.positionOf(runRow).places.get(causes[cause]!.index) ?? 0) * causes.length + cause;
  let batch: LateBatch = { findings: [], runRows: [], firstRunRows: [], templates: [] };
  for (const found of late.sorted(rank)) {
    const { counted, index } = causes[found.cause]!;
    counted.failingRows++;
    if (counted.rule.severity === "error" && isNewlyInvalid(found.row)) runState.invalidRows++;
    const { finding, failure } = findingOf(found, causes[found.cause]!, runState);
    batch.findings.push(finding);
    batch.runRows.push(found.row);
    batch.firstRunRows.push(found.firstRow);
    batch.templates.push({ index, failure });
    if (runState.hasStopped) break;
    if (batch.findings.length < BATCH) continue;
    yield batch;
    batch = { findings: [], runRows: [], firstRunRows: [], templates: [] };
  }
  yield batch;
}

async function search(counted: RuleState, onFault: OnFault): Promise<void> {
  if (counted.key === undefined) return;
  const { demand, own, parent } = counted.key;
  counted.hasRun &&= !own.isLost && (parent === undefined || (parent.tableState.hasInput && !parent.aggregate.isLost));
  if (!counted.hasRun) return;
  counted.failingValues = await (parent
    ? findOrphans(own.keys!, parent.aggregate.keys!, demand.parent!.isForbidden, onFault)
    : findRepeats(own.keys!, demand.reportsFirst === true, onFault));
}

function findingOf(
  { row, line, firstRow, value }: LateFinding,
  { counted: { rule, key }, index }: KeyRule,
  runState: RunState,
): { finding: Finding; failure: Failure } {
  const position = runState.positionOf(row);
  const first = firstRow === 0 ? undefined : runState.positionOf(firstRow);
  const first_row = first && firstRow - first.rowsBefore;
  const first_file = first === undefined || first === position ? undefined : (first.file ?? "-");
  const repeated = first && firstRow !== row ? { first: { row: first_row!, file: first_file } } : undefined;
  const cell: Cell = {
    text: value,
    type: "text",
    isSensitive: value !== "" && position.tableState.isSensitive(rule.column),
  };
  const failure = lateFailure(rule, cell, { ...key!.demand.failure, ...repeated });
  const finding = runState.add(
    position,
    { ...rule, index },
    {
      row: row - position.rowsBefore,
      line: position.lines === undefined ? undefined : line,
      column: rule.column,
      value: shownValue(cell),
      message: wordsFor(failure, rule),
    },
  );
  if (first_row !== undefined) finding.first_row = first_row;
  if (first_file !== undefined) finding.first_file = first_file;
  return { finding, failure };
}

/** Tells whether a number is neither in the ascending list nor asked about before. They must be asked in order. */
export function absenceTest(ascending: Iterable<number>): (value: number) => boolean {
  const iterator: Iterator<number, unknown> = ascending[Symbol.iterator]();
  let next = -Infinity;
  let asked = -Infinity;
  return (value) => {
    while (next < value) {
      const result = iterator.next();
      next = result.done ? Infinity : result.value;
    }
    const isAbsent = value !== next && value !== asked;
    asked = value;
    return isAbsent;
  };
}
