// Opens inputs from stored parts instead of from their bytes, so that a merge is an ordinary run.
//
// A part had to guess that its stretch begins with a record. The guess holds if the stretch before it reached exactly
// that far. If not, the stored results are passed over and the stretch is checked again here, from the true place.
import type { Table } from "../config/model.js";
import type { BlockResult } from "../engine/block-result.js";
import { RowcheckError } from "../errors.js";
import type { Input } from "../pipeline/content.js";
import { firstRowOf } from "../pipeline/divisible.js";
import type { Opener, OpenTable, TableOpener } from "../pipeline/opener.js";
import type { Note } from "../read/rows.js";
import type { Parts } from "./gather.js";
import type { Frame } from "./part-file.js";

export class Replay implements TableOpener {
  /** How many stretches had to be checked again. */
  redone = 0;
  readonly #parts: Parts;
  readonly #opener: Opener;
  readonly #frames: Generator<Frame, undefined>;
  #next: Frame | undefined;
  #input = -1;

  constructor(parts: Parts, opener: Opener) {
    this.#parts = parts;
    this.#opener = opener;
    this.#frames = parts.frames();
    this.#next = this.#frames.next().value;
  }

  /** Inputs must be asked for in order. */
  async *open(input: Input, tables: readonly Table[], note: Note): AsyncGenerator<OpenTable, void> {
    this.#input++;
    if (!this.#hasAllThatIsWanted(tables)) {
      note("read again, since parts do not hold all that these outputs need");
      return yield* this.#opener.open(input, tables, note);
    }
    for (let frame = this.#take(note); frame?.kind === "table"; frame = this.#take(note)) {
      const { header, linesBefore, form, source, isEmpty } = frame;
      const table = tables[frame.table]!;
      const results = isEmpty ? undefined : this.#results(input, table, this.#placesOf(table, frame.table), note);
      yield { table, plan: this.#opener.planOf(table, source), header, linesBefore, form, results };
    }
  }

  #hasAllThatIsWanted(tables: readonly Table[]): boolean {
    const { keepsRows, packedRowsOf } = this.#opener.settings;
    return (
      !keepsRows &&
      tables.every((table, index) => packedRowsOf(table) !== "all" && !this.#placesOf(table, index).includes(-1))
    );
  }

  /** For each measure that this run takes, its place among those that the parts took. */
  #placesOf(table: Table, index: number): number[] {
    const stored = this.#parts.measures[index]!.map((measure) => JSON.stringify(measure));
    return this.#opener.settings.measuresOf(table).map((measure) => stored.indexOf(JSON.stringify(measure)));
  }

  /** The next frame of this input, after passing on its notes. Unless `mayOpen`, not one that opens another table. */
  #take(note: Note, mayOpen = true): Frame | undefined {
    for (let frame = this.#next; frame !== undefined; frame = this.#next) {
      if (("input" in frame && frame.input !== this.#input) || (frame.kind === "table" && !mayOpen)) break;
      this.#next = this.#frames.next().value;
      if (frame.kind !== "note") return frame;
      note(frame.message);
    }
    return undefined;
  }

  async *#results(input: Input, table: Table, places: number[], note: Note): AsyncGenerator<BlockResult> {
    let reached: number | undefined;
    let isSound = true;
    for (let frame = this.#take(note, false); frame !== undefined; frame = this.#take(note, false)) {
      if (frame.kind === "stretch") {
        isSound = frame.from === (reached ??= frame.from);
        if (!isSound) reached = yield* this.#redo(input, table, reached, frame.to);
      } else if (frame.kind === "reached" && isSound) {
        reached = frame.at;
      } else if (frame.kind === "result" && isSound) {
        const { result } = frame;
        yield { ...result, parts: places.map((place) => result.parts[place]!) };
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
