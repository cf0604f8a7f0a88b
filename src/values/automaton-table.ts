// Runs an automaton at one array load for each ASCII character.
//
// Each state met gets a row of 128 entries, and each entry is the offset of the next state's row, filled in on first
// use. The table only remembers what the states said, so they can take over at any point: they do at the first
// character beyond ASCII, and when the table is full.
import { accepts, REJECT_ALL, type State } from "./automaton.js";

/** An enum, since the bundler writes those into the loop as numbers, but makes variables of constants. */
const enum Table {
  row = 128,
  /** So that every offset fits 16 bits. */
  mostRows = 512,
  /** The first two rows are never read, which frees their offsets to mean these. */
  unknown = 0,
  rejected = row,
  start = 2 * row,
}

export class AutomatonTable {
  #entries = new Uint16Array(4 * Table.row);
  readonly #states: State[];
  readonly #accepting = [false, false];
  readonly #offsets = new Map([[REJECT_ALL.id, Table.rejected]]);

  constructor(start: State) {
    this.#states = [REJECT_ALL, REJECT_ALL];
    this.#addRow(start);
  }

  accepts(text: string): boolean {
    let entries = this.#entries;
    let offset: number = Table.start;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      let next = code < Table.row ? entries[offset + code]! : Table.unknown;
      if (next < Table.start) {
        if (next === Table.unknown && code < Table.row) next = this.#learn(offset, code);
        if (next === Table.rejected) return false;
        if (next === Table.unknown) return accepts(this.#states[offset / Table.row]!, text, at);
        entries = this.#entries;
      }
      offset = next;
    }
    return this.#accepting[offset / Table.row]!;
  }

  #learn(offset: number, code: number): number {
    const state = this.#states[offset / Table.row]!.next(code);
    const next = this.#offsets.get(state.id) ?? this.#addRow(state);
    this.#entries[offset + code] = next;
    return next;
  }

  #addRow(state: State): number {
    if (this.#states.length === Table.mostRows) return Table.unknown;
    const offset = this.#states.length * Table.row;
    if (offset === this.#entries.length) {
      const grown = new Uint16Array(2 * offset);
      grown.set(this.#entries);
      this.#entries = grown;
    }
    this.#states.push(state);
    this.#accepting.push(state.accepts);
    this.#offsets.set(state.id, offset);
    return offset;
  }
}
