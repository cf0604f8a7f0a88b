// Turns automata over code points into the byte tables that the kernels walk.
//
// A row of the table stands for one state of each automaton (all must accept), plus the bytes read so far of an
// unfinished UTF-8 sequence. A new row links every byte to `unknown`. A cell that ends up there is walked here to
// build the links it lacked, and tried again. So only what the data uses is built, whatever the pattern could
// blow up to, and a full table costs speed but no answer.
import { type Address, NO_BYTE } from "../kernels/kernels.js";
import type { Workspace } from "../kernels/workspace.js";
import { REJECT_ALL, type State } from "../values/automaton.js";

const MAX_ROWS = 8192;
/** One cache line more than the links need, so that the rows' hot links do not all compete for the same cache sets. */
const ROW_BYTES = 256 * 4 + 64;

interface RowMeaning {
  states: readonly State[];
  pending: readonly number[];
}

export class ByteAutomata {
  readonly rejected: Address;
  readonly unknown: Address;
  readonly #accepted: Address;
  readonly #workspace: Workspace;
  readonly #rowByKey = new Map<string, Address>();
  readonly #meaningOfRow = new Map<Address, RowMeaning>();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#accepted = this.#newRow();
    this.rejected = this.#newRow();
    this.unknown = this.#newRow();
  }

  startOf(states: readonly State[]): Address {
    return this.#rowFor({ states, pending: [] });
  }

  /** Builds the links that the cell with this span needs. Returns false if the table has no room for them. */
  learn(start: Address, span: Address): boolean {
    const workspace = this.#workspace;
    const end = workspace.words[span / 4 + 1]!;
    for (let row = start, at = workspace.words[span / 4]!; this.#rowByKey.size < MAX_ROWS;) {
      ({ row, at } = this.#followKnownLinks(row, at, end));
      if (at === end) return true;
      const byte = workspace.bytes[at]!;
      const next = this.#rowFor(afterByte(this.#meaningOfRow.get(row)!, byte));
      workspace.words[row / 4 + byte] = next;
    }
    return false;
  }

  #followKnownLinks(row: Address, at: Address, end: Address): { row: Address; at: Address } {
    const { bytes, words } = this.#workspace;
    for (let next; at < end && (next = words[row / 4 + bytes[at]!]!) !== this.unknown; at++) row = next;
    return { row, at };
  }

  #rowFor(meaning: RowMeaning): Address {
    const { states, pending } = meaning;
    if (states.includes(REJECT_ALL)) return this.rejected;
    const key = `${states.map(({ id }) => id).join()}/${pending.join()}`;
    let row = this.#rowByKey.get(key);
    if (row !== undefined || this.#rowByKey.size === MAX_ROWS) return row ?? this.unknown;

    row = this.#newRow(this.unknown);
    const accepts = pending.length === 0 && states.every((state) => state.accepts);
    this.#workspace.words[row / 4 + NO_BYTE] = accepts ? this.#accepted : this.rejected;
    this.#rowByKey.set(key, row);
    this.#meaningOfRow.set(row, meaning);
    return row;
  }

  /** Without a `target`, a final row: one that links only to itself. */
  #newRow(target?: Address): Address {
    const row = this.#workspace.allocate(ROW_BYTES);
    this.#workspace.words.fill(target ?? row, row / 4, row / 4 + 256);
    return row;
  }
}

function afterByte({ states, pending }: RowMeaning, byte: number): RowMeaning {
  const sequence = [...pending, byte];
  const lead = sequence[0]!;
  const size = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (sequence.length < size) return { states, pending: sequence };
  const leadBits = size === 1 ? lead : lead & (0x7f >> size);
  const codePoint = sequence.slice(1).reduce((bits, next) => (bits << 6) | (next & 0x3f), leadBits);
  return { states: states.map((state) => state.next(codePoint)), pending: [] };
}
