// Opens inputs from stored parts instead of from their bytes, so that a merge is an ordinary run.
//
// A part had to guess that its stretch begins with a record. The guess holds if the stretch before it reached exactly
// that far. If not, the stored results are passed over and the stretch is checked again here, from the true place.
import type { BlockResult } from "../engine/block-result.js";
import { RowcheckError } from "../errors.js";
import type { Table } from "../model/config.js";
import type { Input } from "../pipeline/content.js";
import { firstRowOf } from "../pipeline/divisible.js";
import type { Opener, OpenTable, TableOpener } from "../pipeline/opener.js";
import type { Note } from "../read/rows.js";
import type { Frame } from "./format-2.js";
import type { Parts } from "./gather.js";
import { nameOfMeasure, restoreResult } from "./stored-result.js";

export class Replay implements TableOpener {
  /** How many stretches had to be checked again. */
  redone = 0;
  readonly #parts: Parts;
  readonly #opener: Opener;
  readonly #frames: ReturnType<Parts["frames"]>;
  #next: [frame: Frame, part: number] | undefined;
  /** The place of the part whose frame was taken last. */
  #part = 0;
  #input = -1;
  #hasAll: boolean | undefined;

  constructor(parts: Parts, opener: Opener) {
    this.#parts = parts;
    this.#opener = opener;
    this.#frames = parts.frames();
    this.#next = this.#frames.next().value;
  }

  /** Inputs must be asked for in order. */
  async *open(input: Input, tables: readonly Table[], note: Note): AsyncGenerator<OpenTable, void> {
    this.#input++;
    this.#hasAll ??= this.#hasAllThatIsWanted(tables);
    if (!this.#hasAll) {
      note("read again, since parts do not hold all that these outputs need");
      return yield* this.#opener.open(input, tables, note);
    }
    for (let frame = this.#take(note); frame?.kind === "table"; frame = this.#take(note)) {
      const { header, linesBefore, decimal, isEmpty } = frame;
      const table = tables[frame.table]!;
      const results = isEmpty ? undefined : this.#results(input, table, this.#placesOf(table, frame.table), note);
      yield { table, plan: this.#opener.planOf(table, { ...table.source, decimal }), header, linesBefore, results };
    }
  }

  #hasAllThatIsWanted(tables: readonly Table[]): boolean {
    const { keepsRows, packedRowsOf } = this.#opener.settings;
    return (
      !keepsRows &&
      tables.every((table, index) => packedRowsOf(table) !== "all" && !this.#placesOf(table, index).flat().includes(-1))
    );
  }

  /** By part: for each measure that this run takes, its place among those that the part took. */
  #placesOf(table: Table, index: number): number[][] {
    const names = this.#opener.settings.measuresOf(table).map(nameOfMeasure);
    return this.#parts.measures.map((ofPart) => {
      const places = new Map(ofPart[index]!.map((name, place) => [name, place]));
      return names.map((name) => places.get(name) ?? -1);
    });
  }

  /** The next frame of this input, after passing on its notes. Unless `mayOpen`, not one that opens another table. */
  #take(note: Note, mayOpen = true): Frame | undefined {
    while (this.#next !== undefined) {
      const [frame, part] = this.#next;
      if (("input" in frame && frame.input !== this.#input) || (frame.kind === "table" && !mayOpen)) break;
      this.#part = part;
      this.#next = this.#frames.next().value;
      if (frame.kind !== "note") return frame;
      note(frame.message);
    }
    return undefined;
  }

  async *#results(input: Input, table: Table, places: number[][], note: Note): AsyncGenerator<BlockResult> {
    let reached: number | undefined;
    let isSound = true;
    for (let frame = this.#take(note, false); frame !== undefined; frame = this.#take(note, false)) {
      if (frame.kind === "stretch") {
        isSound = frame.from === (reached ??= frame.from);
        if (!isSound) reached = yield* this.#redo(input, table, reached, frame.to);
      } else if (frame.kind === "reached" && isSound) {
        reached = frame.at;
      } else if (frame.kind === "result" && isSound) {
        yield restoreResult(frame.result, places[this.#part]!);
      }
    }
  }

  async *#redo(input: Input, table: Table, from: number, to: number): AsyncGenerator<BlockResult, number> {
    this.redone++;
    for await (const { divisible } of this.#opener.open(input, [table], () => {})) {
      if (divisible !== undefined) return yield* divisible.read(from, to, await firstRowOf(divisible));
    }
    throw new RowcheckError("a cut fell inside a record, so the merge needs this file; put it back");
  }
}
