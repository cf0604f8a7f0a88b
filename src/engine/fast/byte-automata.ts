// Turns automata over code points into the byte tables that the keepAccepted kernel walks.
//
// A row of the table stands for one state of each automaton (all must accept), plus the bytes read so far of an
// unfinished UTF-8 sequence. A new row links every byte to `unknown`. A cell that ends up there is walked here to
// build the links it lacked, and tried again. So only what the data uses is built, whatever the pattern could
// blow up to, and a full table costs speed but no answer.
import { type Address, NO_BYTE } from "../../kernels/kernels.js";
import type { Workspace } from "../../kernels/workspace.js";
import { REJECT_ALL, type State } from "../../values/automaton.js";

const MOST_ROWS = 8192;
/** What a few cells teach settles many others, and the kernel finds those faster than they could be walked here. */
const STRAYS_PER_ROUND = 16;
/** One cache line more than the links need, so that the rows' hot links do not all compete for the same cache sets. */
const ROW_BYTES = 256 * 4 + 64;

interface Meaning {
  states: readonly State[];
  pending: readonly number[];
}

export class ByteAutomata {
  readonly #workspace: Workspace;
  readonly #accepted: Address;
  readonly #rejected: Address;
  readonly #unknown: Address;
  readonly #strays: Address;
  readonly #rowByKey = new Map<string, Address>();
  readonly #meaningOfRow = new Map<Address, Meaning>();

  constructor(workspace: Workspace, maxRows: number) {
    this.#workspace = workspace;
    this.#accepted = this.#newRow();
    this.#rejected = this.#newRow();
    this.#unknown = this.#newRow();
    this.#strays = workspace.allocate(maxRows * 4);
  }

  startOf(states: readonly State[]): Address {
    return this.#rowFor({ states, pending: [] });
  }

  keepAccepted(column: Address, stride: number, rows: number, mask: Address, start: Address): void {
    const workspace = this.#workspace;
    const strayAt = (place: number): number => workspace.words[this.#strays / 4 + place]!;
    for (;;) {
      const count = workspace.kernels.keepAccepted(
        column,
        stride,
        rows,
        mask,
        start,
        this.#rejected,
        this.#unknown,
        this.#strays,
      );
      if (count === 0) return;
      if (this.#rowByKey.size === MOST_ROWS) {
        for (let place = 0; place < count; place++) workspace.bytes[mask + strayAt(place)] = 0;
        return;
      }
      for (let place = 0; place < Math.min(count, STRAYS_PER_ROUND); place++) {
        const span = (column + strayAt(place) * stride) / 4;
        this.#learn(start, workspace.words[span]!, workspace.words[span + 1]!);
      }
    }
  }

  #learn(start: Address, from: Address, to: Address): void {
    const workspace = this.#workspace;
    for (let row = start, at = from; at < to && row !== this.#unknown; at++) {
      const byte = workspace.bytes[at]!;
      const link = row / 4 + byte;
      if (workspace.words[link] === this.#unknown) {
        const next = this.#rowFor(afterByte(this.#meaningOfRow.get(row)!, byte));
        workspace.words[link] = next;
      }
      row = workspace.words[link]!;
    }
  }

  #rowFor(meaning: Meaning): Address {
    const { states, pending } = meaning;
    if (states.includes(REJECT_ALL)) return this.#rejected;
    const key = `${states.map(({ id }) => id).join()}/${pending.join()}`;
    let row = this.#rowByKey.get(key);
    if (row !== undefined || this.#rowByKey.size === MOST_ROWS) return row ?? this.#unknown;

    row = this.#newRow(this.#unknown);
    const accepts = pending.length === 0 && states.every((state) => state.accepts);
    this.#workspace.words[row / 4 + NO_BYTE] = accepts ? this.#accepted : this.#rejected;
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

function afterByte({ states, pending }: Meaning, byte: number): Meaning {
  const sequence = [...pending, byte];
  const lead = sequence[0]!;
  const size = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (sequence.length < size) return { states, pending: sequence };
  const leadBits = size === 1 ? lead : lead & (0x7f >> size);
  const codePoint = sequence.slice(1).reduce((bits, next) => (bits << 6) | (next & 0x3f), leadBits);
  return { states: states.map((state) => state.next(codePoint)), pending: [] };
}
