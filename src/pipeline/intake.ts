import { structural } from "../engine/row/row-checker.js";
import { wordsFor } from "../messages/wording.js";
import { refusalAfter } from "../read/refusals.js";
import type { Note } from "../read/rows.js";
import type { Finding } from "../results.js";
import { plural, quote } from "../values/text.js";
import { admitHeader } from "../verdict/header.js";
import type { InputState, RunState } from "../verdict/run-state.js";
import type { Observer } from "./observers/observer.js";
import type { OpenTable } from "./opener.js";

/** Counts one opened table, from its header to its last row, and yields its findings. */
export async function* takeIn(
  opened: OpenTable,
  position: InputState,
  runState: RunState,
  observers: readonly Observer[],
  note: Note,
): AsyncGenerator<Finding[], void> {
  const { plan, header, results } = opened;
  for (const observer of observers) await observer.begin?.(opened, position);
  const heard = (findings: Finding[]): Finding[] => {
    for (const observer of observers) observer.absorbHeader?.(findings, position);
    return findings;
  };
  if (results === undefined) {
    position.tableState.hasBadHeader = true;
    for (const aggregate of position.tableState.aggregates)
      aggregate.copy?.addColumns(plan.columns.map(({ label }) => label));
    yield heard([
      runState.add(position, structural("empty_input"), { value: null, message: wordsFor({ code: "empty_input" }) }),
    ]);
    return;
  }
  yield heard(admitHeader(header, plan, position, runState));
  if (runState.hasStopped) return;

  let blankRows = 0;
  let unseen: Set<string> | undefined;
  for await (const result of results) {
    const findings = runState.absorb(position, plan, result);
    for (const observer of observers) await observer.absorb?.(result, findings, position);
    yield findings;
    if (runState.hasStopped) return;
    if (result.refusal !== undefined) throw refusalAfter(position.rows, result.refusal);
    blankRows += result.blankRows;
    unseen = new Set(result.unseen.filter((label) => unseen?.has(label) ?? true));
  }

  if (blankRows > 0) note(`skipped ${plural(blankRows, "empty row")}; blank_rows = "keep" under [source] checks them`);
  for (const label of position.rows > 0 ? unseen! : [])
    note(`the rule file names ${quote(label)}, which no record has; check its spelling`);
}
