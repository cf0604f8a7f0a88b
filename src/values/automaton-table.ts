// Runs an automaton at one array load for each ASCII character.
//
// Each state met gets a row of 128 entries, and each entry is the offset of the next state's row, filled in on first
// use. The table only remembers what the states said, so they can take over at any point: they do at the first
// character beyond ASCII, and when the table is full.
import { accepts, REJECT_ALL, type State } from "./automaton.js";

const ROW = 128;
/** So that every offset fits 16 bits. */
const MAX_ROWS = 512;
/** The first two rows are never read, which frees their offsets to mean these. */
const UNKNOWN = 0;
const REJECTED = ROW;
const START = 2 * ROW;

export class AutomatonTable {
  #entries = new Uint16Array(4 * ROW);
  readonly #states: State[];
  readonly #accepting = [false, false];
  readonly #offsets = new Map([[REJECT_ALL.id, REJECTED]]);

  constructor(start: State) {
    this.#states = [REJECT_ALL, REJECT_ALL];
    this.#addRow(start);
  }

  accepts(text: string): boolean {
    let entries = this.#entries;
    let offset = START;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      let next = code < ROW ? entries[offset + code]! : UNKNOWN;
      if (next < START) {
        if (next === UNKNOWN && code < ROW) next = this.#learn(offset, code);
        if (next === REJECTED) return false;
        if (next === UNKNOWN) return accepts(this.#states[offset / ROW]!, text, at);
        entries = this.#entries;
      }
      offset = next;
    }
    return this.#accepting[offset / ROW]!;
  }

  #learn(offset: number, code: number): number {
    const state = this.#states[offset / ROW]!.next(code);
    const next = this.#offsets.get(state.id) ?? this.#addRow(state);
    this.#entries[offset + code] = next;
    return next;
  }

  #addRow(state: State): number {
    if (this.#states.length === MAX_ROWS) return UNKNOWN;
    const offset = this.#states.length * ROW;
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
