// Checks one part's share of a run, and stores the results for a merge.
//
// The inputs are laid end to end and cut into equal shares of bytes. A part takes what lies in its share of each
// divisible input, and the whole of any other input that begins there.
import { mkdirSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { BlockResult } from "../engine/block-result.js";
import type { Measure } from "../engine/measures/measure.js";
import { reasonOf, RowcheckError } from "../errors.js";
import type { Table } from "../model/config.js";
import { refuseMismatch } from "../pipeline/assign.js";
import { blame, mayBeDivisible } from "../pipeline/content.js";
import { type Divisible, firstRowOf } from "../pipeline/divisible.js";
import { scopesOf } from "../pipeline/observers/digest/digester.js";
import type { Opener } from "../pipeline/opener.js";
import type { Run } from "../pipeline/run.js";
import type { SplitRun } from "./format-2.js";
import { changedFile, inputOf } from "./job.js";
import { PartWriter } from "./part-file.js";
import { nameOfMeasure, storeResult } from "./stored-result.js";

/** `run` must be made from the same config and flags as `split`. Returns how many rows were checked. */
export async function runPart(split: SplitRun, part: number, folder: string, run: Run): Promise<number> {
  const refuseChange = (): void => {
    const path = changedFile(split.inputs);
    if (path !== undefined) throw new RowcheckError(`${path} has changed since the run began; start it again`);
  };
  refuseChange();
  const tables = run.tableStates.tables.map(({ table }) => table);
  refuseMismatch(split.inputs.map(inputOf), tables, split.reading.allowMissingTables === true);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new RowcheckError(`cannot make ${folder}: ${reasonOf(error)}`);
  }

  // The merge may be asked for reports, so a part gathers what they need.
  run.tableStates.tables.forEach(scopesOf);
  const measures = run.tableStates.tables.map(({ aggregates }) =>
    aggregates.map(({ measure }) => nameOfMeasure(measure)),
  );
  const writer = new PartWriter(folder, { part, run: split, measures });
  try {
    const share = new Share(split, part, tables, await run.opener({ packedRowsOf: () => "failing" }), writer);
    for (const index of split.inputs.keys()) await share.check(index);
    refuseChange();
    writer.commit();
    return share.rows;
  } finally {
    writer.close();
    run.close();
  }
}

class Share {
  rows = 0;
  /** Where each input begins, and the last one ends. Each counts one byte more, so that an empty one has a place too. */
  readonly #offsets = [0];

  constructor(
    readonly split: SplitRun,
    readonly part: number,
    readonly tables: readonly Table[],
    readonly opener: Opener,
    readonly writer: PartWriter,
  ) {
    for (const { size } of split.inputs) this.#offsets.push(this.#offsets.at(-1)! + size + 1);
  }

  /** Where a part's share ends, as a share of one input: 0 if before it, 1 if after. */
  #boundary(part: number, input: number): number {
    const offset = Math.ceil((this.#offsets.at(-1)! / this.split.parts) * part);
    const share = (offset - this.#offsets[input]!) / (this.#offsets[input + 1]! - this.#offsets[input]!);
    return Math.min(1, Math.max(0, share));
  }

  async check(index: number): Promise<void> {
    const [before, from, to] = [2, 1, 0].map((back) => this.#boundary(this.part - back, index)) as [
      number,
      number,
      number,
    ];
    if (from === to) return;
    const input = inputOf(this.split.inputs[index]!);
    const opensIt = from === 0;
    if (!opensIt && !mayBeDivisible(input)) return;

    const { writer, tables } = this;
    const note = (message: string): void => void (opensIt && writer.write({ kind: "note", input: index, message }));
    try {
      for await (const { table, plan, header, linesBefore, results, divisible } of this.opener.open(
        input,
        tables,
        note,
      )) {
        const isEmpty = results === undefined;
        if (opensIt)
          writer.write({
            kind: "table",
            input: index,
            table: tables.indexOf(table),

            isEmpty,
            header,
            linesBefore,
            decimal: plan.source.decimal,
          });
        if (divisible) await this.#checkStretch(divisible, plan.measures, from, to, before);
        else if (opensIt && results) await this.#store(results, plan.measures);
      }
    } catch (error) {
      throw blame(input.file, error);
    }
  }

  async #checkStretch(
    table: Divisible,
    measures: readonly Measure[],
    fromShare: number,
    toShare: number,
    before: number,
  ): Promise<void> {
    const from = table.cutAt(fromShare, before);
    const to = table.cutAt(toShare, fromShare);
    if (from >= to) return;
    this.writer.write({ kind: "stretch", from, to });
    const results = table.read(from, to, from === table.start ? undefined : await firstRowOf(table));
    this.writer.write({ kind: "reached", at: (await this.#store(results, measures)) ?? to });
  }

  /** Returns what the results do, unless a refusal ends them. Whether that stands is for the merge to say. */
  async #store<End>(results: AsyncGenerator<BlockResult, End>, measures: readonly Measure[]): Promise<End | undefined> {
    for (let next = await results.next(); ; next = await results.next()) {
      if (next.done) return next.value;
      this.rows += next.value.rows;
      this.writer.write({ kind: "result", result: storeResult(next.value, measures) });
      if (next.value.refusal !== undefined) return void (await results.return(undefined as End));
      // A worker must get to renew its lock.
      await setImmediate();
    }
  }
}
