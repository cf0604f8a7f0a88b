// Takes in an input's header: what is wrong with it, and which rules and measures it lets run.
import { suggest } from "../config/nearest.js";
import { bind } from "../engine/binding.js";
import type { Plan } from "../engine/plan.js";
import { structural } from "../engine/row/row-checker.js";
import { RowcheckError } from "../errors.js";
import { wordsFor } from "../messages/wording.js";
import type { Header } from "../read/rows.js";
import type { Finding } from "../results.js";
import { ABSENT } from "../values/cell.js";
import { quote } from "../values/text.js";
import type { InputState, RunState } from "./run-state.js";

/** `header` is absent where each record brings its own keys. */
export function admitHeader(
  header: Header | undefined,
  plan: Plan,
  position: InputState,
  runState: RunState,
): Finding[] {
  const { fields, places, problems, lost } = bind(plan, header?.names ?? [], header ? "table" : "record");
  const unknown = plan.columns.find(({ slot, isOnlyInSql }) => isOnlyInSql && lost.has(slot));
  if (unknown !== undefined) {
    throw new RowcheckError(
      `a SQL predicate names ${quote(unknown.name)}, which is no column here; ${suggest(unknown.name, header!.names)}`,
    );
  }

  const { rules, aggregates } = position.tableState;
  const isLost = ({ reads }: { reads: number[] }): boolean => reads.some((slot) => lost.has(slot));
  for (const column of plan.columns.filter(({ slot }) => !lost.has(slot))) {
    const { index } = places[column.slot]!;
    for (const rule of column.rules.filter((each) => !isLost(each))) {
      rules[rule.index]!.hasRun = true;
      if (rules[rule.index]!.key)
        position.places.set(rule.index, index === ABSENT ? fields.length + column.slot : index);
    }
  }
  for (const rule of plan.sharedRules) rules[rule.index]!.hasRun ||= !isLost(rule);
  aggregates.forEach((aggregate, place) => {
    aggregate.isLost ||= isLost(plan.measures[place]!);
    aggregate.layouts?.push({ names: [...(header?.names ?? [])], isOfKeys: header === undefined });
    aggregate.copy?.addColumns(fields.map(({ label }) => label));
  });

  position.tableState.hasBadHeader ||= problems.length > 0;
  return problems.flatMap(({ op, column, failure, rule }) => {
    if (runState.hasStopped) return [];
    if (rule !== undefined) {
      rules[rule.index]!.hasRun = true;
      rules[rule.index]!.failingRows++;
    }
    const cause = rule ? { ...rule, op } : structural(op);
    return runState.add(position, cause, {
      line: header?.line,
      column,
      value: null,
      message: wordsFor(failure, { column }),
    });
  });
}
